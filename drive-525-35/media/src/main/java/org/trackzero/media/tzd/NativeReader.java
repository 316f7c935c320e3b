package org.trackzero.media.tzd;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.Mismatches;

/** Reads one file of either version of {@link NativeFormat}. Every track is checked at once. */
public final class NativeReader {
    private static final int HEADER = NativeFormat.SIGNATURE.length() + 1;
    private static final int GEOMETRY = 5;
    private static final int CHUNK = 1 << 16;

    /** Once the tracks take this many bytes of heap, the rest are dropped, and made again on first use. */
    private static final int MAX_CACHED_BYTES = 8 << 20;

    private interface Stored {
        Track track() throws IOException;
    }

    private final Slices file;
    private final int end;
    private final TrackReader reader = new TrackReader();
    private final List<Stored> tracks = new ArrayList<>();

    public NativeReader(Slices file, int size) {
        this.file = file;
        end = size - Integer.BYTES;
    }

    /** The disk reads from the file for as long as it makes tracks. */
    public Disk disk() throws IOException {
        int size = end + Integer.BYTES;
        byte[] start = file.read(0, Math.min(size, HEADER - 1));
        if (!new String(start, StandardCharsets.ISO_8859_1).equals(NativeFormat.SIGNATURE)) {
            throw new BadInputException("not an image in TZD format: "
                    + Mismatches.describeSignature(ByteBuffer.wrap(start), NativeFormat.SIGNATURE));
        }
        if (end < HEADER) {
            throw new BadInputException("the TZD image is truncated: it has " + size + " bytes, expected at least "
                    + (HEADER + Integer.BYTES));
        }
        int version = file.read(HEADER - 1, 1)[0] & 0xFF;
        if (version < 1 || version > NativeFormat.VERSION) {
            throw new BadInputException(
                    "unsupported TZD version " + version + ", expected 1 to " + NativeFormat.VERSION);
        }
        requireChecksum();
        try {
            return version == 1 ? readOneStream() : readTrackByTrack();
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new IOException(
                    "invalid data in track record " + tracks.size()
                            + (e instanceof IOException && e.getMessage() != null ? ": " + e.getMessage() : ""),
                    e);
        }
    }

    private void requireChecksum() throws IOException {
        CRC32 crc = new CRC32();
        for (int at = 0; at < end; at += CHUNK) {
            crc.update(file.read(at, Math.min(CHUNK, end - at)));
        }
        if ((int) crc.getValue() != intAt(end)) {
            throw new IOException(Mismatches.describeChecksum(intAt(end), (int) crc.getValue(), Integer.BYTES));
        }
    }

    private int intAt(int offset) throws IOException {
        return ByteBuffer.wrap(file.read(offset, Integer.BYTES)).getInt();
    }

    private Disk readTrackByTrack() throws IOException {
        Disk disk = emptyDisk(new DataInputStream(new ByteArrayInputStream(file.read(HEADER, GEOMETRY))));
        for (int at = HEADER + GEOMETRY; tracks.size() < disk.cylinders() * disk.sides(); ) {
            int start = at + Integer.BYTES;
            int length = intAt(at);
            if (length < 0 || length > end - start) {
                throw new IOException("invalid track length " + length + " at byte offset " + at + ", expected 0 to "
                        + (end - start));
            }
            Track track = reader.unpack(file.read(start, length));
            tracks.add(isSmall() ? () -> track : () -> new TrackReader().unpack(file.read(start, length)));
            at = start + length;
        }
        return finished(disk);
    }

    private Disk readOneStream() throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(
                new GZIPInputStream(new ByteArrayInputStream(file.read(HEADER, end - HEADER)))))) {
            Disk disk = emptyDisk(in);
            while (tracks.size() < disk.cylinders() * disk.sides()) {
                Track track = reader.read(in);
                byte[] packed = isSmall() ? new byte[0] : NativeTracks.pack(track);
                tracks.add(isSmall() ? () -> track : () -> new TrackReader().unpack(packed));
            }
            return finished(disk);
        }
    }

    private boolean isSmall() {
        return reader.heapBytes() <= MAX_CACHED_BYTES;
    }

    private Disk emptyDisk(DataInputStream in) throws IOException {
        int cylinders = in.readUnsignedShort();
        int sides = in.readUnsignedByte();
        Disk disk = Disk.of(cylinders, sides, (cylinder, side) -> {
            try {
                return tracks.get(cylinder * sides + side).track();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        disk.setPitch(NativeFormat.PITCHES.get(in.readUnsignedByte()));
        disk.setWriteProtected(in.readBoolean());
        return disk;
    }

    private Disk finished(Disk disk) {
        if (isSmall()) {
            disk.detach();
        }
        return disk;
    }
}
