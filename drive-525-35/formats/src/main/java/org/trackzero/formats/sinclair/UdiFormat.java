package org.trackzero.formats.sinclair;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.Mismatches;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.formats.common.ByteSink;
import org.trackzero.formats.common.ByteTrack;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.ListedTrack;
import org.trackzero.formats.common.Losses;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.common.WritableFormat;
import org.trackzero.formats.common.Zlib;

/** The Spectrum's Ultra Disk Image: each track's bytes, and a bit for each that returns whether it lacks a clock. */
public final class UdiFormat extends WritableFormat {
    private static final String SIGNATURE = "UDI!";
    private static final int LENGTH = 4;
    private static final int LAST_CYLINDER = 9;
    private static final int LAST_SIDE = 10;
    private static final int EXTRA_LENGTH = 12;
    private static final int HEADER_SIZE = 16;

    // A track's type. The last three are Fuse's: each adds a row of bits, or packs the track.
    private static final int MFM = 0;
    private static final int FM = 1;
    private static final int MIXED = 2;
    private static final int WITH_WEAK = 0x80;
    private static final int PACKED = 0xF0;

    private static final int LONGEST_TRACK = 16_384;

    /** A track's byte range in the file, and what it holds. */
    private record Stored(int start, int end, Supplier<Track> track) {}

    public UdiFormat() {
        super("udi", "ZX Spectrum, whole tracks as bytes", "udi");
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        return Evidence.NONE.and(
                image.has(0, SIGNATURE) && image.at(LAST_SIDE) <= 1, Clue.SIGNATURE, "it has a UDI header");
    }

    @Override
    public ImageContents read(ImageBytes image) {
        if (image.has(0, "udi!")) {
            throw new BadInputException("the UDI image has the signature 'udi!' of an unsupported compression method");
        }
        requireSignature(image, SIGNATURE);
        Flaws flaws = new Flaws();
        Map<Integer, Supplier<Track>> tracks = new HashMap<>();
        records(image, flaws).forEach((trackIndex, stored) -> tracks.put(trackIndex, stored.track));
        if (Cursor.longWord(image, LENGTH) == image.size() - 4) {
            verifyChecksum(image, flaws);
        }
        Disk disk = ListedTrack.disk(tracks);
        disk.setPitch(Pitches.of(disk.cylinders(), disk.sides(), disk::peek));
        return flaws.about(disk);
    }

    private Map<Integer, Stored> records(ImageBytes image, Flaws flaws) {
        Cursor in = new Cursor(image, title(), HEADER_SIZE + Cursor.longWord(image, EXTRA_LENGTH));
        int sides = image.at(LAST_SIDE) + 1;
        in.limit(sides, 2, "sides");
        int total = (image.at(LAST_CYLINDER) + 1) * sides;
        Map<Integer, Stored> records = new TreeMap<>();
        for (int track = 0; track < total; track++) {
            int trackIndex = track / sides * 2 + track % sides;
            int start = in.position();
            long size = recordSize(image, start);
            if (size > in.remaining()) {
                flaws.reportTruncation(title(), total - track, total);
                break;
            }
            Optional<ByteTrack> bytes = parse(in.take(size));
            if (bytes.isEmpty()) {
                flaws.track(
                        trackIndex,
                        String.format(
                                Locale.ROOT,
                                "has an invalid or unsupported record of type 0x%02X at byte offset %d, so it reads as unformatted",
                                image.at(start),
                                start));
            }
            records.put(
                    trackIndex,
                    new Stored(
                            start,
                            in.position(),
                            () -> bytes.map(ByteTrack::build).orElse(Track.BLANK)));
        }
        flaws.setComment(image, in.position(), records.size() < total ? 0 : in.remaining() - 4);
        return records;
    }

    private static boolean isPlain(int type) {
        return (type & ~WITH_WEAK) <= MIXED;
    }

    /** The bytes of a plain track and of its rows of bits. */
    private static int bodySize(int type, int length) {
        return length + (length + 7) / 8 * (1 + Integer.bitCount(type & (MIXED | WITH_WEAK)));
    }

    private static long recordSize(ImageBytes image, int start) {
        int type = image.at(start);
        if (type == PACKED) {
            return 7L + Cursor.word(image, start + 1);
        }
        return isPlain(type)
                ? 3 + bodySize(type, Cursor.word(image, start + 1))
                : 5 + Cursor.longWord(image, start + 1);
    }

    private static Optional<ByteTrack> parse(Cursor in) {
        int first = in.u8();
        in.skip(first == PACKED ? 2 : 0);
        int type = first == PACKED ? in.u8() : first;
        int length = in.u16();
        if (!isPlain(type) || length > LONGEST_TRACK) {
            return Optional.empty();
        }
        byte[] stored = in.bytes(in.remaining());
        return (first == PACKED ? Zlib.unpack(stored, bodySize(type, length)) : Optional.of(stored)).map(body -> {
            Cursor rows = new Cursor(ImageBytes.wrap("", body), "UDI", 0);
            byte[] bytes = rows.bytes(length);
            int row = (length + 7) / 8;
            BitSet clocks = BitSet.valueOf(rows.bytes(row));
            BitSet fm = BitSet.valueOf(rows.bytes((type & MIXED) == 0 ? 0 : row));
            fm.set(0, (type & FM) == 0 ? 0 : length);
            return new ByteTrack(bytes, clocks, fm, BitSet.valueOf(rows.bytes(rows.remaining())));
        });
    }

