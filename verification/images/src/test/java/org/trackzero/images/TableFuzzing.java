package org.trackzero.images;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageFormat;

/**
 * Fuzzer inputs for the rows of the geometry table, whose images are too large to be inputs themselves. An input is a
 * byte that selects a seed, a signed byte that changes the file's size, a byte of flags, and then one window of the file.
 */
final class TableFuzzing {
    private static final int WINDOW_START = 3;
    private static final int SIZE_IN_SECTORS = 1;
    private static final int SAVES = 0x0E;

    /** The window is at {@code windowOffset} and in the trailer. A valid image has {@code text} at {@code textOffset} in it. */
    private record Seed(
            String format,
            String extension,
            int size,
            int trailerSize,
            int windowOffset,
            int textOffset,
            String text) {}

    private static final List<Seed> SEEDS = List.of(
            new Seed("ti99", "dsk", 92_160, 0, 0, 10, "\001\150\011DSK \050\001\001"),
            new Seed("cromemco", "dsk", 201_984, 0, 0, 0x78, "SMSSDD"),
            new Seed("opd", "opd", 184_320, 0, 0, 0, "\030\005\050\022\100"),
            new Seed("h37", "h37", 102_400, 32, 0, 0, "SPT=10 SSZ=0256 TRK=40 SID=1 FM"),
            new Seed("h37", "logdisk", 102_400, 128, 0, 0, "5m256z10p1s40t0d1i1l0h"),
            new Seed("h37", "h37", 102_400, 0, 0, 5, "\140\237"),
            new Seed("os9", "os9", 102_400, 0, 0, 1, "\001\220\012" + "\0".repeat(14) + "\012"),
            new Seed("oricdisk", "dsk", 4_608, 0, 0, 0, "ORICDISK\1\0\0\0\1\0\0\0\21"),
            new Seed("jasmin", "jasmin", 178_432, 0, 0, 0, ""),
            new Seed("fd", "fd", 81_920, 0, 0, 0, ""),
            new Seed("d81", "d81", 819_200, 0, 0, 0, ""),
            new Seed("kaypro", "kay", 204_800, 0, 0, 0, "\030\376"),
            new Seed("sad", "sad", 5_142, 0, 0, 0, "Aley's disk backup\1\1\12\10"),
            new Seed("vdk", "vdk", 4_620, 0, 0, 0, "dk\14\0\20\20\0\0\1\1"),
            new Seed("ssd", "ssd", 102_400, 0, 0x100, 6, "\1\220"),
            new Seed("dsd", "dsd", 204_800, 0, 0x100, 6, "\1\220"),
            new Seed("sdd", "sdd", 184_320, 0, 0x100, 6, "\2\320"),
            new Seed("ddd", "ddd", 368_640, 0, 0x100, 6, "\2\320"),
            new Seed("dds", "dds", 184_320, 0, 0x100, 6, "\2\320"),
            new Seed("adfs", "adf", 163_840, 0, 0x200, 1, "Hugo"),
            new Seed("st", "st", 184_320, 0, 0, 19, "\150\1\0\0\0\11\0\1"),
            new Seed("img", "img", 184_320, 0, 0, 19, "\150\1\0\0\0\11\0\1"),
            new Seed("jv1", "jv1", 89_600, 0, 0, 0, "\0\376"),
            new Seed("jvc", "jvc", 161_282, 0, 0, 0, "\22\1"),
            new Seed("flex", "flx", 89_600, 0, 0x200, 0x26, "\42\12"),
            new Seed("flex", "flx", 89_616, 0, 0, 0, "3\232\\H\0\1\1\12\1\12\43"),
            new Seed("trd", "trd", 163_840, 0, 0x800, 0xE3, "\31\0\0\0\20"),
            new Seed("mgt", "mgt", 819_200, 0, 0, 0, "\23A         \0\1\4\1\1"));

    private TableFuzzing() {}

    private static Seed getSeed(byte[] input) {
        return SEEDS.get(ImageBytes.wrap("", input).at(0) % SEEDS.size());
    }

    static String getName(byte[] input) {
        return "fuzz." + getSeed(input).extension;
    }

    static byte[] expand(byte[] input) {
        Seed seed = getSeed(input);
        byte[] header = Arrays.copyOf(input, WINDOW_START);
        byte[] window = Arrays.copyOfRange(input, Math.min(WINDOW_START, input.length), input.length);
        byte[] file = ByteBuffer.allocate(seed.size + seed.trailerSize)
                .put(seed.windowOffset, window, 0, Math.min(window.length, seed.size - seed.windowOffset))
                .put(seed.size, Arrays.copyOf(window, seed.trailerSize))
                .array();
        return Arrays.copyOf(
                file, Math.max(0, file.length + header[1] * ((header[2] & SIZE_IN_SECTORS) == 0 ? 1 : 256)));
    }

    /** Runs only the seed's own format. A save is far slower than a read, so one input in eight has one. */
    static void use(byte[] input) {
        use(
                getSeed(input).format,
                ImageBytes.wrap(getName(input), expand(input)),
                ImageBytes.wrap("", input).at(2));
    }

    /** Identifies and reads {@code image}, makes its first and last tracks, and saves it if {@code flags} say so. */
    static void use(String formatName, ImageBytes image, int flags) {
        ImageFormat format = Samples.IMAGES.formats().stream()
                .filter(known -> known.name().equals(formatName))
                .findFirst()
                .orElseThrow();
        format.evidence(image);
        Disk disk = format.read(image).disk();
        disk.peek(Math.max(0, disk.cylinders() - 1), Math.max(0, disk.sides() - 1));
        Track first = disk.peek(0, 0);
        if ((flags & SAVES) == SAVES) {
            disk.write(0, 0, first);
            format.update(disk, image);
        }
    }

    static List<byte[]> listSeeds() {
        return IntStream.range(0, SEEDS.size())
                .mapToObj(index -> ByteBuffer.allocate(WINDOW_START + 256)
                        .put((byte) index)
                        .put(
                                WINDOW_START + SEEDS.get(index).textOffset,
                                SEEDS.get(index).text.getBytes(StandardCharsets.ISO_8859_1))
                        .array())
                .toList();
    }
}
