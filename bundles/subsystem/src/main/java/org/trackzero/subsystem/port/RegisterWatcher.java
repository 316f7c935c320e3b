package org.trackzero.subsystem.port;

import org.trackzero.api.wire.RunTaker;

/**
 * Observes the bytes that pass between the board and the chip, on the emulation thread. It must not use the subsystem.
 * Instants are in nanoseconds.
 */
public interface RegisterWatcher extends RunTaker {
    /**
     * Called after a read of the register at an offset. {@code value} is the logical value, even on an inverted bus.
     */
    void read(int register, int value, long at);

    /** Called before a write. */
    void written(int register, int value, long at);

    /**
     * Called before one of the chip's inputs is driven, even to the level that it has, and for each of them when watching
     * begins. The standard pins have names such as {@code write-fault}.
     */
    default void pinDriven(String pin, boolean asserted, long at) {}
}
