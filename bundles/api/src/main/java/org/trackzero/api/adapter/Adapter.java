package org.trackzero.api.adapter;

import java.util.Optional;
import org.trackzero.api.bus.BusDevice;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.RequestPlan;
import org.trackzero.api.part.Part;
import org.trackzero.api.time.Timed;
import org.trackzero.api.wire.ByteRuns;

/**
 * A board's glue logic. It receives only the addresses that its model declares. The first call must be {@link #reset},
 * which is its power-on. It is confined to the emulation thread, and instants are in nanoseconds that never decrease. A
 * board whose data register is only the chip's can forward the chip's {@link ByteRuns bulk transfers}.
 */
public interface Adapter extends BusDevice, Part, ByteRuns {
    /**
     * Called when the chip in a socket has been replaced or removed. The socket has restored the levels of its input
     * pins.
     */
    default void controllerChanged(long now) {}

    /**
     * Lets a host answer a guest's polling without advancing the board. It has no side effect.
     *
     * @return the byte that {@link #read} would give at every instant before the next deadline, provided that such a read
     *     has no effect and the board, its chips and the cable are not used first; {@link Controller#NOT_POLLABLE} if that
     *     is not known
     */
    default int poll(int address) {
        return Controller.NOT_POLLABLE;
    }

    /**
     * Forwards {@link Controller#planRequests}, if an access to {@code address} does nothing but access a register of the
     * chip in use. The board's listeners to DRQ must then use neither the chip, the cable nor a timer, and may miss
     * requests. The board's lines and each result of {@link #poll} must depend on the requests only through the level of DRQ,
     * and what {@code address} reaches must not depend on the host's lines.
     */
    default boolean planRequests(int address, RequestPlan plan) {
        return false;
    }

    /** Returns the board's own timers, if it has any. It is called once, before the first {@link #reset}. */
    default Optional<Timed> timers() {
        return Optional.empty();
    }

    /** Describes the board's state, for a debugger. It has no side effect. */
    default String describe() {
        return "";
    }
}
