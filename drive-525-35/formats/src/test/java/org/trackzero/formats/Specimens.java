package org.trackzero.formats;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.Model;
import org.trackzero.codec.Crc;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;

/** Images that are put together byte by byte, as their specifications say, and ways to look at what was read. */
final class Specimens {
    static final int DMK_TURN = 6_250;

    private Specimens() {}

    static ImageFormat format(String name) {
        return Model.named(name, new StandardFormats().models());
    }

    static ImageBytes named(String format, byte[] file) {
        return ImageBytes.wrap("a." + format(format).extensions().get(0), file);
    }

    static ImageContents read(String format, byte[] file) {
        return format(format).read(named(format, file));
    }

    static byte[] create(String format, Disk disk) {
        return format(format).create(disk, format(format).extensions().get(0));
    }

    static byte[] update(String format, Disk disk, byte[] file) {
        return format(format).update(disk, named(format, file));
    }

    static byte[] noise(int size) {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        return bytes;
    }

    /** One side of a PC disk, full of noise. */
    static Disk pcDisk(int cylinders) {
        return DiskLayout.named("pc-180").orElseThrow().resized(cylinders, 1).disk(noise(cylinders * 9 * 512));
    }

    static byte[] put(byte[] file, int offset, int... values) {
        IntStream.range(0, values.length).forEach(i -> file[offset + i] = (byte) values[i]);
        return file;
    }

