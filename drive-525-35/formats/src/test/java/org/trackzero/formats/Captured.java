package org.trackzero.formats;

import static org.trackzero.formats.Specimens.join;
import static org.trackzero.formats.Specimens.put;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.Crc;

/** Images in the formats that are only read, put together as their descriptions say. */
final class Captured {
    private static final HexFormat HEX = HexFormat.of();

    private Captured() {}

    private static int telediskCrc(byte[] bytes) {
        BigInteger rest = new BigInteger(1, bytes).shiftLeft(16);
        while (rest.bitLength() > 16) {
            rest = rest.xor(BigInteger.valueOf(0x1A097).shiftLeft(rest.bitLength() - 17));
        }
        return rest.intValue();
    }

    /** One track, whose three sectors of 128 bytes hold "ab" again and again, each coded in another way. */
    static byte[] teledisk(int rate, int flagsOfSecond) {
        byte[] header = {'T', 'D', 0, 0, 21, (byte) rate, 1, 0, 0, 1};
        int crc = telediskCrc(header);
        byte[] file = join(header, put(new byte[6], 0, crc, crc >> 8, 3, 0, 0, telediskCrc(new byte[] {3, 0, 0})));
        List<String> coded = List.of("00" + "6162".repeat(64), "0140006162", "0200026162013f6162");
        for (int i = 0; i < coded.size(); i++) {
            byte[] data = HEX.parseHex(coded.get(i));
            int check = telediskCrc(HEX.parseHex("6162".repeat(64)));
            file = join(file, put(new byte[8], 2, i + 1, 0, i == 1 ? flagsOfSecond : 0, check, data.length), data);
        }
        return put(join(file, new byte[4]), file.length, 0xFF);
    }

    private static int[] reversals(Track track) {
        CellSpan span = (CellSpan) track.spans().get(0);
        return IntStream.range(0, span.cells().count())
                .filter(span.cells()::get)
                .map(cell -> (int) span.reversalAt(cell))
                .toArray();
    }

    /** One track, as reversals or in the older kind as stretches of each polarity. */
    static byte[] mfi(Track track, boolean older) {
        int[] angles = reversals(track);
        ByteBuffer items = ByteBuffer.allocate(4 * angles.length).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < angles.length; i++) {
            items.putInt((angles[i] - (i == 0 ? 0 : angles[i - 1])) | (older ? i % 2 << 28 : 0));
        }
        Deflater deflater = new Deflater();
        deflater.setInput(items.array());
        deflater.finish();
        byte[] packed = new byte[items.capacity()];
        int length = deflater.deflate(packed);
        deflater.end();
        ByteBuffer header = ByteBuffer.wrap(put(new byte[48], 0, older ? "MESSFLOPPYIMAGE" : "MAMEFLOPPYIMAGE"))
                .order(ByteOrder.LITTLE_ENDIAN);
        header.putInt(16, 1).putInt(20, 1).putInt(32, 48).putInt(36, length).putInt(40, items.capacity());
        return join(header.array(), Arrays.copyOf(packed, length));
    }

    /**
     * One revolution in ticks of 40 ns, with times of each length and fillers. As on the device, an index is told late.
     */
    static byte[] kryoFlux(Track track) {
        ByteArrayOutputStream times = new ByteArrayOutputStream();
        times.write(200);
        int last = 0;
        for (int angle : reversals(track)) {
            int ticks = angle / 40 - last;
            last += ticks;
            times.writeBytes(
                    switch (times.size() % 3) {
                        case 0 -> put(new byte[2], 0, ticks >> 8, ticks);
                        case 1 -> put(new byte[5], 0, 9, 13, 12, ticks >> 8, ticks);
                        default -> put(new byte[2], 0, 8, ticks);
                    });
        }
        ByteBuffer blocks =
                ByteBuffer.allocate(37).order(ByteOrder.LITTLE_ENDIAN).put((byte) 200);
        blocks.putInt(0x000C020D).putInt(1).putLong(0);
        blocks.putInt(0x000C020D)
                .putInt(times.size())
                .putLong(Track.TURN / 40 - last)
                .putInt(0x0D0D0D0D);
        return join(HEX.parseHex("0d040200" + "6100"), times.toByteArray(), blocks.array());
    }

    /** One track of seven blocks, each a sector of 128 bytes of 0xE5 whose gap has two streams. The last may be weak. */
    static byte[] ipf(int density, int startCell, boolean weak) {
        int blocks = 7;
        int gap = 2 * 8 * 700 + 1;
        ByteBuffer area = ByteBuffer.allocate(4_096).position(blocks * 32);
        area.put(HEX.parseHex("22084e00" + "216022080000"));
        for (int block = 0; block < blocks; block++) {
            int start = area.position();
            String sync = "2106448944894489";
            String data = "e5".repeat(128);
            String field = weak && block == blocks - 1
                    ? "2241fb" + data.substring(128) + "2540" + "22020000"
                    : "2283" + withCrc("fb" + data);
            area.put(HEX.parseHex(sync + "2207" + withCrc("fe00000" + (block + 1) + "00") + "2322" + "4e".repeat(22)
                    + "00".repeat(12) + sync + field + "00"));
            int cells = 16 * (3 + 7 + 34 + 3 + 131);
            area.put(block * 32, numbers(cells, gap, blocks * 32, 1, 1, 3, 0, start));
        }
        return join(
                record("CAPS"),
                record("INFO", 1, 2),
                record("IMGE", 0, 0, density, 1, 0, 0, startCell, 0, 0, 0, blocks, 0, 0, 1),
                record("DATA", area.position(), 0, 0, 1),
                Arrays.copyOf(area.array(), area.position()));
    }

    private static String withCrc(String field) {
        return field + HEX.toHexDigits((char) Crc.update(Crc.AFTER_SYNCS, HEX.parseHex(field), field.length() / 2));
    }

    private static byte[] numbers(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
        bytes.asIntBuffer().put(values);
        return bytes.array();
    }

    private static byte[] record(String kind, int... fields) {
        byte[] record = join(put(new byte[4], 0, kind), numbers(12 + 4 * fields.length, 0), numbers(fields));
        CRC32 crc = new CRC32();
        crc.update(record);
        return ByteBuffer.wrap(record).putInt(8, (int) crc.getValue()).array();
    }
}
