package org.trackzero.formats.atari.pasti;

import static org.trackzero.formats.atari.pasti.ReadTrackRules.BYTE;

import java.util.OptionalInt;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.CellCode;
import org.trackzero.codec.Crc;
import org.trackzero.codec.Marks;
import org.trackzero.codec.TrackBuilder;

/** One revolution of cells under construction. Positions wrap around at the index in both directions. */
final class StxRing {
    /** A field, and the position of its first cell. */
    record PositionedField(StxField field, int start) {
        int end() {
            return start + field.length();
        }
    }

    private static final int ZEROS = 12;
    private static final long THREE_SYNCS = CellCode.SYNC_A1 * 0x1_0001_0001L;
    private static final int GAP = CellCode.mfm(0x4E, 0);

    private final BitRing cells;

    /** The cells that a sector needs as they are. */
    private final BitRing stated;

    StxRing(BitRing cells) {
        this(cells, new BitRing(cells.length()));
    }

    private StxRing(BitRing cells, BitRing stated) {
        this.cells = cells;
        this.stated = stated;
    }

    /** A revolution of gap bytes. */
    static StxRing ofGap(int length) {
        BitRing cells = new BitRing(length);
        for (int end = length; end > 0; end -= BYTE) {
            cells.put(end, BYTE, GAP, -1);
        }
        return new StxRing(cells);
    }

    StxRing copy() {
        return new StxRing(cells.copy(), stated.copy());
    }

    int length() {
        return cells.length();
    }

    boolean get(int position) {
        return cells.before(position + 1, 1) != 0;
    }

    boolean isStated(int position) {
        return stated.before(position + 1, 1) != 0;
    }

    /** Changes a cell, unless a sector needs it. */
    void offer(int position, boolean value) {
        offer(position + 1, 1, value ? 1 : 0);
    }

    /** Changes the row of cells before {@code position}, except those that a sector needs. */
    void offer(int position, int count, long row) {
        cells.put(position, count, row, ~stated.before(position, count));
    }

    /** Gives a clock cell the value that MFM requires, unless a sector needs it. */
    void repairClock(int position) {
        offer(position, !get(position - 1) && !get(position + 1));
    }

    /** The {@code count} cells before {@code position}, up to 64, the latest in bit 0. */
    long before(int position, int count) {
        return cells.before(position, count);
    }

    private int byteAt(int position) {
        return CellCode.data((int) before(position + BYTE, BYTE));
    }

    byte[] readTrack() {
        return ReadTrackRules.read(cells);
    }

    /** Records the zeros that come before a field's syncs. */
    void offerZeros(int start) {
        int first = start - (ZEROS + 1) * BYTE;
        for (int end = first + BYTE; end < start; end += BYTE) {
            offer(end, BYTE, CellCode.mfm(0, 0));
        }
        repairClock(first);
    }

    /** Records a field as a chip would write it, round the cells that other sectors need. */
    void offerStandard(PositionedField positioned) {
        for (int offset = 0; offset < positioned.field.length(); offset += BYTE) {
            offer(positioned.start + offset + BYTE, BYTE, positioned.field.getStandardAt(offset));
        }
        repairClock(positioned.end());
    }

    /** Sets the cells that the file states for a field, even if another field needs them. */
    void forceWrite(PositionedField positioned) {
        forceWrite(positioned.start - BYTE, CellCode.SYNC_A1, 0xFFFF);
        for (int offset = 0; offset < positioned.field.length(); offset += BYTE) {
            forceWrite(
                    positioned.start + offset,
                    positioned.field.getStandardAt(offset),
                    positioned.field.statedAt(offset));
        }
    }

    private void forceWrite(int position, int values, int mask) {
        cells.put(position + BYTE, BYTE, values, mask);
        stated.put(position + BYTE, BYTE, mask, mask);
    }

    /**
     * Whether sectors that have been recorded hold a field's syncs in their data, and agree with the given number of
     * its cells.
     */
    boolean alreadyHolds(StxField field, int start, int count) {
        if (!isStated(start) && !isStated(start + 1)) {
            return false;
        }
        long known = stated.before(start + 2 * BYTE, 3 * BYTE);
        return ((before(start + 2 * BYTE, 3 * BYTE) ^ THREE_SYNCS) & known) == 0
                && Long.bitCount(known) >= BYTE
                && clashes(field, start, 0, count) == 0;
    }

    /** In how many cells a part of a field would go against other sectors. */
    int clashes(StxField field, int start, int from, int to) {
        int clashes = 0;
        for (int offset = from; offset < to; offset += BYTE) {
            int end = start + offset + BYTE;
            long differing = (before(end, BYTE) ^ field.getStandardAt(offset)) & field.statedAt(offset);
            clashes += Long.bitCount(differing & stated.before(end, BYTE));
        }
        return clashes;
    }

    /** Whether a chip that finds the field's syncs reads what the file says, with the CRC right or wrong as it says. */
    boolean reads(PositionedField positioned) {
        StxField field = positioned.field;
        int crc = Crc.AFTER_SYNCS;
        for (int offset = 0; offset < field.length(); offset += BYTE) {
            int found = (int) before(positioned.start + offset + BYTE, BYTE);
            if (((found ^ field.getStandardAt(offset)) & field.statedAt(offset)) != 0) {
                return false;
            }
            crc = offset < 2 * BYTE ? crc : Crc.update(crc, CellCode.data(found));
        }
        // A chip takes no ID after a fourth sync.
        return before(positioned.start, BYTE) == CellCode.SYNC_A1
                && (field.isId()
                        ? before(positioned.start - BYTE, BYTE) != CellCode.SYNC_A1
                        : (crc == 0) != field.sector().badCrc());
    }

    /** The start of the first data field whose mark comes in time after an ID. */
    OptionalInt dataAfter(PositionedField id) {
        int first = id.end() + BYTE;
        long recent = before(first + 2 * BYTE, 3 * BYTE);
        for (int start = first; start <= latestDataAfter(id); start++) {
            if ((recent & (-1L >>> BYTE)) == THREE_SYNCS && (byteAt(start + 2 * BYTE) & 0xFC) == Marks.DELETED) {
                return OptionalInt.of(start);
            }
            recent = (recent << 1) | (get(start + 2 * BYTE) ? 1 : 0);
        }
        return OptionalInt.empty();
    }

    static int latestDataAfter(PositionedField id) {
        return id.end() + (Marks.MFM_MAX_GAP - 2) * BYTE + BYTE / 2;
    }

    /** Takes the time of each sixteen cells. */
    Track record(double[] nanos) {
        TrackBuilder track = new TrackBuilder(Encoding.MFM);
        for (int i = 0; i < nanos.length; i++) {
            if (i == 0 || nanos[i] != nanos[i - 1]) {
                track.pitch(nanos[i] / BYTE);
            }
            int count = Math.min(BYTE, length() - i * BYTE);
            track.cells(before(i * BYTE + count, count), count);
        }
        return track.buildToFit();
    }
}
