package org.trackzero.host.atari;

import org.trackzero.api.time.Time;

/**
 * The processor's clock, which is also the devices' time base. The rates are constants, which makes the divisions
 * cheap.
 */
final class Cycles {
    static final long PER_SECOND = 8_021_247;
    static final long NEVER = Long.MAX_VALUE;

    private static final long MFP_TICKS_PER_SECOND = 2_457_600;

    private Cycles() {}

    /** Rounded down. */
    static long toNanos(long cycles) {
        return cycles / PER_SECOND * Time.SECOND + cycles % PER_SECOND * Time.SECOND / PER_SECOND;
    }

    /** Rounded up. */
    static long ofNanos(long nanos) {
        return nanos == Time.NEVER
                ? NEVER
                : nanos / Time.SECOND * PER_SECOND + (nanos % Time.SECOND * PER_SECOND + Time.SECOND - 1) / Time.SECOND;
    }

    static long ofMillis(long millis) {
        return ofNanos(millis * Time.MILLISECOND);
    }

    /** Rounded down. */
    static long toMfpTicks(long cycles) {
        return cycles / PER_SECOND * MFP_TICKS_PER_SECOND + cycles % PER_SECOND * MFP_TICKS_PER_SECOND / PER_SECOND;
    }

    /** Rounded up. */
    static long ofMfpTicks(long ticks) {
        return ticks / MFP_TICKS_PER_SECOND * PER_SECOND
                + (ticks % MFP_TICKS_PER_SECOND * PER_SECOND + MFP_TICKS_PER_SECOND - 1) / MFP_TICKS_PER_SECOND;
    }
}
