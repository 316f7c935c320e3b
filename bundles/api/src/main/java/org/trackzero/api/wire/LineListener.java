package org.trackzero.api.wire;

/**
 * Receives the changes of a line, on the emulation thread. It may use the device that made the change, at that same
 * instant. Instants are in nanoseconds.
 */
@FunctionalInterface
public interface LineListener {
    /** Reports the new level, and the instant of the change in nanoseconds. */
    void changed(boolean asserted, long at);

    /**
     * Whether it can do without the requests of a {@link ByteRuns bulk transfer}, like a DMA chip that performs the
     * transfer itself.
     */
    default boolean takesRuns() {
        return false;
    }
}
