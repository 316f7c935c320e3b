package org.trackzero.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.formats.common.DecodedDisk;

/** Each machine's plain images: their identification, geometry, track order, and saving. */
class GeometryTableTest {
    /** {@code lastTrack} is the cylinder and side of the file's last track, and its first sector number. */
    private record Sample(
            String format, String name, String geometry, List<Integer> lastTrack, int trailerSize, byte[] file) {
        @Override
        public String toString() {
            return format + " " + geometry;
        }
    }

    private static byte[] createFile(int size, int offset, String text) {
        return Specimens.put(Specimens.noise(size), offset, text);
    }

    private static byte[] createTi99(int cylinders, int sides, int sectors) {
        int total = cylinders * sides * sectors;
        return Specimens.put(
                Specimens.noise(total * 256),
                10,
                total >> 8,
                total,
                sectors,
                'D',
                'S',
                'K',
                ' ',
                cylinders,
                sides,
                sectors == 9 ? 1 : 2);
    }

    private static byte[] createOs9(int total, int sectors, int flags) {
        byte[] file = Specimens.put(Specimens.noise(total * 256), 0, 0, total >> 8, total, sectors);
        return Specimens.put(Specimens.put(file, 16, flags, 0, sectors), 0x42, 0);
    }

    private static byte[] createHeathCpm() {
        return Specimens.put(Specimens.put(createFile(819_200, 4, "\0".repeat(25)), 5, 0x6F), 28, 0xFF - 0x6F);
    }

    static Stream<Sample> samples() {
        return Stream.of(
                new Sample("ti99", "a.dsk", "40 x 1 x 9 x 256 FM", List.of(39, 0, 0), 0, createTi99(40, 1, 9)),
                new Sample("ti99", "a.dsk", "40 x 2 x 9 x 256 FM", List.of(0, 1, 0), 0, createTi99(40, 2, 9)),
                new Sample("ti99", "a.dsk", "40 x 1 x 18 x 256 MFM", List.of(39, 0, 0), 0, createTi99(40, 1, 18)),
                new Sample("ti99", "a.dsk", "80 x 2 x 18 x 256 MFM", List.of(0, 1, 0), 0, createTi99(80, 2, 18)),
                new Sample("d81", "a.d81", "80 x 2 x 10 x 512 MFM", List.of(79, 0, 1), 0, Specimens.noise(819_200)),
                new Sample(
                        "cromemco",
                        "a.dsk",
                        "40 x 1 x 10 x 512 MFM",
                        List.of(39, 0, 1),
                        0,
                        createFile(201_984, 0x78, "SMSSDD")),
                new Sample(
                        "cromemco",
                        "a.dsk",
                        "77 x 2 x 16 x 512 MFM",
                        List.of(76, 1, 1),
                        0,
                        createFile(1_256_704, 0x78, "CLDSDD")),
                new Sample(
                        "opd",
                        "a.opd",
                        "40 x 1 x 18 x 256 MFM",
                        List.of(39, 0, 0),
                        0,
                        createFile(184_320, 0, "\030\005\050\022\100")),
                new Sample("jasmin", "a.dsk", "41 x 2 x 17 x 256 MFM", List.of(40, 1, 1), 0, Specimens.noise(356_864)),
                new Sample("fd", "a.fd", "40 x 1 x 16 x 128 FM", List.of(39, 0, 1), 0, Specimens.noise(81_920)),
                new Sample("fd", "a.fd", "80 x 2 x 16 x 256 MFM", List.of(79, 1, 1), 0, Specimens.noise(655_360)),
                new Sample(
                        "h37",
                        "a.h37",
                        "40 x 1 x 10 x 256 FM",
                        List.of(39, 0, 1),
                        32,
                        createFile(102_432, 102_400, "SPT=10 SSZ=0256 TRK=40 SID=1 FM\0")),
                new Sample(
                        "h37",
                        "a.logdisk",
                        "40 x 2 x 16 x 256 MFM",
                        List.of(39, 1, 1),
                        128,
                        createFile(327_808, 327_680, "5m256z16p2s40t1d1i1l0h\n")),
                new Sample("h37", "a.img", "80 x 2 x 5 x 1024 MFM", List.of(79, 1, 1), 0, createHeathCpm()),
                new Sample("os9", "a.dsk", "40 x 1 x 10 x 256 FM", List.of(39, 0, 0), 0, createOs9(400, 10, 0)),
                new Sample(
                        "os9", "a.os9", "40 x 2 x 16 x 256 MFM", List.of(39, 1, 0), 0, createOs9(79 * 16 + 10, 16, 3)),
                new Sample(
                        "oricdisk",
                        "a.dsk",
                        "41 x 2 x 17 x 256 MFM",
                        List.of(40, 1, 1),
                        0,
                        createFile(357_120, 0, "ORICDISK\2\0\0\0\51\0\0\0\21\0\0\0")),
                new Sample("kaypro", "a.kay", "80 x 2 x 10 x 512 MFM", List.of(79, 1, 10), 0, Specimens.noise(819_200)),
                new Sample("mgt", "a.mgt", "80 x 2 x 9 x 512 MFM", List.of(79, 1, 1), 0, Specimens.noise(737_280)),
                new Sample("mgt", "a.mgt", "40 x 1 x 10 x 512 MFM", List.of(39, 0, 1), 0, Specimens.noise(204_800)),
                new Sample("adfs", "a.adf", "80 x 2 x 10 x 1024 MFM", List.of(79, 1, 0), 0, Specimens.noise(1_638_400)),
                new Sample(
                        "flex",
                        "a.flx",
                        "40 x 2 x 18 x 256 MFM",
                        List.of(39, 1, 19),
                        0,
                        createFile(16 + 2_560 + 39 * 9_216, 0, "3\232\\H\0\1\1\12\2\22\50")));
    }

    static Disk readSample(String format) {
        Sample sample =
                samples().filter(each -> each.format.equals(format)).findFirst().orElseThrow();
        return Specimens.format(format)
                .read(ImageBytes.wrap(sample.name, sample.file))
                .disk();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void isIdentifiedReadAndSaved(Sample sample) {
        ImageBytes image = ImageBytes.wrap(sample.name, sample.file);
        ImageFormat format = Specimens.format(sample.format);
        assertThat(new StandardFormats().models())
                .filteredOn(other -> !other.name().equals(sample.format))
                .allMatch(other -> Evidence.BY_WEIGHT.compare(other.evidence(image), format.evidence(image)) < 0);

        ImageContents contents = format.read(image);
        Disk disk = contents.disk();
        List<Sector> last = TrackDecoder.goodSectors(disk.track(sample.lastTrack.get(0), sample.lastTrack.get(1)));
        assertThat(contents.doubts()).isEmpty();
        assertThat(DecodedDisk.getGeometry(last).resized(disk.cylinders(), disk.sides()))
                .hasToString(sample.geometry);
        assertThat(last.getFirst().id().sector()).isEqualTo(sample.lastTrack.get(2));
        assertThat(Arrays.copyOf(sample.file, sample.file.length - sample.trailerSize))
                .endsWith(last.getLast().data());

        for (int side = 0; side < disk.sides(); side++) {
            disk.write(0, side, disk.track(0, side));
            disk.write(1, side, disk.track(1, side));
        }
        assertThat(format.update(disk, image)).isEqualTo(sample.file);
    }
}
