package org.trackzero.formats.flux;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.Mismatches;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.ListedTrack;
import org.trackzero.formats.common.StandardFormat;

/**
 * The Software Preservation Society's format: for each track, how its cells were mastered. This follows Keir Fraser's
 * published description. Only read.
 */
public final class IpfFormat extends StandardFormat {
    private static final String SIGNATURE = "CAPS\0\0\0\014";
    private static final int RECORD_HEADER = 12;
    private static final int CRC_OFFSET = 8;
    private static final int FIRST_ENCODER = 1;

    /** The fields of a track's IMGE record. Lengths are in cells. */
    private record Described(int trackIndex, long density, long start, long blocks, long key) {}

    public IpfFormat() {
        super("ipf", "Interchangeable Preservation Format, read only", "ipf");
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        return Evidence.NONE.and(image.has(0, SIGNATURE), Clue.SIGNATURE, "it begins with CAPS");
    }

    @Override
    public ImageContents read(ImageBytes image) {
        requireSignature(image, SIGNATURE);
        Flaws flaws = new Flaws();
        Map<Integer, Described> described = new TreeMap<>();
        Map<Long, Cursor> areas = new HashMap<>();
        boolean hasFlags = false;
        boolean hasRawTracks = false;
        ChecksumErrors errors = new ChecksumErrors(flaws);
        Cursor in = new Cursor(image, title(), 0);
        while (in.remaining() >= RECORD_HEADER) {
            int offset = in.position();
            String kind = new String(in.bytes(4), StandardCharsets.US_ASCII);
            long length = in.u32BigEndian();
            int storedCrc = (int) in.u32BigEndian();
            if (length < RECORD_HEADER || length - RECORD_HEADER > in.remaining()) {
                break;
            }
            Cursor record = in.take(length - RECORD_HEADER);
            byte[] checked = Cursor.slice(image, offset, (int) length);
            Arrays.fill(checked, CRC_OFFSET, RECORD_HEADER, (byte) 0);
            errors.verify("record", offset, storedCrc, checked);
            switch (kind) {
                case "INFO" -> hasFlags = fields(record, 2)[1] != FIRST_ENCODER;
                case "IMGE" -> describe(record, described);
                case "DATA" -> readArea(image, record, in, areas, errors);
                case "TRCK", "DUMP" -> hasRawTracks = true;
                default -> {}
            }
        }
        errors.reportTotal();
        if (described.isEmpty()) {
            throw hasRawTracks
                    ? createMismatch("it is a CT Raw dump, which is unsupported")
                    : in.damaged("it has no IMGE record");
        }
        Disk disk = ListedTrack.disk(tracks(described, areas, hasFlags, flaws));
        disk.setPitch(Captures.pitch(disk.cylinders(), disk.sides(), disk::peek, flaws));
        return flaws.about(disk);
    }

    /** Reports the first CRC-32 mismatch, and then their number. A stored value of 0 means that there is no CRC. */
    private static final class ChecksumErrors {
        private final Flaws flaws;
        private int count;

        ChecksumErrors(Flaws flaws) {
            this.flaws = flaws;
        }

        void verify(String subject, int offset, int storedCrc, byte[] bytes) {
            CRC32 crc = new CRC32();
            crc.update(bytes);
            if (storedCrc != 0 && storedCrc != (int) crc.getValue() && ++count == 1) {
                flaws.file("the " + subject + " at byte offset " + offset + " has a "
                        + Mismatches.describeChecksum(storedCrc, (int) crc.getValue(), Integer.BYTES));
            }
        }

        void reportTotal() {
            if (count > 1) {
                flaws.file(count + " records in total have a checksum mismatch");
            }
        }
    }

    private static long[] fields(Cursor record, int count) {
        long[] fields = new long[count];
        Arrays.setAll(fields, field -> record.u32BigEndian());
        return fields;
    }

    private static void describe(Cursor record, Map<Integer, Described> described) {
        long[] fields = fields(record, 14);
        record.limit(fields[0] + 1, Disk.MAX_CYLINDERS, "cylinders");
        record.limit(fields[1] + 1, 2, "sides");
        int trackIndex = (int) (fields[0] * 2 + fields[1]);
        described.put(trackIndex, new Described(trackIndex, fields[2], fields[6], fields[10], fields[13]));
    }

    /** A DATA record gives the length, the CRC and the key of the area that follows it. */
    private static void readArea(
            ImageBytes image, Cursor record, Cursor in, Map<Long, Cursor> areas, ChecksumErrors errors) {
        long[] fields = fields(record, 4);
        boolean whole = fields[0] <= in.remaining();
        if (whole) {
            errors.verify(
                    "track data", in.position(), (int) fields[2], Cursor.slice(image, in.position(), (int) fields[0]));
        }
        Cursor area = in.take(whole ? fields[0] : in.remaining());
        if (whole && areas.size() < 2 * Disk.MAX_CYLINDERS) {
            areas.put(fields[3], area);
        }
    }

    private Map<Integer, Supplier<Track>> tracks(
            Map<Integer, Described> described, Map<Long, Cursor> areas, boolean hasFlags, Flaws flaws) {
        Map<Integer, Supplier<Track>> tracks = new HashMap<>();
        int cut = 0;
        for (Described track : described.values()) {
            tracks.put(track.trackIndex, () -> Track.BLANK);
            Cursor area = areas.get(track.key);
            if (track.blocks == 0 || area == null) {
                cut += track.blocks == 0 ? 0 : 1;
                continue;
            }
            try {
                Track made = new IpfTrack(area, hasFlags).build(track.blocks, track.start, track.density);
                tracks.put(track.trackIndex, () -> made);
                if (!IpfTrack.knowsTiming(track.density)) {
                    flaws.warnTrack(
                            track.trackIndex,
                            "has the Amiga density type " + track.density + ", and was read at a constant data rate");
                }
            } catch (BadInputException malformed) {
                flaws.track(track.trackIndex, "reads as unformatted, because " + malformed.getMessage());
            }
        }
        if (cut > 0) {
            flaws.reportTruncation(title(), cut, described.size());
        }
        return tracks;
    }
}
