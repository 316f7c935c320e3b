package org.trackzero.subsystem.parts;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.part.Part;
import org.trackzero.subsystem.catalog.ModelKind;
import org.trackzero.subsystem.port.PartConfiguration;
import org.trackzero.subsystem.port.PartSpec;
import org.trackzero.subsystem.wiring.Circuit;
import org.trackzero.subsystem.wiring.Socket;

/** The chip in one socket. Among its settings, the clock is a plain number of hertz. */
final class ChipBinding extends PartBinding {
    private static final String CLOCK = PartConfiguration.CLOCK;

    private final int socketIndex;
    private final AdapterBinding adapter;
    private final Socket socket;
    private @Nullable Object lastLineage;
    private long lastClock;

    /** Whether a chip's lines have yet to be released. Parking leaves them unchanged, for the successor. */
    private boolean linesDriven;

    ChipBinding(int socketIndex, Circuit circuit, AdapterBinding adapter) {
        super(PartConfiguration.getChipKey(socketIndex), ModelKind.CHIP, circuit);
        this.socketIndex = socketIndex;
        this.adapter = adapter;
        socket = circuit.sockets().socket(socketIndex);
        socket.onFault(this::fail);
    }

    /** A chip stays fitted while there is no adapter, and is removed when the new adapter lacks its socket. */
    @Override
    Optional<String> getRequestedModelName(PartConfiguration configuration) {
        boolean noSocket = adapter.adapter().isPresent()
                && socketIndex >= adapter.sockets().size();
        return noSocket ? Optional.empty() : configuration.getChipName(socketIndex, adapter.sockets());
    }

    @Override
    void complete(PartSpec draft, PartConfiguration configuration) {
        long chipDefault = draft.configured(ControllerModel.class).usualClock();
        long defaultHertz;
        if (adapter.adapter().isPresent()) {
            defaultHertz = adapter.sockets().get(socketIndex).clock().orElse(chipDefault);
        } else {
            // A different clock would create a new chip, and the state of this one would be lost.
            defaultHertz = draft.lineage().equals(lastLineage) ? lastClock : chipDefault;
        }
        long hertz = configuration.getSetting(key, CLOCK).map(Long::valueOf).orElse(defaultHertz);
        draft.settings().put(CLOCK, Long.toString(hertz));
    }

    @Override
    void exchange(@Nullable PartSpec next) {
        if (!linesDriven && next == null) {
            return;
        }
        if (linesDriven) {
            socket.empty(circuit.now());
        }
        linesDriven = next != null || circuit.isHeld();
        if (next != null) {
            create(next, () -> {
                lastLineage = next.lineage();
                lastClock = Long.parseLong(next.settings().getOrDefault(CLOCK, ""));
                Controller chip = next.configured(ControllerModel.class).create(lastClock);
                socket.fit(Objects.requireNonNull(chip, "create() returned null"), circuit.now());
            });
        }
        adapter.controllerChanged();
    }

    @Override
    void restored() {
        linesDriven = fitted().isPresent();
    }

    @Override
    @Nullable
    Part part() {
        return socket.chip();
    }
}