    static byte[] put(byte[] file, int offset, String text) {
        return put(file, offset, text.chars().toArray());
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Stream.of(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    /** How many good sectors each cylinder has on side 0. */
    static int[] sectors(Disk disk) {
        return IntStream.range(0, disk.cylinders())
                .map(cylinder ->
                        TrackDecoder.goodSectors(disk.track(cylinder, 0)).size())
                .toArray();
    }

    static Sector first(Disk disk, int cylinder, int side) {
        return TrackDecoder.goodSectors(disk.track(cylinder, side)).get(0);
    }

    /** A one-sided DMK with no density flag, whose bytes are each stored once, and whose records are padded. */
    static byte[] dmk(int cylinders, int blank, Encoding encoding, int sectors, int turn, int record, int padding) {
        boolean mfm = encoding == Encoding.MFM;
        ByteBuffer file = ByteBuffer.allocate(16 + (cylinders + blank) * record).order(ByteOrder.LITTLE_ENDIAN);
        file.put(1, (byte) (cylinders + blank)).putChar(2, (char) record).put(4, (byte) 0x10);
        for (int cylinder = 0; cylinder < cylinders; cylinder++) {
            int start = 16 + cylinder * record;
            Arrays.fill(file.array(), start + 128, start + 128 + turn, (byte) (mfm ? 0x4E : 0xFF));
            Arrays.fill(file.array(), start + 128 + turn, start + record, (byte) padding);
            file.position(start + 128 + 16);
            for (int number = 0; number < sectors; number++) {
                int id = field(file, mfm, new byte[] {(byte) 0xFE, (byte) cylinder, 0, (byte) number, 1});
                file.putChar(start + number * 2, (char) ((id - start) | (mfm ? 0x8000 : 0)));
                field(file, mfm, put(noise(257), 0, 0xFB));
            }
        }
        return file.array();
    }

    /** Puts zeros, syncs, a field and its CRC, passes a gap, and says where the mark is. */
    private static int field(ByteBuffer file, boolean mfm, byte[] field) {
        file.put(mfm ? put(new byte[15], 12, 0xA1, 0xA1, 0xA1) : new byte[6]);
        int mark = file.position();
        int crc = Crc.update(mfm ? Crc.AFTER_SYNCS : Crc.PRESET, field, field.length);
        file.put(field).put((byte) (crc >> 8)).put((byte) crc).position(file.position() + (mfm ? 22 : 11));
        return mark;
    }

    /** An ImageDisk record at 250 kbit/s in MFM, of sectors that are numbered from 1 and each filled with one byte. */
    static byte[] imdTrack(int cylinder, int sectors, int sizeCode, int type) {
        byte[] record = put(new byte[5 + 3 * sectors], 0, 5, cylinder, 0, sectors, sizeCode);
        IntStream.range(0, sectors).forEach(i -> put(put(record, 5 + i, i + 1), 5 + sectors + 2 * i, type, 0xE5));
        return record;
    }

    static byte[] imd(int cylinders, IntFunction<byte[]> track) {
        byte[] comment = "IMD 1.18: 01/01/2000 00:00:00\r\n\032".getBytes(StandardCharsets.US_ASCII);
        return join(comment, join(IntStream.range(0, cylinders).mapToObj(track).toArray(byte[][]::new)));
    }

    /** A one-sided JV3 of 256-byte sectors in MFM. */
    static byte[] jv3(int cylinders, IntUnaryOperator sectors) {
        byte[] table = new byte[8_704];
        Arrays.fill(table, (byte) 0xFF);
        int count = 0;
        for (int cylinder = 0; cylinder < cylinders; cylinder++) {
            for (int number = 0; number < sectors.applyAsInt(cylinder); number++) {
                put(table, 3 * count++, cylinder, number, 0x80);
            }
        }
        return join(table, noise(count * 256));
    }

    /** An archive of files of so many sectors, full of noise. */
    static byte[] scl(int... lengths) {
        byte[] file = put(put(new byte[9], 0, "SINCLAIR"), 8, lengths.length);
        for (int length : lengths) {
            file = join(file, put(put(new byte[14], 0, "file    C"), 13, length));
        }
        byte[] body = join(file, noise(IntStream.of(lengths).sum() * 256));
        int sum = IntStream.range(0, body.length).map(i -> body[i] & 0xFF).sum();
        return join(body, put(new byte[4], 0, sum, sum >> 8, sum >> 16, sum >> 24));
    }

    /** It leaves no sector free. */
    static byte[] fullScl() {
        return scl(255, 255, 255, 255, 255, 255, 255, 255, 255, 249);
    }

    /** Noise with a FLEX system record, and so many sectors on the first cylinder and on each of the others. */
    static byte[] flex(int cylinders, int onFirst, int sectors) {
        byte[] file = noise((onFirst + (cylinders - 1) * sectors) * 256);
        Arrays.fill(file, 0, 0x300, (byte) 0);
        return put(file, 0x226, cylinders - 1, sectors);
    }

    /** One side of flux, one revolution a track, in ticks of 25 ns. A blank track is left out. */
    static byte[] scp(Disk disk, int flags) {
        ByteBuffer file = ByteBuffer.allocate(688 + disk.cylinders() * 120_000).order(ByteOrder.LITTLE_ENDIAN);
        file.put(new byte[] {'S', 'C', 'P', 0, (byte) 0x80, 1, 0, (byte) (disk.cylinders() * 2 - 2), (byte) flags, 0, 1
        });
        file.position(688);
        for (int cylinder = 0; cylinder < disk.cylinders(); cylinder++) {
            if (disk.track(cylinder, 0).spans().get(0) instanceof CellSpan span) {
                int start = file.position();
                file.putInt(16 + cylinder * 8, start).put(new byte[] {'T', 'R', 'K', (byte) (cylinder * 2)});
                file.putInt(Track.TURN / 25).putInt(0).putInt(16);
                int last = 0;
                for (int cell = 0; cell < span.cells().count(); cell++) {
                    if (span.cells().get(cell)) {
                        int ticks = (int) (span.reversalAt(cell) / 25);
                        file.putChar(Character.reverseBytes((char) (ticks - last)));
                        last = ticks;
                    }
                }
                file.putInt(start + 8, (file.position() - start - 16) / 2);
            }
        }
        return Arrays.copyOf(file.array(), file.position());
    }
}
