package org.trackzero.api.bus;

/**
 * A device on a host's bus. Each access first advances it to {@code now}, in nanoseconds, and returns an
 * {@link Access}. It is confined to the emulation thread.
 */
public interface BusDevice {
    int read(int address, Width width, long now);

    int write(int address, Width width, int value, long now);

    /** The machine's reset line. */
    void reset(long now);
}
