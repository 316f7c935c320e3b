package org.trackzero.images;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.Deflater;
import org.trackzero.api.disk.Disk;
import org.trackzero.codec.DiskLayout;
import org.trackzero.filing.EmptyDisks;

/** A fuzzer's first inputs for the formats that are only read, or whose whole images are large. */
final class SmallImages {
    private SmallImages() {}

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    private static byte[] start(String layoutName, String extension, int length) {
        DiskLayout layout = DiskLayout.named(layoutName).orElseThrow();
        Disk disk = EmptyDisks.withFilingSystem(layout).map(layout::disk).orElseGet(layout::formatted);
        byte[] start = Arrays.copyOf(Samples.IMAGES.create(disk, "a." + extension), length);
        start[length - 1] = 0;
        return start;
    }

    static List<byte[]> of(String parser) {
        return switch (parser) {
            case "scl" -> List.of(Arrays.copyOf(hex("53494e434c414952 01 4120202020202020 43 0080 0001 01"), 23 + 256));
            case "trd" -> List.of(start("trdos-40", "trd", 4_096));
            case "mgt" -> List.of(Arrays.copyOf(hex("13 41202020202020202020 0001 0401 01"), 1_024));
            case "jvc" ->
                List.of(Arrays.copyOf(hex("1201"), 514), Arrays.copyOf(hex("000276 12" + "00".repeat(14) + "12"), 512));
            case "flx" -> List.of(start("flex-fm-35", "flx", 768));
            case "kay" -> List.of(Arrays.copyOf(hex("18fe"), 8_000));
            case "sad" -> List.of(Arrays.copyOf(hex("416c65792773206469736b206261636b7570 01020a08"), 22 + 512));
            case "vdk" -> List.of(Arrays.copyOf(hex("646b0c00101000000201"), 12 + 256));
            case "td0" ->
                List.of(
                        hex("54440000150001000001 0000 01000000 000001000000 0500 0140006162 ff"),
                        hex("74640000150001000001 0000 c6ffe0"),
                        hex("746400000b0001000001 0000 0f00 010000000000ff00"));
            case "mfi" -> List.of(mfi("MAME"), mfi("MESS"));
            case "ipf" ->
                List.of(hex("43415053 0000000c 1cd573ba 494e464f 00000014 930132c5 00000001 00000002"
                        + "494d4745 00000044 1ba0918e" + "00000000".repeat(2) + "00000005" + "00000000".repeat(7)
                        + "00000001" + "00000000".repeat(2) + "00000001"
                        + "44415441 0000001c 6cf3a470 00000035 00000000 00000000 00000001"
                        + "00000030 00010000 00000020 00000001 00000001 00000003 00000000 0000002a"
                        + "22084e00 216022080000 21024489 2201fe 2501 00 00"));
            default ->
                List.of(hex("0d020c00 00000000 00000000 00000000" + "60 0100 0b 0c0100 08 60".repeat(8)
                        + "0d020c00 40000000 00000000 00000000 60 0d0d0d0d"));
        };
    }

    /** Stored with no compression, so that most changes reach the items. */
    private static byte[] mfi(String maker) {
        Deflater deflater = new Deflater(Deflater.NO_COMPRESSION);
        deflater.setInput(hex("a00f0000 a00f0010 a00f0030 a00f0000"));
        deflater.finish();
        ByteBuffer file = ByteBuffer.allocate(100).order(ByteOrder.LITTLE_ENDIAN);
        file.put((maker + "FLOPPYIMAGE\0").getBytes(StandardCharsets.US_ASCII))
                .putInt(1)
                .putInt(1)
                .putLong(0)
                .putInt(48)
                .putInt(52)
                .putLong(16);
        deflater.deflate(file);
        deflater.end();
        return file.array();
    }
}
