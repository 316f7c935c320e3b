package org.trackzero.formats.flux;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.formats.common.ByteSink;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.ListedTrack;
import org.trackzero.formats.common.Losses;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.common.WritableFormat;

/** HxC's MFM format: a header, a table of tracks, and one revolution of cells for each track. */
public final class HxcMfmFormat extends WritableFormat {
    private static final String SIGNATURE = "HXCMFM\0";
    private static final int HEADER_SIZE = 19;
    private static final int ENTRY_SIZE = 11;
    private static final int MAX_TRACK_BYTES = 65_536;
    private static final byte SHUGART_INTERFACE = 7;

    /** 86Box sets this bit of the interface type for a table with other entries. */
    private static final int EXTENDED_TABLE = 0x80;

    private record Extent(long offset, int length) {
        byte[] read(ImageBytes image) {
            return Cursor.slice(image, offset, length);
        }
    }

    public HxcMfmFormat() {
        super("mfm", "HxC cells, one revolution for each track", "mfm");
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        return Evidence.NONE.and(
                image.has(0, SIGNATURE) && image.at(9) > 0 && image.at(9) <= 2,
                Clue.SIGNATURE,
                "it begins with HXCMFM");
    }

    /** Returns each track's extent, keyed by twice the cylinder plus the side. */
    private Map<Integer, Extent> readTable(ImageBytes image, Flaws flaws) {
        requireSignature(image, SIGNATURE);
        Cursor header = new Cursor(image, title(), SIGNATURE.length());
        int cylinders = header.u16();
        int sides = header.u8();
        header.limit(cylinders, Disk.MAX_CYLINDERS, "cylinders");
        header.limit(sides, 2, "sides");
        header.skip(4);
        if ((header.u8() & EXTENDED_TABLE) != 0) {
            throw createMismatch("it has the extended track table of 86Box");
        }
        Cursor table = header.at(header.u32());
        Map<Integer, Extent> extents = new HashMap<>();
        int truncatedCount = 0;
        for (int index = 0; index < cylinders * sides; index++) {
            int cylinder = table.u16();
            int side = table.u8();
            long length = table.u32();
            long offset = table.u32();
            if (cylinder >= Disk.MAX_CYLINDERS || side > 1) {
                throw table.damaged("table entry " + index + " gives cylinder " + cylinder + " side " + side
                        + ", expected cylinder 0 to " + (Disk.MAX_CYLINDERS - 1) + " and side 0 or 1");
            }
            table.limit(length, MAX_TRACK_BYTES, "bytes in a track");
            truncatedCount += length > 0 && offset + length > image.size() ? 1 : 0;
            extents.putIfAbsent(cylinder * 2 + side, new Extent(offset, (int) length));
        }
        if (truncatedCount > 0) {
            flaws.reportTruncation(title(), truncatedCount, cylinders * sides);
        }
        return extents;
    }

    @Override
    public ImageContents read(ImageBytes image) {
        Flaws flaws = new Flaws();
        Map<Integer, Supplier<Track>> tracks = new HashMap<>();
        readTable(image, flaws)
                .forEach((trackIndex, extent) ->
                        tracks.put(trackIndex, () -> HfeSide.decode(extent.read(image), false, 250)));
        Disk disk = ListedTrack.disk(tracks);
        disk.setPitch(Captures.pitch(disk.cylinders(), disk.sides(), disk::peek, flaws));
        return flaws.about(disk);
    }

    /** The header's spindle speed, which may be 0 for 300, and its data rate in kbit/s. */
    private record Timing(int rpm, int rate) {
        /** Returns the angle of one stored bit. */
        double getPitch() {
            return (double) Track.TURN * (rpm == 0 ? 300 : rpm) / 60 / (rate * 2_000);
        }
    }

    /** The tracks that are not written keep their cells, so the old timing stays unless a track is too fast for it. */
    private static Timing findTiming(Disk disk, @Nullable ImageBytes original) {
        double pitch = HfeFormat.bitPitch(disk, false);
        Timing needed =
                new Timing(HfeFormat.findRpm(pitch), pitch < TrackBuilder.standardPitch(Encoding.MFM) ? 500 : 250);
        Timing old = original == null ? needed : new Timing(Cursor.word(original, 10), Cursor.word(original, 12));
        return old.getPitch() >= pitch / 2.1 && old.getPitch() <= pitch * 1.05 ? old : needed;
    }

    @Override
    protected byte[] write(Disk disk, @Nullable ImageBytes original, Losses losses) {
        if (original != null && isUnwritten(disk)) {
            return original.toArray();
        }
        Map<Integer, Extent> old = original == null ? Map.of() : readTable(original, new Flaws());
        int cylinders = Pitches.cylindersToStore(disk);
        int sides = Math.max(1, disk.sides());
        Timing timing = findTiming(disk, original);
        HfeSideWriter writer = new HfeSideWriter(false, timing.rate, timing.getPitch());
        ByteBuffer header = ByteBuffer.allocate(HEADER_SIZE + cylinders * sides * ENTRY_SIZE)
                .order(ByteOrder.LITTLE_ENDIAN);
        header.put(SIGNATURE.getBytes(StandardCharsets.US_ASCII))
                .putChar((char) cylinders)
                .put((byte) sides)
                .putChar((char) timing.rpm)
                .putChar((char) timing.rate)
                .put(original == null ? SHUGART_INTERFACE : (byte) original.at(header.position()))
                .putInt(HEADER_SIZE);
        ByteSink cells = new ByteSink();
        for (int index = 0; index < cylinders * sides; index++) {
            int cylinder = index / sides;
            int side = index % sides;
            Extent extent = old.get(cylinder * 2 + side);
            byte[] track;
            if (original != null && extent != null && !disk.written(cylinder, side)) {
                track = extent.read(original);
            } else {
                HfeSideWriter.Side encoded = writer.encode(disk.peek(cylinder, side));
                track = encoded.toLength(encoded.length());
                losses.compare(cylinder, side, encoded.sectors(), writer.decode(track));
            }
            header.putChar((char) cylinder)
                    .put((byte) side)
                    .putInt(track.length)
                    .putInt(header.capacity() + cells.size());
            cells.writeBytes(track);
        }
        return ByteBuffer.allocate(header.capacity() + cells.size())
                .put(header.array())
                .put(cells.toByteArray())
                .array();
    }

    @Override
    public Set<Detail> drops() {
        return Set.of();
    }
}
