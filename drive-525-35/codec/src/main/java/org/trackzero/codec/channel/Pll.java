package org.trackzero.codec.channel;

import java.util.Arrays;
import org.trackzero.api.cable.PulseReader;
import org.trackzero.api.disk.Encoding;

/**
 * The digital phase-locked loop. Western Digital never published the circuit. This follows the design of US patent
 * 4,780,844, which AUFIT and MAME both use for the WD1772.
 *
 * <p>Its state is a rate, in 128ths of the chip's own, and a drift: how many pulses in a row were late, or if negative
 * early. A pulse falls in one of eight zones of its window, which decides the next state and shifts the next window.
 */
final class Pll {
    /** The maximum number of cells that one {@link #read} takes. */
    static final int MAX_AT_ONCE = 48;

    // Windows of 1.83 to 2.19 us in MFM at 8 MHz.
    private static final int SLOWEST = 117;
    private static final int NOMINAL = 128;
    private static final int FASTEST = 140;

    private static final int ZONE_BITS = 3;
    private static final int ZONES = 1 << ZONE_BITS;
    private static final int LONGEST_RUN = 3;
    private static final int STATES = state(FASTEST, LONGEST_RUN) + 1;

    static final int CENTRED = state(NOMINAL, 0);

    /** Enough to divide exactly by multiplying, for any window and up to {@link #MAX_AT_ONCE} of them. */
    private static final int FRACTION_BITS = 52;

    /** For each state and zone. The side of a pulse is as good as random, so a table is much quicker than branches. */
    private static final char[] NEXT_STATES = new char[STATES * ZONES];

    static {
        for (int rate = SLOWEST; rate <= FASTEST; rate++) {
            for (int drift = -LONGEST_RUN; drift <= LONGEST_RUN; drift++) {
                for (int zone = 0; zone < ZONES; zone++) {
                    NEXT_STATES[state(rate, drift) * ZONES + zone] = (char) respond(rate, drift, zonesLate(zone));
                }
            }
        }
    }

    private final int[] windows = new int[STATES];
    private final long[] reciprocals = new long[STATES];

    // The same by transition, so that a pulse's next lookup does not wait for the lookup of its next state.
    private final int[] nextWindows = new int[NEXT_STATES.length];
    private final long[] nextReciprocals = new long[NEXT_STATES.length];

    private final int[] corrections = new int[ZONES];
    private double cell;

    private static int state(int rate, int drift) {
        return (rate - SLOWEST) * (2 * LONGEST_RUN + 1) + drift + LONGEST_RUN;
    }

    /** From -4 to 4. No pulse is exactly at the centre. */
    private static int zonesLate(int zone) {
        return zone < ZONES / 2 ? zone - ZONES / 2 : zone - ZONES / 2 + 1;
    }

    /** One pulse off centre may be noise; only a run of them moves the frequency. */
    private static int respond(int rate, int drift, int zonesLate) {
        int side = Integer.signum(zonesLate);
        int run = Math.min(LONGEST_RUN, Math.max(0, drift * side) + 1);
        int steps = run == 1 ? 0 : Math.abs(zonesLate) + run - LONGEST_RUN;
        return state(Math.clamp((long) rate - (long) steps * side, SLOWEST, FASTEST), run * side);
    }

    /** Sets the nominal length of a window, and returns whether that changed it. */
    boolean tuneTo(Channel channel, Encoding encoding) {
        double cellNanos = channel.cellNanos(encoding);
        // 96 ns at 8 MHz. Twice that in FM would follow a 360 rpm drive by phase alone, which no real chip is known to
        // do.
        int zoneShift = (int) Math.round(channel.cellNanos(Encoding.MFM) * 96 / 2000);
        if (cellNanos == cell && corrections[ZONES / 2] == zoneShift) {
            return false;
        }
        cell = cellNanos;
        for (int rate = SLOWEST; rate <= FASTEST; rate++) {
            int window = (int) Math.round(cellNanos * NOMINAL / rate);
            int first = state(rate, -LONGEST_RUN);
            int end = state(rate, LONGEST_RUN) + 1;
            Arrays.fill(windows, first, end, window);
            Arrays.fill(reciprocals, first, end, (1L << FRACTION_BITS) / window + 1);
        }
        for (int transition = 0; transition < NEXT_STATES.length; transition++) {
            nextWindows[transition] = windows[NEXT_STATES[transition]];
            nextReciprocals[transition] = reciprocals[NEXT_STATES[transition]];
        }
        for (int zone = 0; zone < ZONES; zone++) {
            corrections[zone] = zonesLate(zone) * zoneShift;
        }
        return true;
    }

    /** The length of a window that needs no correction. */
    int window(ReadPosition cursor) {
        return windows[cursor.loop];
    }

    /** The instant at which the next window closes. */
    long windowEnd(ReadPosition cursor) {
        return cursor.time + window(cursor) + cursor.correction;
    }

    /** Takes in empty windows. They correct nothing, so the rate holds. */
    void empty(ReadPosition cursor, long count) {
        if (count > 0) {
            cursor.time += count * window(cursor) + cursor.correction;
            cursor.recent = count < Long.SIZE ? cursor.recent << count : 0;
            cursor.count += count;
            cursor.correction = 0;
        }
    }

    /**
     * Reads the given number of cells, from pulse to pulse. Pulses before the cursor's time are skipped, so only a
     * window's first one counts.
     */
    void read(ReadPosition cursor, PulseReader pulses, int count) {
        long time = cursor.time;
        long recent = cursor.recent;
        int state = cursor.loop;
        int correction = cursor.correction;
        int window = windows[state];
        long reciprocal = reciprocals[state];
        int left = count;
        for (; ; pulses.next()) {
            long at = pulses.instant();
            if (at < time) {
                continue;
            }
            long start = time + correction;
            if (at - start >= (long) left * window) {
                break;
            }
            if (pulses.isPulse()) {
                long phase = Math.max(0, (int) (at - start)) * reciprocal;
                int cells = (int) (phase >> FRACTION_BITS) + 1;
                int zone = (int) (phase >> (FRACTION_BITS - ZONE_BITS)) & (ZONES - 1);
                int transition = state * ZONES + zone;
                time = start + (long) cells * window;
                state = NEXT_STATES[transition];
                window = nextWindows[transition];
                reciprocal = nextReciprocals[transition];
                correction = corrections[zone];
                recent = (recent << cells) | 1;
                left -= cells;
                if (left == 0) {
                    break;
                }
            }
        }
        cursor.time = time;
        cursor.recent = recent;
        cursor.count += count - left;
        cursor.loop = state;
        cursor.correction = correction;
        empty(cursor, left);
    }
}
