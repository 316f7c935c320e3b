package org.trackzero.formats.tandy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.codec.TrackImage;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.Losses;
import org.trackzero.formats.common.Pitches;

/** Makes one DMK file. Its records grow if a track needs it, and each track keeps the length of its revolution. */
final class DmkWriter {
    private static final int DEFAULT_RECORD_SIZE = 0x1900;

    /** Records grow in steps of this many bytes, as those of other programs do. */
    private static final int RECORD_STEP = 32;

    /** Splices change a track's length by less than this fraction, which a gap can take up. */
    private static final double SAME_TURN = 0.005;

    /** A track that has to be made again, and the revolution that it is to have, in MFM bytes. */
    private record Fresh(Track track, List<Sector> sectors, int turn, int width) {
        int slots() {
            return turn / width;
        }

        /** Whether a sector comes so near the index that some of it may be stored at the start of the record. */
        boolean crossesIndex() {
            return sectors.stream().anyMatch(sector -> sector.end() > Track.TURN - Track.TURN / turn);
        }
    }

    private final Disk disk;
    private final ImageBytes original;
    private final DmkHeader old;
    private final int oldLeastTurn;
    private final Losses losses;
    private final Map<Integer, Fresh> fresh = new TreeMap<>();
    private final int cylinders;
    private final int sides;

    DmkWriter(Disk disk, @Nullable ImageBytes before, Losses losses) {
        this.disk = disk;
        this.losses = losses;
        losses.cylindersFrom(DmkHeader.MAX_CYLINDERS, disk);
        cylinders = Math.min(Pitches.cylindersToStore(disk), DmkHeader.MAX_CYLINDERS);
        sides = Math.max(1, disk.sides());
        original = before == null ? newHeader(disk) : before;
        old = before == null ? new DmkHeader(0, sides, DEFAULT_RECORD_SIZE, false) : DmkHeader.of(before, new Flaws());
        oldLeastTurn = old.minTurn(original);
        for (int trackIndex = 0; trackIndex < cylinders * 2; trackIndex++) {
            if (trackIndex % 2 < sides && (before == null || disk.written(trackIndex / 2, trackIndex % 2))) {
                fresh.put(trackIndex, measure(trackIndex / 2, trackIndex % 2));
            }
        }
    }

    private static ImageBytes newHeader(Disk disk) {
        byte[] header = new byte[DmkHeader.SIZE];
        header[0] = (byte) (disk.writeProtected() ? DmkHeader.PROTECTED : 0);
        return ImageBytes.wrap("", header);
    }

    private boolean wasStored(int cylinder, int side) {
        return cylinder < old.cylinders() && side < old.sides() && old.offset(cylinder, side) < original.size();
    }

    private DmkRecord oldRecord(int cylinder, int side) {
        return old.record(original, cylinder * old.sides() + side);
    }

    private Fresh measure(int cylinder, int side) {
        Track track = disk.track(cylinder, side);
        List<Sector> sectors = TrackDecoder.sectors(track);
        long fm = sectors.stream()
                .filter(sector -> sector.encoding() == Encoding.FM)
                .count();
        if (old.fmOnce() && fm > 0 && fm < sectors.size()) {
            losses.track(cylinder, side, "it mixes densities, and this file stores each FM byte only once");
        }
        int width = old.fmOnce() && fm > 0 && fm == sectors.size() ? 2 : 1;
        int natural = sectors.isEmpty() ? DmkTurn.nominal(0) : TrackImage.lengthOf(sectors);
        int before = wasStored(cylinder, side) ? new DmkTrack(oldRecord(cylinder, side), oldLeastTurn).turn() : 0;
        int turn = IntStream.of(DmkTurn.nominal(natural), before)
                .boxed()
                .min(Comparator.comparingInt(known -> Math.abs(known - natural)))
                .filter(known -> Math.abs(known - natural) <= natural * SAME_TURN)
                .orElse(natural);
        // An even revolution keeps doubled FM bytes in step across the index.
        return new Fresh(track, sectors, fm > 0 ? turn + turn % 2 : turn, width);
    }

    byte[] write() {
        Optional<byte[]> file = writeWith(old.recordSize(), false);
        if (file.isEmpty()) {
            int longest = fresh.values().stream().mapToInt(Fresh::slots).max().orElse(0);
            int needed = DmkRecord.TABLE_SIZE
                    + Math.max(longest, old.recordSize() - DmkRecord.TABLE_SIZE)
                    + DmkTurn.END.length;
            file = writeWith(
                    Math.min(DmkHeader.LARGEST_RECORD, (needed + RECORD_STEP - 1) / RECORD_STEP * RECORD_STEP), true);
        }
        return file.orElseThrow();
    }

