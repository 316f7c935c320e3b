package org.trackzero.formats.common;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Crc;
import org.trackzero.codec.Gaps;
import org.trackzero.codec.Marks;
import org.trackzero.formats.common.ListedTrack.Details;
import org.trackzero.formats.common.ListedTrack.Entry;

/** Finds the sectors of a list that start inside the data of the sector before them, so that both can share cells. */
final class SectorOverlaps {
    private static final byte SYNC = (byte) 0xA1;

    private SectorOverlaps() {}

    /** Returns the list with each overlapped sector moved into the following bytes and marks of the sector it starts in. */
    static List<Entry> merge(List<Entry> entries) {
        List<Entry> merged = new ArrayList<>();
        for (Entry entry : entries) {
            Optional<Entry> both = merged.isEmpty() ? Optional.empty() : tryMerging(merged.getLast(), entry);
            both.ifPresentOrElse(outer -> merged.set(merged.size() - 1, outer), () -> merged.add(entry));
        }
        return merged;
    }

    /** Returns the bytes after an entry's data mark: one reading of the data, the CRC, and the known bytes after it. */
    static byte[] encodeField(Entry entry, int reading) {
        List<byte[]> others = entry.details().otherReadings();
        int copy = reading % (others.size() + 1);
        byte[] data = Arrays.copyOf(copy == 0 ? entry.data().get() : others.get(copy - 1), entry.size());
        ByteBuffer field = ByteBuffer.allocate(data.length + 2 + entry.countGapBytes())
                .put(data)
                .put(entry.details().following().toArray());
        char crc = computeCrc(entry.encoding(), entry.mark(), data);
        if (!entry.badCrc() || entry.details().following().size() < 2 || field.getChar(data.length) == crc) {
            field.putChar(data.length, entry.badCrc() ? (char) ~crc : crc);
        }
        return field.array();
    }

    private static char computeCrc(Encoding encoding, int mark, byte[] bytes) {
        return (char) Crc.update(
                Crc.update(encoding == Encoding.FM ? Crc.PRESET : Crc.AFTER_SYNCS, mark), bytes, bytes.length);
    }

    private static Optional<Entry> tryMerging(Entry outer, Entry inner) {
        if (outer.mark() == 0
                || inner.mark() == 0
                || outer.encoding() != inner.encoding()
                || inner.details().badIdCrc()
                || !inner.details().otherReadings().isEmpty()) {
            return Optional.empty();
        }
        int syncCount = outer.encoding() == Encoding.FM ? 0 : 3;
        byte[] stream = encodeField(outer, 0);
        byte[] id = ByteBuffer.allocate(7)
                .put((byte) Marks.ID)
                .put(inner.id().toBytes())
                .putChar(computeCrc(inner.encoding(), Marks.ID, inner.id().toBytes()))
                .array();
        int idMark = findMark(stream, outer.details().marks().length(), stream.length, id, syncCount);
        if (idMark < 0) {
            return Optional.empty();
        }
        Gaps gaps = Gaps.of(inner.encoding(), 0, 0);
        int idEnd = idMark + id.length;
        int dataMark = findMark(
                stream,
                idEnd,
                idEnd + 1 + (syncCount == 0 ? Marks.FM_MAX_GAP : Marks.MFM_MAX_GAP),
                new byte[] {(byte) inner.mark()},
                syncCount);
        if (dataMark < 0) {
            dataMark = idEnd + gaps.gap2() + gaps.dataZeros() + syncCount;
        }
        byte[] field = encodeField(inner, 0);
        byte[] combined = Arrays.copyOf(stream, Math.max(stream.length, dataMark + 1 + field.length));
        Arrays.fill(combined, dataMark - syncCount, dataMark, SYNC);
        ByteBuffer.wrap(combined).put(dataMark, (byte) inner.mark()).put(dataMark + 1, field);
        // The inner sector may change only what is damaged or unknown: a bad sector's bytes, and plain gap data.
        int fixedLength = outer.badCrc() ? 0 : outer.details().marks().isEmpty() ? outer.size() + 2 : stream.length;
        if (!Arrays.equals(stream, 0, fixedLength, combined, 0, fixedLength)) {
            return Optional.empty();
        }
        BitSet marks = outer.details().marks().get(0, combined.length);
        for (int mark : new int[] {idMark, dataMark}) {
            marks.set(mark - syncCount, syncCount == 0 ? mark + 1 : mark);
        }
        byte[] data = Arrays.copyOf(combined, outer.size());
        ImageBytes following = ImageBytes.wrap("", Arrays.copyOfRange(combined, data.length, combined.length));
        return Optional.of(new Entry(
                outer.id(),
                outer.encoding(),
                outer.mark(),
                outer.badCrc(),
                data.length,
                data::clone,
                new Details(
                        outer.details().badIdCrc(),
                        List.of(),
                        following,
                        marks,
                        outer.details().position())));
    }

    /** Returns the first index from {@code from} and below {@code to} at which {@code field} follows its syncs, or -1. */
    private static int findMark(byte[] stream, int from, int to, byte[] field, int syncCount) {
        for (int index = from + syncCount; index < to && index + field.length <= stream.length; index++) {
            if (stream[index] == field[0]
                    && Arrays.equals(stream, index, index + field.length, field, 0, field.length)
                    && (syncCount == 0 || (stream[index - 1] == SYNC && stream[index - 2] == SYNC))) {
                return index;
            }
        }
        return -1;
    }
}
