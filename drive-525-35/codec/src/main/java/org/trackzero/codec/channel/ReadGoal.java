package org.trackzero.codec.channel;

import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.CellPattern;
import org.trackzero.api.disk.Encoding;
import org.trackzero.codec.CellCode;
import org.trackzero.codec.Marks;

/** What ends a read early, before its number of cells is reached. Immutable. */
public enum ReadGoal {
    /** Only the number of cells ends it. */
    NOTHING(new CellPattern(1, 0), null),

    /** Three A1 syncs, and whatever byte follows. */
    MFM_MARK(new CellPattern(0x4489_4489_4489_0000L, 0xFFFF_FFFF_FFFF_0000L), null),

    /** {@link Marks#FM_PATTERN}: an ID or data mark. */
    FM_MARK(Marks.FM_PATTERN, null),

    /** A1 or C2. The latter also occurs in ordinary data, half a bit out of step. */
    MFM_SYNC(new CellPattern(CellCode.SYNC_A1, 0xFFFF), new CellPattern(CellCode.SYNC_C2, 0xFFFF)),

    /** F8 to FB, or FE, with clock C7. */
    FM_SYNC(new CellPattern(0xF56A, 0xFFFA), new CellPattern(0xF57E, 0xFFFF)),
    /** One A1 sync. */
    MFM_A1(new CellPattern(CellCode.SYNC_A1, 0xFFFF), null),
    /** Three zero bits and the five ones that begin a mark, with clock C7 or the index mark's D7. */
    FM_MARK_START(new CellPattern(0xABD5, 0xFFF7), null),
    /** Four bytes of 00 or FF, which a separator that cannot separate clock from data cannot distinguish. */
    MFM_ZEROS(new CellPattern(0xAAAA_AAAA_AAAA_AAAAL, -1L), null),
    /** Two bytes of 00. */
    FM_ZEROS(new CellPattern(0xAAAA_AAAAL, 0xFFFF_FFFFL), null);

    /** More would rule out few further distances. */
    private static final int TESTED_NIBBLES = 6;

    /** For each of the latest nibbles and each value, bit n is set if the goal could be met after n more cells. */
    @SuppressWarnings("ImmutableEnumChecker") // Only the constructor writes it.
    private final long[] possibleDistances = new long[16 * TESTED_NIBBLES];

    private final long cells;
    private final long mask;
    private final long otherCells;
    private final long otherMask;

    @SuppressWarnings("ImmutableEnumChecker") // A record of two longs.
    private final CellPattern pattern;

    ReadGoal(CellPattern pattern, @Nullable CellPattern other) {
        this.pattern = pattern;
        cells = pattern.cells();
        mask = pattern.mask();
        otherCells = other == null ? cells : other.cells();
        otherMask = other == null ? mask : other.mask();
        for (int index = 0; index < possibleDistances.length; index++) {
            int shift = 4 * (index / 16);
            possibleDistances[index] = findDistances(cells, mask, index % 16, shift)
                    | findDistances(otherCells, otherMask, index % 16, shift);
        }
    }

    /** The distances at which a pattern agrees with four cells, of which the latest is {@code shift} cells old. */
    private static long findDistances(long cells, long mask, int nibble, int shift) {
        long conflicts = 0;
        for (int bit = 0; bit < 4; bit++) {
            conflicts |= ((cells ^ -((nibble >> bit) & 1)) & mask) >>> (shift + bit);
        }
        return ~conflicts;
    }

    /** Whether the latest cells, the last in bit 0, meet it. */
    public boolean isMet(long recent) {
        return (recent & mask) == cells || (recent & otherMask) == otherCells;
    }

    /** The goal that finds ID and data marks in an encoding. */
    public static ReadGoal markIn(Encoding encoding) {
        return encoding == Encoding.MFM ? MFM_MARK : FM_MARK;
    }

    /** The goal that finds the zeros before a mark in an encoding. */
    public static ReadGoal zerosIn(Encoding encoding) {
        return encoding == Encoding.MFM ? MFM_ZEROS : FM_ZEROS;
    }

    boolean isMark() {
        return this == MFM_MARK || this == FM_MARK;
    }

    boolean isZeros() {
        return this == MFM_ZEROS || this == FM_ZEROS;
    }

    /** What the same search looks for in another encoding. */
    ReadGoal in(Encoding encoding) {
        return isMark() ? markIn(encoding) : isZeros() ? zerosIn(encoding) : this;
    }

    /** A lower bound on the further cells that could meet it, whatever they are. It is at most {@code limit}, below 64. */
    int soonest(long recent, int limit) {
        if (isZeros()) {
            int alternating = Long.numberOfTrailingZeros(~(recent ^ (recent >>> 1))) + 1;
            return Math.min(limit, Math.max(1, Long.bitCount(mask) - alternating));
        }
        long distances = this == NOTHING ? 0 : ~1L;
        for (int nibble = 0; nibble < TESTED_NIBBLES; nibble++) {
            distances &= possibleDistances[16 * nibble + ((int) (recent >>> (4 * nibble)) & 0xF)];
        }
        return Math.min(limit, Long.numberOfTrailingZeros(distances));
    }

    /** Whether a track's cache can give its next match, given the cells just read and the track's own. */
    boolean canLookUp(long recent, long recorded) {
        long width = -1L >>> Long.numberOfLeadingZeros(mask);
        return cells == otherCells && ((recent ^ recorded) & width) == 0;
    }

    CellPattern pattern() {
        return pattern;
    }
}
