package org.trackzero.formats.tandy;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * Determines how many of a DMK record's slots are one revolution. All records of a file have one size, so most end in
 * padding, and a record does not say where that starts.
 */
final class DmkTurn {
    /**
     * Follows a revolution whose length nothing else would show, such as one written at 250 kbit/s in a 360 rpm drive.
     * To other programs it is a few bytes of gap.
     */
    static final byte[] END = "END OF TURN".getBytes(StandardCharsets.US_ASCII);

    /** The MFM bytes in a revolution at 250 kbit/s and 300 rpm, and at 500 kbit/s and 360 or 300 rpm. */
    private static final List<Integer> NOMINAL = List.of(6_250, 10_416, 12_500);

    /**
     * A revolution up to this much longer or shorter than a nominal one is from a drive that ran a little off speed.
     */
    static final double TOLERANCE = 0.05;

    /** Lengths that are this close, in MFM bytes, differ only by rounding. */
    private static final int ROUNDING = 3;

    private DmkTurn() {}

    /** The slots before {@link #END}, or all of them if it does not come last before zeros. */
    static int markedLength(byte[] slots) {
        int end = slots.length;
        while (end > 0 && slots[end - 1] == 0) {
            end--;
        }
        int start = end - END.length;
        return start > 0 && Arrays.equals(slots, start, end, END, 0, END.length) ? start : slots.length;
    }

    /** The shortest nominal revolution that holds {@code bytes} MFM bytes, or else the longest. */
    static int nominal(int bytes) {
        return NOMINAL.stream()
                .filter(turn -> bytes <= turn * (1 + TOLERANCE))
                .findFirst()
                .orElse(NOMINAL.get(NOMINAL.size() - 1));
    }

    /**
     * The slots in the revolution, which may be more than a record of a standard track has.
     *
     * @param width the MFM bytes that one slot stands for
     * @param fieldsEnd where the last field ends
     * @param minTurn what the disk's other tracks show, in MFM bytes
     */
    static int length(byte[] slots, int width, int fieldsEnd, int minTurn) {
        int paddingStart = slots.length;
        while (paddingStart > 0 && slots[paddingStart - 1] == slots[slots.length - 1]) {
            paddingStart--;
        }
        int recorded = Math.max(fieldsEnd, paddingStart);
        int minimum = Math.max(fieldsEnd * width, minTurn);
        // A track with few sectors shows its rate by a gap that stops at a longer revolution, or by a record made for
        // one.
        for (int turn : NOMINAL) {
            boolean gapStops = slots[slots.length - 1] == 0 && Math.abs(recorded * width - turn) < turn * TOLERANCE;
            if (gapStops || Math.abs(slots.length * width - turn) <= ROUNDING) {
                minimum = Math.max(minimum, turn);
            }
        }
        int turn = nominal(minimum) / width;
        int length = Math.max(turn, recorded <= turn * (1 + TOLERANCE) ? recorded : fieldsEnd);
        boolean endsEarly =
                turn == NOMINAL.get(0) / width && Math.max(slots.length, fieldsEnd) < turn * (1 - TOLERANCE);
        return endsEarly ? turn : Math.min(length, slots.length);
    }
}
