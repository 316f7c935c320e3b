package org.trackzero.subsystem.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.adapter.UsualParts;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.subsystem.port.FittedAdapter;
import org.trackzero.subsystem.port.PartSpec;
import org.trackzero.subsystem.wiring.Circuit;

/** One binding for each drive slot, for the adapter and for each chip socket. */
public final class PartBindings {
    private final Circuit circuit;
    private final List<DriveBinding> drives;
    private final AdapterBinding adapter;
    private final List<ChipBinding> chips;
    private final List<PartBinding> all = new ArrayList<>();

    public PartBindings(Circuit circuit) {
        this.circuit = circuit;
        drives = IntStream.range(0, Ribbon.SLOTS)
                .mapToObj(slot -> new DriveBinding(slot, circuit))
                .toList();
        adapter = new AdapterBinding(circuit);
        chips = IntStream.range(0, ChipSocket.MOST)
                .mapToObj(socket -> new ChipBinding(socket, circuit, adapter))
                .toList();
        all.addAll(drives);
        all.add(adapter);
        all.addAll(chips);
    }

    /** In the order of fitting: the adapter decides the chips' sockets and clocks. */
    List<PartBinding> all() {
        return all;
    }

    List<DriveBinding> drives() {
        return drives;
    }

    AdapterBinding getAdapterBinding() {
        return adapter;
    }

    List<ChipBinding> chips() {
        return chips;
    }

    public Optional<FittedAdapter> adapter() {
        return adapter.adapter();
    }

    /** The model of the chip that is operating in {@code socket}. */
    public Optional<ControllerModel> chipModel(int socket) {
        return chips.get(socket).fitted().map(spec -> (ControllerModel) spec.model());
    }

    /** The formats that the fitted board's disks have by default. */
    public List<String> getPreferredFormats() {
        return adapter()
                .flatMap(fitted -> fitted.model().usualParts())
                .map(UsualParts::formats)
                .orElse(List.of());
    }

    /** Whether any chip distinguishes all four data marks, as Western Digital's FM-only chips do. */
    public boolean hasFourMarkChip() {
        return IntStream.range(0, chips.size())
                .filter(socket -> chipModel(socket)
                        .filter(model -> model.commandSet().equals(ControllerModel.WESTERN_DIGITAL))
                        .isPresent())
                .anyMatch(socket -> !circuit.sockets().inSocket(socket).has(Controller.Input.DOUBLE_DENSITY));
    }

    /** The spec of the working part with {@code partKey}; empty while it is absent. */
    public Optional<PartSpec> findFittedSpec(String partKey) {
        return all.stream()
                .filter(binding -> binding.key.equals(partKey))
                .findFirst()
                .flatMap(PartBinding::fitted);
    }

    /**
     * Runs work with the circuit held. Afterwards, all listeners except the adapter's are notified of the net change of
     * each line.
     */
    public void whileHeld(Runnable work) {
        Runnable release = circuit.hold();
        try {
            work.run();
        } finally {
            adapter.listeners().runUnsubscribed(release);
        }
    }
}
