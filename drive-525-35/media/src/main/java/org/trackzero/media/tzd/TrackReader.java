package org.trackzero.media.tzd;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.api.part.BadInputException;

/** Reads what {@link NativeTracks} wrote, for one disk. It counts the heap that the tracks take, before they take it. */
final class TrackReader {
    private static final int MAX_REVOLUTIONS = 255;

    // Each is a little more than the densest flux capture that opens.
    private static final int MAX_TRACK_MEBIBYTES = 72;
    private static final int MAX_DISK_MEBIBYTES = 416;

    private static final int SPAN_BYTES = 48;
    private static final int MAX_REVERSALS_IN_SPAN = Track.TURN / 100;

    private long heapBytes;
    private long beforeTrack;

    long heapBytes() {
        return heapBytes;
    }

    Track unpack(byte[] packed) throws IOException {
        try (DataInputStream in = new DataInputStream(
                new BufferedInputStream(new InflaterInputStream(new ByteArrayInputStream(packed))))) {
            return read(in);
        }
    }

    Track read(DataInput in) throws IOException {
        beforeTrack = heapBytes;
        List<Cells> stored = new ArrayList<>();
        List<Track> revolutions = new ArrayList<>();
        for (int turns = count(in, MAX_REVOLUTIONS); turns > 0; turns--) {
            List<Span> spans = new ArrayList<>();
            int start = 0;
            int count = count(in, Track.TURN);
            take((long) count * SPAN_BYTES);
            while (spans.size() < count) {
                int end = in.readInt();
                int type = in.readUnsignedByte();
                spans.add(
                        switch (type) {
                            case NativeTracks.WEAK -> new Span.Weak(start, end);
                            case NativeTracks.SILENT -> new Span.Silent(start, end);
                            case NativeTracks.CELLS ->
                                new CellSpan(start, end, readCells(in, stored), finite(in), finite(in), in.readInt());
                            case NativeTracks.FLUX -> readFlux(in, start, end);
                            default -> throw new IOException("unknown span type " + type);
                        });
                start = end;
            }
            revolutions.add(Track.of(spans));
        }
        return Track.ofRevolutions(revolutions);
    }

    private void take(long bytes) {
        heapBytes += bytes;
        if (heapBytes > (long) MAX_DISK_MEBIBYTES << 20 || heapBytes - beforeTrack > MAX_TRACK_MEBIBYTES << 20) {
            throw new BadInputException("too large for a floppy image: unpacked, the limit is " + MAX_TRACK_MEBIBYTES
                    + " MiB for a track and " + MAX_DISK_MEBIBYTES + " MiB in all");
        }
    }

    private static int count(DataInput in, int maximum) throws IOException {
        int count = in.readInt();
        if (count < 0 || count > maximum) {
            throw new IOException("invalid count " + count + ", expected 0 to " + maximum);
        }
        return count;
    }

    private static double finite(DataInput in) throws IOException {
        double value = in.readDouble();
        if (!Double.isFinite(value)) {
            throw new IOException("invalid angle " + value);
        }
        return value;
    }

    private Cells readCells(DataInput in, List<Cells> stored) throws IOException {
        int number = count(in, stored.size());
        if (number == stored.size()) {
            Cells.Builder cells = new Cells.Builder();
            int count = count(in, Track.TURN);
            take(SPAN_BYTES + count / Byte.SIZE);
            for (int left = count; left > 0; left -= Long.SIZE) {
                cells.append(in.readLong(), Math.min(left, Long.SIZE));
            }
            stored.add(cells.build());
        }
        return stored.get(number);
    }

    private FluxSpan readFlux(DataInput in, int start, int end) throws IOException {
        int count = count(in, MAX_REVERSALS_IN_SPAN);
        take((long) count * Integer.BYTES);
        int[] angles = new int[count];
        int angle = start;
        int shift = 0;
        for (int done = 0; done < count; ) {
            // Each reversal that is left takes at least a byte, so this never reads too far.
            byte[] groups = new byte[count - done];
            in.readFully(groups);
            for (byte group : groups) {
                angle += (group & (NativeTracks.MORE - 1)) << shift;
                shift = group < 0 ? shift + NativeTracks.GROUP : 0;
                if (shift == 0) {
                    angles[done++] = angle;
                } else if (shift >= Integer.SIZE) {
                    throw new IOException("a flux interval exceeds 32 bits");
                }
            }
        }
        return FluxSpan.of(start, end, angles);
    }
}
