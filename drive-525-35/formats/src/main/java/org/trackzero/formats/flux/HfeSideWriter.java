package org.trackzero.formats.flux;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.Revolutions;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.codec.TrackDecoder;

/**
 * Encodes tracks as the sides of HFE cylinders.
 *
 * @param rate the header's, in kbit/s
 * @param bitPitch the angle of one stored bit at that rate
 */
record HfeSideWriter(boolean opcodes, int rate, double bitPitch) {
    /** Gap bytes repeat after this many bits, in MFM and in FM at two bits a cell. */
    private static final int GAP_PERIOD = 32;

    /** More bits than a side can hold, at which encoding stops. */
    private static final int MAX_BITS = 300_000;

    /** A side that can still be brought to the length of the other. A fixed one cannot change its cells. */
    record Side(int length, boolean fixed, List<Sector> sectors, IntFunction<byte[]> resize) {
        byte[] toLength(int bytes) {
            return resize.apply(bytes);
        }
    }

    Track decode(byte[] bytes) {
        return HfeSide.decode(bytes, opcodes, rate);
    }

    Side keep(byte[] bytes) {
        return new Side(bytes.length, !decode(bytes).isBlank(), List.of(), length -> padded(bytes, length));
    }

    Side encode(Track track) {
        List<Sector> sectors = TrackDecoder.sectors(track);
        Track flat = Revolutions.flatten(track);
        if (opcodes) {
            byte[] bytes = withOpcodes(flat);
            return new Side(bytes.length, false, sectors, length -> padded(bytes, length));
        }
        Cells.Builder builder = new Cells.Builder();
        flat.spans().forEach(span -> append(span, builder));
        Cells bits = builder.build();
        return new Side((bits.count() + 7) / 8, false, sectors, length -> resized(bits, length * 8, sectors));
    }

    /** The length for both sides: the one that they had, if that will do. */
    int commonLength(List<Side> sides, int before) {
        int longest = sides.stream().mapToInt(Side::length).max().orElse(0);
        if (opcodes) {
            return Math.max(longest, before);
        }
        return sides.stream().anyMatch(Side::fixed) || Math.abs(longest - before) < before / 100
                ? before
                : Math.max(1, longest);
    }

    private byte[] padded(byte[] bytes, int length) {
        byte[] padded = Arrays.copyOf(bytes, length);
        Arrays.fill(padded, Math.min(length, bytes.length), length, (byte) (opcodes ? HfeSide.NOTHING : 0));
        return padded;
    }

    private int bitsPerCell(CellSpan span) {
        // FM is looked for at two bits a cell. Slower cells get one each, in a shorter track or at a slower rate.
        boolean slow = span.pitch() > TrackBuilder.standardPitch(Encoding.FM) * 1.25;
        return slow ? 1 : (int) Math.max(1, Math.round(span.pitch() / bitPitch));
    }

    private void append(Span span, Cells.Builder bits) {
        if (span instanceof CellSpan cells) {
            int each = bitsPerCell(cells);
            int end = cells.cellFrom(span.end());
            for (int cell = cells.cellFrom(span.start()); cell < end && bits.count() < MAX_BITS; cell++) {
                appendZeros(each - 1, bits);
                bits.append(cells.cells().get(cell) ? 1 : 0, 1);
            }
        } else {
            appendZeros(bitsIn(span), bits);
        }
    }

    private int bitsIn(Span span) {
        return (int) (Math.round(span.end() / bitPitch) - Math.round(span.start() / bitPitch));
    }

    private static void appendZeros(int count, Cells.Builder bits) {
        for (int left = count; left > 0; left -= Long.SIZE) {
            bits.append(0, Math.min(left, Long.SIZE));
        }
    }

    /** Lengthens or shortens the widest gap between sectors. */
    private static byte[] resized(Cells bits, int count, List<Sector> sectors) {
        int excess = bits.count() - count;
        int middle = (int) ((double) widestGap(sectors) / Track.TURN * bits.count());
        int seam = Math.max(0, Math.min(Math.min(count, bits.count()), middle - Math.max(0, excess) / 2));
        byte[] bytes = new byte[count / 8];
        for (int i = 0; i < count; i++) {
            int from = i;
            if (i >= seam) {
                from = i + excess >= seam ? i + excess : seam - GAP_PERIOD + (i - seam) % GAP_PERIOD;
            }
            if (from >= 0 && bits.get(from)) {
                bytes[i / 8] |= (byte) (0x80 >> (i % 8));
            }
        }
        return bytes;
    }

    /** The angle of its middle. */
    private static int widestGap(List<Sector> sectors) {
        int widest = 0;
        int middle = Track.TURN;
        for (int i = 0; i < sectors.size(); i++) {
            int end = sectors.get(i).end();
            int next = i + 1 < sectors.size()
                    ? sectors.get(i + 1).start()
                    : sectors.get(0).start() + Track.TURN;
            if (next - end > widest) {
                widest = next - end;
                middle = (end + widest / 2) % Track.TURN;
            }
        }
        return middle;
    }

    private byte[] withOpcodes(Track track) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(HfeSide.INDEX);
        Cells.Builder pending = new Cells.Builder();
        long current = 0;
        for (Span span : track.spans()) {
            double pitch = span instanceof CellSpan cells ? cells.pitch() / bitsPerCell(cells) : bitPitch;
            long time = Math.max(
                    1, Math.min(HfeSide.NOTHING - 1, Math.round(HfeSide.RATE_UNITS / rate * pitch / bitPitch)));
            if (time != current || span instanceof Span.Weak) {
                flush(pending, out);
            }
            if (time != current) {
                out.write(HfeSide.RATE);
                out.write((int) time);
                current = time;
            }
            if (span instanceof Span.Weak) {
                for (int left = bitsIn(span); left > 0; left -= 8) {
                    write(HfeSide.WEAK, Math.min(left, 8), out);
                }
            } else {
                append(span, pending);
            }
        }
        flush(pending, out);
        return out.toByteArray();
    }

    private static void flush(Cells.Builder pending, ByteArrayOutputStream out) {
        Cells bits = pending.build();
        pending.clear();
        for (int at = 0; at < bits.count(); ) {
            int count = Math.min(8, bits.count() - at);
            // A whole byte that starts with four reversals would be an opcode.
            if (count == 8 && (bits.before(at + count) & 0xFF) >= HfeSide.NOTHING) {
                count--;
            }
            at += count;
            write((int) bits.before(at) & ((1 << count) - 1), count, out);
        }
    }

    private static void write(int value, int bits, ByteArrayOutputStream out) {
        if (bits < 8) {
            out.write(HfeSide.SKIP);
            out.write(8 - bits);
        }
        out.write(value);
    }
}
