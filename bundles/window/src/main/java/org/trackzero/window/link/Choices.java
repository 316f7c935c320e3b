package org.trackzero.window.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineKeys;
import org.trackzero.machine.MachineSpec;
import org.trackzero.media.Images;

/** Finds the compatible models for each part of a machine. It is confined to the emulation thread. */
final class Choices {
    private final Machine machine;
    private final AtomicBoolean stale = new AtomicBoolean(true);
    private final Runnable catalogWatcher;
    private final Map<String, List<String>> byKind = new HashMap<>();
    private List<String> imageExtensions = List.of();

    Choices(Machine machine) {
        this.machine = machine;
        catalogWatcher = () -> stale.set(true);
        machine.catalog().watch(catalogWatcher);
    }

    void close() {
        machine.catalog().unwatch(catalogWatcher);
    }

    /** The slots that the board can select, and any other that holds a drive. */
    IntStream slots() {
        int selectable = machine.adapterModel().map(AdapterModel::slots).orElse(0);
        return IntStream.range(0, Ribbon.SLOTS)
                .filter(slot -> slot < selectable || machine.ribbon().slot(slot).drive() != null);
    }

    List<MachineViewState.Socket> wiring() {
        if (stale.getAndSet(false)) {
            listModels();
        }
        List<MachineViewState.Socket> allSockets =
                new ArrayList<>(List.of(socket("host", "host"), socket("adapter", "adapter")));
        int chips = machine.adapterModel().map(board -> board.sockets().size()).orElse(1);
        IntStream.range(0, chips).forEach(chip -> allSockets.add(socket(chip == 0 ? "chip" : "chip." + chip, "chip")));
        slots().forEach(slot -> allSockets.add(socket("drive." + slot, "drive")));
        return allSockets;
    }

    List<String> imageExtensions() {
        return imageExtensions;
    }

    private MachineViewState.Socket socket(String key, String kind) {
        return new MachineViewState.Socket(key, machine.value(key), byKind.getOrDefault(kind, List.of()));
    }

    private void listModels() {
        Catalog catalog = machine.catalog();
        byKind.put("adapter", names(catalog.models(AdapterModel.class).stream().filter(this::fits)));
        byKind.put("chip", names(catalog.models(ControllerModel.class).stream()));
        byKind.put("drive", names(catalog.models(DriveModel.class).stream()));
        imageExtensions = new Images(() -> catalog.models(ImageFormat.class)).extensions();
    }

    private static List<String> names(Stream<? extends Model> models) {
        return Stream.concat(models.map(Model::name), Stream.of(MachineKeys.NONE))
                .toList();
    }

    private boolean fits(AdapterModel adapter) {
        try {
            Map<String, String> keys = Map.of("host", machine.hostModel().name(), "adapter", adapter.name());
            MachineSpec.of(keys, machine.catalog()).check(machine.catalog());
            return true;
        } catch (BadInputException incompatibility) {
            return false;
        }
    }
}