    /** The file with records of a size; empty if a track needs longer ones, unless that is {@code lastResort}. */
    private Optional<byte[]> writeWith(int recordSize, boolean lastResort) {
        DmkHeader header = new DmkHeader(cylinders, sides, recordSize, old.fmOnce());
        int trailing = Math.max(0, original.size() - old.end());
        byte[] file = new byte[header.end() + trailing];
        original.buffer().get(0, file, 0, DmkHeader.SIZE).get(original.size() - trailing, file, header.end(), trailing);
        header.writeTo(file);
        for (int trackIndex = 0; trackIndex < cylinders * 2; trackIndex++) {
            int cylinder = trackIndex / 2;
            int side = trackIndex % 2;
            Fresh track = fresh.get(trackIndex);
            if (track != null) {
                ByteBuffer.wrap(file)
                        .put(
                                header.offset(cylinder, side),
                                encode(track, Math.min(track.slots(), recordSize - DmkRecord.TABLE_SIZE), recordSize));
            } else if (side < sides && wasStored(cylinder, side)) {
                int from = old.offset(cylinder, side);
                original.buffer()
                        .get(
                                from,
                                file,
                                header.offset(cylinder, side),
                                Math.min(old.recordSize(), original.size() - from));
            }
        }
        ImageBytes draft = ImageBytes.wrap("", file.clone());
        int minTurn = header.minTurn(draft);
        boolean kept = keepTurns(header, draft, minTurn, file);
        // Marks on the first tracks change what they show of the others.
        draft = ImageBytes.wrap("", file.clone());
        if (header.minTurn(draft) != minTurn) {
            minTurn = header.minTurn(draft);
            kept &= keepTurns(header, draft, minTurn, file);
        }
        if (!kept && !lastResort) {
            return Optional.empty();
        }
        reportLosses(header, ImageBytes.wrap("", file));
        return Optional.of(file);
    }

    /**
     * Marks the end of each revolution that would otherwise be misjudged, and returns whether there was room for that.
     */
    private boolean keepTurns(DmkHeader header, ImageBytes draft, int minTurn, byte[] file) {
        boolean othersChange = header.recordSize() != old.recordSize() || minTurn != oldLeastTurn;
        int capacity = header.recordSize() - DmkRecord.TABLE_SIZE;
        boolean kept = true;
        for (int number = 0; number < cylinders * sides; number++) {
            int cylinder = number / sides;
            int side = number % sides;
            Fresh track = fresh.get(cylinder * 2 + side);
            if (track == null ? !othersChange : track.track.isBlank()) {
                continue;
            }
            int expected = track == null ? oldLength(cylinder, side) : track.slots();
            if (expected == 0
                    || readsAs(new DmkTrack(header.record(draft, number), minTurn), expected, capacity, track)) {
                continue;
            }

            int start = header.offset(cylinder, side) + DmkRecord.TABLE_SIZE;
            if (expected + DmkTurn.END.length <= capacity) {
                Arrays.fill(file, start + expected, start + capacity, (byte) 0);
                ByteBuffer.wrap(file).put(start + expected, DmkTurn.END);
            } else {
                kept = false;
            }
        }
        return kept;
    }

    /** The slots in the revolution of a track that was not written, or 0 if it has no sectors to be timed by. */
    private int oldLength(int cylinder, int side) {
        return wasStored(cylinder, side) && !oldRecord(cylinder, side).ids().isEmpty()
                ? new DmkTrack(oldRecord(cylinder, side), oldLeastTurn).length()
                : 0;
    }

    /**
     * Whether a record with no mark gives a whole revolution of the given number of slots. What crosses the index needs
     * the mark.
     */
    private static boolean readsAs(DmkTrack found, int expected, int capacity, @Nullable Fresh track) {
        boolean wraps = expected < capacity && (found.wrapsAt(expected) || (track != null && track.crossesIndex()));
        return found.length() == expected && (expected <= capacity || track == null) && !wraps;
    }

    private void reportLosses(DmkHeader header, ImageBytes file) {
        int minTurn = header.minTurn(file);
        fresh.forEach((trackIndex, track) -> {
            DmkRecord record = header.record(file, trackIndex / 2 * sides + trackIndex % 2);
            losses.compare(trackIndex / 2, trackIndex % 2, track.sectors, new DmkTrack(record, minTurn).build());
        });
    }

    /**
     * A record with a revolution of the given number of slots, padded with its last byte, as programs that take it all
     * for a revolution expect.
     */
    private static byte[] encode(Fresh track, int length, int recordSize) {
        int width = track.width;
        TrackImage image = TrackImage.of(track.track, track.sectors, length * width);
        byte[] slots = image.slots();
        ByteBuffer record = ByteBuffer.allocate(recordSize).order(ByteOrder.LITTLE_ENDIAN);
        image.ids().stream()
                .limit(DmkRecord.TABLE_SIZE / 2)
                .forEach(id -> record.putChar((char) ((DmkRecord.TABLE_SIZE + id.slot() / width)
                        | (id.encoding() == Encoding.MFM ? DmkRecord.MFM : 0))));
        int phase = image.ids().isEmpty() ? 0 : image.ids().get(0).slot() % width;
        record.position(DmkRecord.TABLE_SIZE);
        for (int slot = phase; slot < slots.length; slot += width) {
            record.put(slots[slot]);
        }
        Arrays.fill(record.array(), record.position(), recordSize, record.get(record.position() - 1));
        return record.array();
    }
}
