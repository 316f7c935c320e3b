package org.trackzero.formats.common;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.CellCode;
import org.trackzero.codec.DataRate;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.codec.TrackImage;

/**
 * A track that an image gives as the bytes which pass the head, gaps and CRCs included. The sets say which of them have a
 * missing clock, are in FM, or are weak.
 */
public final class ByteTrack {
    private static final int SYNC = 0xA1;
    private static final int INDEX_SYNC = 0xC2;
    private static final int SYNCS = 3;
    private static final int ID_FIELD = 7;

    // The zeros and syncs before a mark, in MFM bytes.
    private static final int MFM_RUN_UP = 15;
    private static final int FM_RUN_UP = 12;

    private final byte[] bytes;
    private final BitSet clocks;
    private final BitSet fm;
    private final BitSet weak;

    /** It takes all of them over. */
    public ByteTrack(byte[] bytes, BitSet clocks, BitSet fm, BitSet weak) {
        this.bytes = bytes;
        this.clocks = clocks;
        this.fm = fm;
        this.weak = weak;
    }

    /** The bytes of a track with these sectors, in a revolution of the given number of MFM bytes. */
    public static ByteTrack of(Track track, List<Sector> sectors, int turn) {
        TrackImage image = TrackImage.of(track, sectors, turn);
        byte[] slots = image.slots();
        List<TrackImage.Id> ids = image.ids();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        BitSet fm = new BitSet();
        List<Integer> marks = new ArrayList<>();
        int slot = 0;
        for (int i = 0; i < ids.size(); i++) {
            TrackImage.Id id = ids.get(i);
            int step = id.encoding() == Encoding.FM ? 2 : 1;
            int end = i + 1 == ids.size() ? turn : Math.max(id.slot() + 1, runUp(ids.get(i + 1)));
            for (slot = Math.min(id.slot(), slot + Math.floorMod(id.slot() - slot, step)); slot < end; slot += step) {
                if (slot == id.slot()) {
                    marks.add(out.size());
                }
                fm.set(out.size(), step == 2);
                out.write(slots[slot]);
            }
        }
        ByteTrack result = new ByteTrack(ids.isEmpty() ? slots : out.toByteArray(), new BitSet(), fm, new BitSet());
        marks.forEach(result::restoreMarks);
        marks.stream().findFirst().ifPresent(result::restoreIndexMark);
        return result;
    }

    private static int runUp(TrackImage.Id id) {
        return id.slot() - (id.encoding() == Encoding.FM ? FM_RUN_UP : MFM_RUN_UP);
    }

    /** The revolution that a track with these sectors has by itself, in MFM bytes. Splices do not count. */
    public static int turnOf(List<Sector> sectors) {
        int standard = DataRate.STANDARD.bytesPerTurn(Encoding.MFM);
        int natural = sectors.isEmpty() ? standard : TrackImage.lengthOf(sectors);
        return Math.abs(natural - standard) <= standard / 200 ? standard : natural + natural % 2;
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    public BitSet clocks() {
        return clocks.get(0, bytes.length);
    }

    public BitSet fm() {
        return fm.get(0, bytes.length);
    }

    private int at(int index) {
        return bytes[Math.floorMod(index, bytes.length)] & 0xFF;
    }

    /** Drops the clocks of the ID whose mark is at an index, and of its data. Gives the data mark's index, or -1. */
    public int restoreMarks(int id) {
        boolean single = fm.get(id);
        restoreMark(id, single);
        int end = id + ID_FIELD;
        for (int index = end; index <= end + (single ? Marks.FM_MAX_GAP : Marks.MFM_MAX_GAP); index++) {
            if (at(index) >= Marks.DELETED && at(index) <= Marks.DATA && (single || at(index - 1) == SYNC)) {
                restoreMark(index, single);
                return index;
            }
        }
        return -1;
    }

    private void restoreMark(int index, boolean single) {
        if (single) {
            clocks.set(index % bytes.length);
            return;
        }
        for (int back = 1; back <= SYNCS; back++) {
            int sync = Math.floorMod(index - back, bytes.length);
            bytes[sync] = (byte) SYNC;
            clocks.set(sync);
        }
    }

    /** Drops the clocks of any index mark before the first ID. */
    public void restoreIndexMark(int firstId) {
        for (int index = SYNCS; index < firstId; index++) {
            if (at(index) == Marks.INDEX && fm.get(index) && at(index - 1) == 0) {
                clocks.set(index);
            } else if (at(index) == Marks.INDEX && at(index - 1) == INDEX_SYNC && at(index - 2) == INDEX_SYNC) {
                clocks.set(index - SYNCS, index);
            }
        }
    }

    /** The bytes spread over one revolution; blank if they are all the same. */
    public Track build() {
        if (bytes.length == 0 || Arrays.equals(bytes, 1, bytes.length, bytes, 0, bytes.length - 1)) {
            return Track.BLANK;
        }
        TrackBuilder track = new TrackBuilder(encodingAt(0));
        int index = 0;
        while (index < bytes.length) {
            if (index > 0 && fm.get(index) != fm.get(index - 1)) {
                track.encoding(encodingAt(index));
            }
            int count = weak.get(index) ? Math.min(bytes.length, weak.nextClearBit(index)) - index : 1;
            if (weak.get(index)) {
                track.weak(count);
            } else if (clocks.get(index)) {
                addWithoutClock(track, index);
            } else {
                track.fill(at(index), 1);
            }
            index += count;
        }
        return track.buildToFit();
    }

    private Encoding encodingAt(int index) {
        return fm.get(index) ? Encoding.FM : Encoding.MFM;
    }

    private void addWithoutClock(TrackBuilder track, int index) {
        int value = at(index);
        if (fm.get(index)) {
            track.cells(CellCode.fm(value, value == Marks.INDEX ? CellCode.INDEX_CLOCK : CellCode.MARK_CLOCK), 16);
        } else if (value == SYNC || value == INDEX_SYNC) {
            track.cells(value == SYNC ? CellCode.SYNC_A1 : CellCode.SYNC_C2, 16);
        } else {
            track.fill(value, 1);
        }
    }
}