    /** Some programs wrote the standard CRC-32 instead. */
    private static void verifyChecksum(ImageBytes image, Flaws flaws) {
        byte[] body = Cursor.slice(image, 0, image.size() - 4);
        int stored = (int) Cursor.longWord(image, body.length);
        int computed = sum(body);
        CRC32 standardCrc = new CRC32();
        standardCrc.update(body);
        if (stored != computed && stored != (int) standardCrc.getValue()) {
            flaws.file(Mismatches.describeChecksum(stored, computed, 4));
        }
    }

    /** Like CRC-32, but it shifts with the sign, and is inverted around each byte. */
    private static int sum(byte[] bytes) {
        int sum = -1;
        for (byte value : bytes) {
            sum = ~sum ^ (value & 0xFF);
            for (int bit = 0; bit < 8; bit++) {
                sum = (sum >> 1) ^ (-(sum & 1) & 0xEDB88320);
            }
            sum = ~sum;
        }
        return sum;
    }

    @Override
    protected byte[] write(Disk disk, @Nullable ImageBytes original, Losses losses) {
        if (original != null && isUnwritten(disk)) {
            return original.toArray();
        }
        ImageBytes old =
                original == null ? ImageBytes.wrap("", SIGNATURE.getBytes(StandardCharsets.US_ASCII)) : original;
        Map<Integer, Stored> kept = original == null ? Map.of() : records(original, new Flaws());
        int cylinders = Math.max(1, Pitches.cylindersToStore(disk));
        int sides = Math.max(1, disk.sides());
        ByteSink out = new ByteSink();
        out.writeBytes(Cursor.slice(old, 0, HEADER_SIZE + (int) Cursor.longWord(old, EXTRA_LENGTH)));
        for (int track = 0; track < cylinders * sides; track++) {
            int cylinder = track / sides;
            int side = track % sides;
            Stored stored = kept.get(cylinder * 2 + side);
            out.writeBytes(
                    stored == null || disk.written(cylinder, side)
                            ? record(disk, cylinder, side, losses)
                            : Cursor.slice(old, stored.start, stored.end - stored.start));
        }
        // A comment may follow the last track.
        boolean whole = kept.size() == (old.at(LAST_CYLINDER) + 1) * (old.at(LAST_SIDE) + 1);
        int end = kept.values().stream().mapToInt(Stored::end).max().orElse(0);
        out.writeBytes(Cursor.slice(old, end, whole ? Math.max(0, old.size() - 4 - end) : 0));
        return appendChecksum(ByteBuffer.wrap(out.toByteArray())
                .put(LAST_CYLINDER, (byte) (cylinders - 1))
                .put(LAST_SIDE, (byte) (sides - 1))
                .array());
    }

    private static byte[] record(Disk disk, int cylinder, int side, Losses losses) {
        Track track = disk.peek(cylinder, side);
        List<Sector> sectors = TrackDecoder.sectors(track);
        ByteTrack made = ByteTrack.of(track, sectors, Math.min(ByteTrack.turnOf(sectors), LONGEST_TRACK));
        losses.compare(cylinder, side, sectors, made.build());
        byte[] bytes = made.bytes();
        int single = made.fm().cardinality();
        int type = single == 0 ? MFM : single == bytes.length ? FM : MIXED;
        int row = (bytes.length + 7) / 8;
        return ByteBuffer.allocate(3 + bodySize(type, bytes.length))
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) type)
                .putChar((char) bytes.length)
                .put(bytes)
                .put(Arrays.copyOf(made.clocks().toByteArray(), row))
                .put(Arrays.copyOf(made.fm().toByteArray(), type == MIXED ? row : 0))
                .array();
    }

    @Override
    public Set<Detail> drops() {
        return Set.of();
    }

    @Override
    public byte[] withComment(byte[] image, String comment) {
        int end = image.length - 4;
        byte[] text = (comment + "\0").getBytes(StandardCharsets.ISO_8859_1);
        return appendChecksum(ByteBuffer.allocate(end + text.length)
                .put(image, 0, end)
                .put(text)
                .array());
    }

    /** Also stores the length of {@code body} in its header. */
    private static byte[] appendChecksum(byte[] body) {
        ByteBuffer.wrap(body).order(ByteOrder.LITTLE_ENDIAN).putInt(LENGTH, body.length);
        return ByteBuffer.allocate(body.length + 4)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(body)
                .putInt(sum(body))
                .array();
    }
}
