package org.trackzero.api.time;

/**
 * A device that is driven by events. The outcome does not depend on how its owner slices time. It is confined to the
 * emulation thread, and instants are in nanoseconds that never decrease.
 */
public interface Timed {
    /** Always the same object. Until it is due, the device changes none of its outputs by itself. */
    Deadline deadline();

    /** Runs every event up to and including {@code now}, in nanoseconds. */
    void runUntil(long now);
}
