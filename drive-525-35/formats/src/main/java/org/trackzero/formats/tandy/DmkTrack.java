package org.trackzero.formats.tandy;

import java.util.Arrays;
import java.util.List;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.CellCode;
import org.trackzero.codec.Marks;
import org.trackzero.codec.TrackBuilder;

/** Makes the track of one DMK record. It has no clock bits, so the marks are found from its table of IDs. */
final class DmkTrack {
    private static final int ID_FIELD = 7;
    private static final int SYNCS = 3;
    private static final int SYNC = 0xA1;
    private static final int INDEX_SYNC = 0xC2;

    /** The maximum number of zeros that come before a mark. */
    private static final int RUN_UP = 12;

    private final List<DmkRecord.Id> ids;
    private final boolean marked;

    /** The MFM bytes that one slot stands for. */
    private final int width;

    /** The slots, less any padding whose start is marked. */
    private final byte[] bytes;

    /** The cells of the bytes that have a missing clock; 0 elsewhere. */
    private final char[] special;

    private final int minTurn;
    private int lastFieldEnd;

    /** {@code minTurn} is the revolution that the disk's other tracks show, in MFM bytes, or 0. */
    DmkTrack(DmkRecord record, int minTurn) {
        this.minTurn = minTurn;
        byte[] slots = record.slots();
        int length = DmkTurn.markedLength(slots);
        marked = length < slots.length;
        bytes = Arrays.copyOf(slots, length);
        special = new char[length];
        ids = record.ids().stream().filter(id -> id.slot() < length).toList();
        width = !ids.isEmpty() && ids.stream().allMatch(id -> id.encoding() == Encoding.FM && id.step() == 1) ? 2 : 1;
        ids.forEach(this::restoreMarks);
        ids.stream().findFirst().ifPresent(this::restoreIndexMark);
    }

    private int at(int slot) {
        return bytes[Math.floorMod(slot, bytes.length)] & 0xFF;
    }

    private void restoreMarks(DmkRecord.Id id) {
        boolean fm = id.encoding() == Encoding.FM;
        int step = id.step();
        restoreMark(id.slot(), fm);
        int end = id.slot() + ID_FIELD * step;
        for (int slot = end; slot < end + (fm ? 30 : 43) * step; slot += step) {
            if (at(slot) >= Marks.DELETED && at(slot) <= Marks.DATA && (fm || at(slot - 1) == SYNC)) {
                restoreMark(slot, fm);
                end = slot + ((128 << (at(id.slot() + 4 * step) & 3)) + 3) * step;
                break;
            }
        }
        lastFieldEnd = Math.max(lastFieldEnd, end);
    }

    private void restoreMark(int slot, boolean fm) {
        if (fm) {
            special[slot % bytes.length] = (char) CellCode.fm(at(slot), CellCode.MARK_CLOCK);
            return;
        }
        // Read Track garbles the first sync, and some images were made with it.
        for (int back = 1; back <= SYNCS; back++) {
            special[Math.floorMod(slot - back, bytes.length)] = CellCode.SYNC_A1;
        }
    }

    /** No pointer leads to it, but only gap comes before the first ID, unless a field crosses the index. */
    private void restoreIndexMark(DmkRecord.Id first) {
        int step = first.step();
        int earliest = Math.max(0, lastFieldEnd - bytes.length) + SYNCS * step;
        for (int slot = first.slot() - step; slot >= earliest; slot -= step) {
            if (at(slot) == Marks.INDEX && first.encoding() == Encoding.FM && at(slot - step) == 0) {
                special[slot] = (char) CellCode.fm(Marks.INDEX, CellCode.INDEX_CLOCK);
            } else if (at(slot) == Marks.INDEX && at(slot - 1) == INDEX_SYNC && at(slot - 2) == INDEX_SYNC) {
                Arrays.fill(special, slot - SYNCS, slot, (char) CellCode.SYNC_C2);
            }
        }
    }

    /** Where the stretch of an ID begins: at the zeros before it, in step with its mark. */
    private int runUp(DmkRecord.Id id) {
        int slot = id.slot() - (id.encoding() == Encoding.FM ? 0 : SYNCS);
        for (int zeros = 0; zeros < RUN_UP && at(slot - id.step()) == 0; zeros++) {
            slot -= id.step();
        }
        return slot;
    }

    /** The shortest nominal revolution that holds the fields, in MFM bytes. */
    int nominalTurn() {
        return marked ? 0 : DmkTurn.nominal(lastFieldEnd * width);
    }

    /** The slots that make one revolution. */
    int length() {
        int found = marked ? bytes.length : DmkTurn.length(bytes, width, lastFieldEnd, minTurn);
        // The first ID's run-up may lie before the index, at the very end of the record.
        boolean wraps = !ids.isEmpty() && ids.get(0).slot() <= SYNCS && found >= bytes.length * (1 - DmkTurn.TOLERANCE);
        return wraps ? Math.max(found, bytes.length) : found;
    }

    /** Whether a field or a mark's syncs would cross the index, if the revolution had the given number of slots. */
    boolean wrapsAt(int length) {
        return length < bytes.length && !ids.isEmpty() && (ids.get(0).slot() < SYNCS || lastFieldEnd > length);
    }

    /** The revolution in MFM bytes. */
    int turn() {
        return length() * width;
    }

    Track build() {
        if (ids.isEmpty() && Arrays.equals(bytes, 1, bytes.length, bytes, 0, bytes.length - 1)) {
            return Track.BLANK;
        }
        // A field that crosses the index carries on in its own density and step.
        boolean crosses = lastFieldEnd > bytes.length;
        DmkRecord.Id current =
                ids.isEmpty() ? new DmkRecord.Id(0, Encoding.MFM, 1, false) : ids.get(crosses ? ids.size() - 1 : 0);
        TrackBuilder track = new TrackBuilder(current.encoding());
        int length = length();
        int slot = Math.floorMod(current.slot() - (crosses ? bytes.length : 0), current.step());
        for (DmkRecord.Id next : ids) {
            if (next.encoding() != current.encoding()
                    || next.step() != current.step()
                    || (next.slot() - slot) % next.step() != 0) {
                int end = Math.max(slot, runUp(next));
                record(track, slot, end, current.step());
                slot = end;
                current = next;
                track.encoding(next.encoding());
            }
        }
        record(track, slot, Math.min(length, bytes.length), current.step());
        return length > bytes.length ? track.build() : track.buildToFit();
    }

    private void record(TrackBuilder track, int from, int to, int step) {
        for (int slot = from; slot < to; slot += step) {
            if (special[slot] == 0) {
                track.fill(at(slot), 1);
            } else {
                track.cells(special[slot], 16);
            }
        }
    }
}
