package org.trackzero.api.time;

/** Constants of emulated time, in nanoseconds. Any thread may use it. */
public final class Time {
    public static final long MICROSECOND = 1_000;
    public static final long MILLISECOND = 1_000_000;
    public static final long SECOND = 1_000_000_000;

    /** Later than every instant. */
    public static final long NEVER = Long.MAX_VALUE;

    private Time() {}
}
