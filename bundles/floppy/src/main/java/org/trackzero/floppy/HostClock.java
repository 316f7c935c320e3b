package org.trackzero.floppy;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.api.time.Time;

/** Adds up a host's cycles in nanoseconds. It keeps a binary fraction, so that no conversion needs a division. */
final class HostClock {
    private static final int FRACTION_BITS = 32;
    private static final long FRACTION_MASK = (1L << FRACTION_BITS) - 1;
    private static final long UNKNOWN = Long.MIN_VALUE;

    /** The saved form. {@code counter} is the last value that {@link #getElapsedCycles} was given. */
    record State(long hertz, long now, long fraction, long counter) {
        State {
            if (hertz <= 0 || hertz > Time.SECOND || now < 0) {
                throw new IllegalArgumentException("invalid clock: " + hertz + " Hz at " + now + " ns");
            }
        }

        static State read(DataInput in, boolean hasCounter) throws IOException {
            return new State(in.readLong(), in.readLong(), in.readLong(), hasCounter ? in.readLong() : UNKNOWN);
        }

        void write(DataOutput out) throws IOException {
            out.writeLong(hertz);
            out.writeLong(now);
            out.writeLong(fraction);
            out.writeLong(counter);
        }
    }

    private long hertz;
    private long cycleNanos;
    private long cycleFraction;

    /** A cycle in units of 2^-32 ns, and 2^63 divided by that. */
    private long cyclePeriod;

    private long reciprocalPeriod;
    private long now;
    private long fraction;
    private long lastCounter = UNKNOWN;
    private long restoredCounter = UNKNOWN;

    HostClock(long hertz) {
        setHertz(hertz);
    }

    void setHertz(long value) {
        if (value <= 0 || value > Time.SECOND) {
            throw new IllegalArgumentException("the processor's clock must be 1 Hz to 1 GHz, not " + value + " Hz");
        }
        hertz = value;
        cycleNanos = Time.SECOND / value;
        // Rounded up, so that a second's cycles never fall short of a second.
        cycleFraction = (((Time.SECOND % value) << FRACTION_BITS) + value - 1) / value;
        cyclePeriod = (cycleNanos << FRACTION_BITS) + cycleFraction;
        reciprocalPeriod = Long.MAX_VALUE / cyclePeriod;
    }

    long now() {
        return now;
    }

    /** The time that {@link #advance} would return. */
    long getTimeAfter(int cycles) {
        return now + cycles * cycleNanos + ((fraction + cycles * cycleFraction) >>> FRACTION_BITS);
    }

    long advance(int cycles) {
        now = getTimeAfter(cycles);
        fraction = (fraction + cycles * cycleFraction) & FRACTION_MASK;
        return now;
    }

    void skipTo(long instant) {
        now = instant;
    }

    /** The cycles since the last call. A counter that has fallen to near zero was reset; one that fell a little was not. */
    long getElapsedCycles(long counter) {
        long last = lastCounter;
        lastCounter = counter;
        if (restoredCounter != UNKNOWN) {
            // The host has either restored its counter too, or kept incrementing it. The nearer value is assumed.
            long sinceRestored = counter - restoredCounter;
            boolean ranOn = last != UNKNOWN && counter >= last && counter - last < sinceRestored;
            last = sinceRestored >= 0 && sinceRestored <= hertz && !ranOn ? restoredCounter : last;
            last = last > counter ? UNKNOWN : last;
            restoredCounter = UNKNOWN;
        }
        if (last == UNKNOWN) {
            return 0;
        }
        return counter >= last ? counter - last : counter >= 0 && counter < last - counter ? counter : 0;
    }

    /** The minimum number of cycles that reach {@code instant}, but at least 1, and at most those of a second. */
    int getCyclesUntil(long instant) {
        long nanos = instant <= now ? 1 : Math.min(instant - now, Time.SECOND);
        long dividend = (nanos << FRACTION_BITS) - fraction - 1;
        // The estimate is the quotient by cyclePeriod, or one less.
        long estimate = ((dividend >>> 31) * reciprocalPeriod) >>> 32;
        return (int) estimate + (dividend - estimate * cyclePeriod < cyclePeriod ? 1 : 2);
    }

    State capture() {
        return new State(hertz, now, fraction, restoredCounter == UNKNOWN ? lastCounter : restoredCounter);
    }

    void restore(State state) {
        setHertz(state.hertz);
        now = state.now;
        fraction = state.fraction & FRACTION_MASK;
        restoredCounter = state.counter;
        lastCounter = state.counter == UNKNOWN ? UNKNOWN : lastCounter;
    }
}
