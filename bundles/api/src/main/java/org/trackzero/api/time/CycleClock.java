package org.trackzero.api.time;

/** Converts a host's cycles to nanoseconds with no drift, at any frequency. It is confined to the emulation thread. */
public final class CycleClock {
    private final long hertz;
    private long cycles;

    public CycleClock(long hertz) {
        if (hertz <= 0 || hertz > Time.SECOND) {
            throw new IllegalArgumentException("the clock frequency must be 1 Hz to 1 GHz, not " + hertz + " Hz");
        }
        this.hertz = hertz;
    }

    /** Counts cycles that have just elapsed, so the host may reset its own counter. Returns {@link #now()}. */
    public long advance(long elapsed) {
        cycles += elapsed;
        return now();
    }

    /** The nanoseconds of all the cycles counted. */
    public long now() {
        return toNanos(cycles);
    }

    /**
     * The number of cycles until {@code instant}: 0 if it has passed, and {@link Time#NEVER} if it is
     * {@link Time#NEVER}.
     */
    public long cyclesUntil(long instant) {
        return instant == Time.NEVER ? Time.NEVER : Math.max(0, toCycles(instant) - cycles);
    }

    /** The duration of {@code count} cycles, rounded down. */
    public long toNanos(long count) {
        return count / hertz * Time.SECOND + count % hertz * Time.SECOND / hertz;
    }

    /** The minimum number of cycles that last at least {@code nanos}. */
    public long toCycles(long nanos) {
        return nanos / Time.SECOND * hertz + (nanos % Time.SECOND * hertz + Time.SECOND - 1) / Time.SECOND;
    }
}
