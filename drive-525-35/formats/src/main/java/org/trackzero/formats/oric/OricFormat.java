package org.trackzero.formats.oric;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.codec.Crc;
import org.trackzero.codec.DataRate;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.formats.common.ByteTrack;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.Losses;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.common.WritableFormat;

/**
 * The Oric's MFM_DISK: 6,400 bytes for each track, with no clocks. Its emulators check no CRC, and released disks have
 * stale ones, so every field is given a good CRC when it is read.
 */
public final class OricFormat extends WritableFormat {
    private static final String SIGNATURE = "MFM_DISK";
    private static final int SIDES = 8;
    private static final int CYLINDERS = 12;
    private static final int ORDER = 16;
    private static final int HEADER_SIZE = 256;

    // The order of the tracks.
    private static final int IN_SEQUENCE = 1;
    private static final int ALTERNATING = 2;

    private static final int RECORD_SIZE = 6_400;
    private static final int TURN = DataRate.STANDARD.bytesPerTurn(Encoding.MFM);
    private static final int ID_FIELD = 5;
    private static final int CRC_SIZE = 2;

    private record Header(int cylinders, int sides, boolean alternating) {
        int offset(int cylinder, int side) {
            return HEADER_SIZE + RECORD_SIZE * (alternating ? cylinder * sides + side : side * cylinders + cylinder);
        }

        int end() {
            return HEADER_SIZE + RECORD_SIZE * cylinders * sides;
        }
    }

    public OricFormat() {
        super("oric", "Oric MFM_DISK, whole tracks as bytes", "oric", "dsk");
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        return Evidence.NONE.and(image.has(0, SIGNATURE), Clue.SIGNATURE, "it begins with MFM_DISK");
    }

    @Override
    protected boolean matchesExtension(ImageBytes image) {
        return image.extension().equals("oric") || (hasOwnExtension(image) && image.has(0, SIGNATURE));
    }

    private Header header(ImageBytes image) {
        Cursor in = new Cursor(image, title(), HEADER_SIZE);
        in.limit(Cursor.longWord(image, SIDES), 2, "sides");
        in.limit(Cursor.longWord(image, CYLINDERS), Disk.MAX_CYLINDERS, "cylinders");
        return new Header(Cursor.word(image, CYLINDERS), image.at(SIDES), image.at(ORDER) == ALTERNATING);
    }

    @Override
    public ImageContents read(ImageBytes image) {
        requireSignature(image, SIGNATURE);
        Header header = header(image);
        Flaws flaws = new Flaws();
        int missingBytes = header.end() - image.size();
        flaws.setTrailerLength(-missingBytes);
        if (missingBytes > RECORD_SIZE - TURN) {
            flaws.reportTruncation(
                    title(), (missingBytes + RECORD_SIZE - 1) / RECORD_SIZE, header.cylinders * header.sides);
        }
        Disk disk = Disk.of(
                header.cylinders,
                header.sides,
                (cylinder, side) -> track(Cursor.slice(image, header.offset(cylinder, side), RECORD_SIZE)));
        disk.setPitch(Pitches.of(header.cylinders, header.sides, disk::peek));
        return flaws.about(disk);
    }

    /**
     * It does not copy the record. The bytes past a standard revolution are padding, unless a sector reaches into them.
     */
    private static Track track(byte[] record) {
        BitSet clocks = new BitSet();
        ByteTrack whole = new ByteTrack(record, clocks, new BitSet(), new BitSet());
        int end = 0;
        int at = 3;
        while (at + ID_FIELD + CRC_SIZE <= RECORD_SIZE) {
            if (record[at] != (byte) Marks.ID || record[at - 1] != (byte) 0xA1 || record[at - 2] != (byte) 0xA1) {
                at++;
                continue;
            }
            if (end == 0) {
                whole.restoreIndexMark(at);
            }
            int data = whole.restoreMarks(at);
            int length = 1 + (128 << (record[at + ID_FIELD - 1] & 3));
            end = seal(record, at, ID_FIELD);
            if (data >= 0 && data + length + CRC_SIZE <= RECORD_SIZE) {
                end = seal(record, data, length);
            }
            at = end;
        }
        return new ByteTrack(
                        Arrays.copyOf(record, end <= TURN ? TURN : RECORD_SIZE), clocks, new BitSet(), new BitSet())
                .build();
    }

    /** Writes a field's CRC, and returns the offset of its end. */
    private static int seal(byte[] record, int mark, int length) {
        int crc = Crc.update(Crc.AFTER_SYNCS, Arrays.copyOfRange(record, mark, mark + length), length);
        ByteBuffer.wrap(record).putChar(mark + length, (char) crc);
        return mark + length + CRC_SIZE;
    }

    @Override
    protected byte[] write(Disk disk, @Nullable ImageBytes original, Losses losses) {
        if (original != null && isUnwritten(disk)) {
            return original.toArray();
        }
        ImageBytes before = original == null ? newHeader() : original;
        Header old = header(before);
        Header header = new Header(Pitches.cylindersToStore(disk), Math.max(1, disk.sides()), old.alternating);
        int trailing = Math.max(0, before.size() - old.end());
        ByteBuffer file = ByteBuffer.allocate(header.end() + trailing).order(ByteOrder.LITTLE_ENDIAN);
        file.put(Cursor.slice(before, 0, HEADER_SIZE))
                .putInt(SIDES, header.sides)
                .putInt(CYLINDERS, header.cylinders);
        for (int cylinder = 0; cylinder < header.cylinders; cylinder++) {
            for (int side = 0; side < header.sides; side++) {
                boolean kept = cylinder < old.cylinders && side < old.sides && !disk.written(cylinder, side);
                file.put(
                        header.offset(cylinder, side),
                        kept
                                ? Cursor.slice(before, old.offset(cylinder, side), RECORD_SIZE)
                                : record(disk, cylinder, side, losses));
            }
        }
        return file.put(header.end(), Cursor.slice(before, old.end(), trailing)).array();
    }

    private static ImageBytes newHeader() {
        byte[] header = Arrays.copyOf(SIGNATURE.getBytes(StandardCharsets.US_ASCII), HEADER_SIZE);
        header[ORDER] = IN_SEQUENCE;
        return ImageBytes.wrap("", header);
    }

    private static byte[] record(Disk disk, int cylinder, int side, Losses losses) {
        Track track = disk.peek(cylinder, side);
        List<Sector> sectors = TrackDecoder.sectors(track);
        byte[] turn = ByteTrack.of(track, sectors, Math.min(ByteTrack.turnOf(sectors), RECORD_SIZE))
                .bytes();
        byte[] record = Arrays.copyOf(turn, RECORD_SIZE);
        Arrays.fill(record, turn.length, RECORD_SIZE, turn[turn.length - 1]);
        losses.compare(cylinder, side, sectors, track(record.clone()));
        return record;
    }

    @Override
    public Set<Detail> drops() {
        return Set.of();
    }
}
