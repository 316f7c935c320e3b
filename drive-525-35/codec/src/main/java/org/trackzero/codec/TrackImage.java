package org.trackzero.codec;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;

/**
 * One revolution of a track as the bytes that pass the head, gaps and CRCs included, each byte in step with the mark
 * before it. There is a slot for each MFM byte, and an FM byte fills two. Immutable.
 */
public final class TrackImage {
    private static final int BYTE = 16;
    private static final int MFM_RUN_UP = 15;
    private static final int FM_RUN_UP = 6;

    /** An ID field: the slot that holds its mark, and its encoding. */
    public record Id(int slot, Encoding encoding) {}

    /** An ID or data field, from the first cell of its mark. Its length is in bytes, with mark and CRC. */
    private record Field(Sector sector, boolean isId, int cell, int length) {
        CellRing ring() {
            return sector.ring();
        }

        int width() {
            return sector.encoding() == Encoding.FM ? 2 : 1;
        }

        int angle() {
            return ring().angleOf(cell) % Track.TURN;
        }

        double slotAngle() {
            return sector.pitch() * BYTE / width();
        }

        void copy(int from, int to, ByteArrayOutputStream slots) {
            for (int slot = from; slot < to; slot++) {
                slots.write(ring().byteAt(cell + Math.floorDiv(slot, width()) * BYTE));
            }
        }
    }

    private final byte[] slots;
    private final List<Id> ids;

    private TrackImage(byte[] slots, List<Id> ids) {
        this.slots = slots;
        this.ids = List.copyOf(ids);
    }

    /**
     * Reads a track into a given number of slots, by lengthening or shortening its widest gap. What does not fit even
     * so is cut off.
     *
     * @param sectors what {@link TrackDecoder#sectors} found on the track
     */
    public static TrackImage of(Track track, List<Sector> sectors, int length) {
        if (sectors.isEmpty()) {
            return withoutMarks(track, length);
        }
        List<Field> fields = fields(sectors);
        int[] distances = distances(fields);
        // The gap between an ID and its data must stay as it is.
        int widest = IntStream.range(0, fields.size())
                .filter(i -> fields.get((i + 1) % fields.size()).isId)
                .boxed()
                .max(Comparator.comparingInt(
                        i -> distances[i] - fields.get(i).length * fields.get(i).width()))
                .orElseThrow();
        int growth = length - IntStream.of(distances).sum();
        ByteArrayOutputStream ring = new ByteArrayOutputStream();
        int first = (int) Math.round(fields.get(0).angle() / fields.get(0).slotAngle());
        List<Id> ids = new ArrayList<>();
        for (int i = 0; i < fields.size(); i++) {
            Field field = fields.get(i);
            Field next = fields.get((i + 1) % fields.size());
            if (field.isId) {
                ids.add(new Id((first + ring.size()) % length, field.sector.encoding()));
            }
            int distance = Math.max(1, distances[i] + (i == widest ? growth : 0));
            int gap = Math.max(0, distance - field.length * field.width());
            int runUp = Math.min(gap, next.width() == 2 ? 2 * FM_RUN_UP : MFM_RUN_UP);
            int recorded = Math.min(distance - runUp, Math.max(distance - gap, distances[i] - runUp));
            field.copy(0, recorded, ring);
            for (int slot = recorded; slot < distance - runUp; slot++) {
                ring.write(Gaps.filler(field.sector.encoding()));
            }
            next.copy(-runUp, 0, ring);
        }
        byte[] fromFirstMark = ring.toByteArray();
        byte[] slots = new byte[length];
        for (int i = 0; i < length; i++) {
            slots[(first + i) % length] = fromFirstMark[i];
        }
        ids.sort(Comparator.comparingInt(Id::slot));
        return new TrackImage(slots, ids);
    }

    /** The slots that a track with these sectors fills by itself; 0 if there are none. */
    public static int lengthOf(List<Sector> sectors) {
        return IntStream.of(distances(fields(sectors))).sum();
    }

    private static TrackImage withoutMarks(Track track, int length) {
        byte[] slots = new byte[length];
        if (!track.isBlank()) {
            CellRing ring = new CellRing(track, TrackBuilder.standardPitch(Encoding.MFM));
            int first = -(ring.angleOf(0) / TrackBuilder.standardPitch(Encoding.MFM));
            for (int i = 0; i < length; i++) {
                slots[i] = (byte) ring.byteAt(first + i * BYTE);
            }
        }
        return new TrackImage(slots, List.of());
    }

    private static List<Field> fields(List<Sector> sectors) {
        List<Field> fields = new ArrayList<>();
        for (Sector sector : sectors) {
            fields.add(new Field(sector, true, sector.idCell(), 7));
            if (sector.mark() != 0) {
                fields.add(
                        new Field(sector, false, sector.dataCell(), sector.id().size() + 3));
            }
        }
        fields.sort(Comparator.comparingInt(Field::angle));
        return fields;
    }

    /** The slots from each field's mark to the next one's. */
    private static int[] distances(List<Field> fields) {
        int[] distances = new int[fields.size()];
        for (int i = 0; i < distances.length; i++) {
            Field field = fields.get(i);
            Field next = fields.get((i + 1) % distances.length);
            double slots = field.ring().equals(next.ring())
                    ? Math.floorMod(next.cell - field.cell, field.ring().length()) * field.width() / (double) BYTE
                    : Math.floorMod(next.angle() - field.angle(), Track.TURN) / field.slotAngle();
            distances[i] = distances.length == 1
                    ? (int) (Track.TURN / field.slotAngle())
                    : (int) Math.round(slots / field.width()) * field.width();
        }
        return distances;
    }

    /** A copy of the slots, from the index on. */
    public byte[] slots() {
        return slots.clone();
    }

    /** The ID fields, in order from the index. */
    public List<Id> ids() {
        return ids;
    }
}
