package org.trackzero.api.bus;

/**
 * The result of a bus access, packed into an {@code int}. A plain byte or word is a response with no wait states.
 * Thread-safe.
 */
public final class Access {
    /** A write that completed with no wait states. */
    public static final int DONE = 0;

    /** Nothing drove the bus, so the host supplies the value. */
    public static final int UNANSWERED = -1;

    public static final int BUS_ERROR = -2;

    private Access() {}

    /** A response that stalls the processor for up to 32,767 extra cycles of its own clock. */
    public static int withWait(int value, int cycles) {
        return (cycles << 16) | value;
    }

    public static boolean answered(int outcome) {
        return outcome >= 0;
    }

    /** The byte or word of an answered read. */
    public static int value(int outcome) {
        return outcome & 0xFFFF;
    }

    public static int waitCycles(int outcome) {
        return Math.max(0, outcome >> 16);
    }
}
