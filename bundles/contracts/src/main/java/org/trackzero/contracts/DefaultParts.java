package org.trackzero.contracts;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.adapter.UsualParts;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.Preset;

/** Finds a host, chips and a drive for an adapter among the models on the class path. */
final class DefaultParts {
    private static final long MIN_WD1772_HERTZ = 4_000_000;

    private final AdapterModel adapter;
    private final List<Model> models = ServiceLoader.load(ModelProvider.class).stream()
            .<Model>flatMap(provider -> provider.get().models().stream())
            .toList();

    DefaultParts(AdapterModel adapter) {
        this.adapter = adapter;
    }

    /** The host of a built-in machine with the adapter, or else the compatible host with the fewest addresses. */
    HostModel findHost() {
        return findPresetValue("host")
                .map(name -> Model.named(name, findAll(HostModel.class)))
                .or(() -> findAll(HostModel.class).stream()
                        .filter(this::isCompatible)
                        .min(Comparator.comparingLong(DefaultParts::countAddresses)))
                .orElseThrow(() -> new AssertionError(
                        "no host on the class path has the addresses and lines that " + adapter.name() + " declares"));
    }

    private boolean isCompatible(HostModel host) {
        return adapter.ranges().stream().allMatch(range -> decodes(host, range))
                && host.inputLines().containsAll(adapter.drivenLines())
                && host.outputLines().containsAll(adapter.readLines());
    }

    static boolean decodes(HostModel host, AddressRange range) {
        return host.ranges().stream().anyMatch(outer -> outer.contains(range.first()) && outer.contains(range.last()));
    }

    private static long countAddresses(HostModel host) {
        return host.ranges().stream()
                .mapToLong(range -> range.last() - range.first())
                .sum();
    }

    /** For each socket, the chip that the adapter names, or else one that suits the socket's clock. */
    List<ControllerModel> findChips() {
        return adapter.sockets().stream()
                .map(socket -> Model.named(findChipName(socket), findAll(ControllerModel.class)))
                .toList();
    }

    private String findChipName(ChipSocket socket) {
        return socket.usualChip()
                .or(() -> adapter.usualParts().map(UsualParts::chip))
                .orElse(socket.clock().orElse(MIN_WD1772_HERTZ) >= MIN_WD1772_HERTZ ? "wd1772" : "fd1793");
    }

    DriveModel findDrive() {
        return Model.named("525-40ds", findAll(DriveModel.class));
    }

    private Optional<String> findPresetValue(String key) {
        return findAll(Preset.class).stream()
                .map(Preset::keys)
                .filter(keys -> adapter.name().equals(keys.get("adapter")))
                .findFirst()
                .map(keys -> keys.get(key));
    }

    private <T extends Model> List<T> findAll(Class<T> type) {
        return models.stream().filter(type::isInstance).map(type::cast).toList();
    }
}
