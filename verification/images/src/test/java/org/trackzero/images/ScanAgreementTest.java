package org.trackzero.images;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.Crc;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.formats.common.ListedTrack;
import org.trackzero.media.Image;
import org.trackzero.media.packing.Zip;
import org.trackzero.reports.Report;
import org.trackzero.reports.Survey;

/** For generated images of every kind, {@code scan} through the chip gives the sectors that {@code disk info} counts. */
@Tag("slow")
class ScanAgreementTest {
    private static byte[] createNoise(int size, int offset, String text) {
        return ByteBuffer.wrap(Samples.noise(size, size))
                .put(offset, text.getBytes(StandardCharsets.ISO_8859_1))
                .array();
    }

    private static byte[] concat(byte[] first, byte[] second) {
        return ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
    }

    /** Returns the first three cylinders of a standard layout. */
    private static Disk createShortDisk(String layout) {
        Disk whole = Samples.filled(layout, 1);
        return Disk.of(3, whole.sides(), whole::peek);
    }

    /** The first six sectors of the only track are listed twice. */
    private static byte[] createOverlongD88() {
        byte[] plain = Samples.IMAGES.create(
                Samples.diskOf(Samples.filled("fm7-320", 1).track(0, 0)), "a.d88");
        ByteBuffer file = ByteBuffer.wrap(
                        concat(Arrays.copyOf(plain, 0x2B0 + 6 * 272), Arrays.copyOfRange(plain, 0x2B0, plain.length)))
                .order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, 22).forEach(sector -> file.put(0x2B0 + sector * 272 + 4, (byte) 22));
        return Arrays.copyOf(file.putInt(0x1C, file.limit()).array(), file.limit());
    }

    private static byte[] encodeIpfRecord(String type, int... fields) {
        ByteBuffer record = ByteBuffer.allocate(12 + 4 * fields.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .putInt(12 + 4 * fields.length)
                .putInt(0);
        IntStream.of(fields).forEach(record::putInt);
        CRC32 crc = new CRC32();
        crc.update(record.array());
        return record.putInt(8, (int) crc.getValue()).array();
    }

    /** Returns the elements of an IPF stream for 12 zeros, three syncs, {@code field} and its CRC, and 22 gap bytes. */
    private static byte[] encodeIpfField(byte[] field) {
        return ByteBuffer.allocate(3 * 4 + 12 + 6 + field.length + 2 + 22)
                .put((byte) 0x43)
                .putChar((char) 12)
                .put(new byte[12])
                .put((byte) 0x41)
                .putChar((char) 6)
                .put(HexFormat.of().parseHex("448944894489"))
                .put((byte) 0x42)
                .putChar((char) (field.length + 2))
                .put(field)
                .putChar((char) Crc.update(Crc.AFTER_SYNCS, field, field.length))
                .put((byte) 0x43)
                .putChar((char) 22)
                .put(HexFormat.of().parseHex("4e".repeat(22)))
                .array();
    }

    /** One track of one sector, followed by the export records that a reader skips. */
    private static byte[] createIpf() {
        byte[] stream = concat(
                encodeIpfField(HexFormat.of().parseHex("fe00000102")), encodeIpfField(createNoise(513, 0, "\373")));
        int cellCount = 16 * (2 * (15 + 2 + 22) + 5 + 513);
        int gapCount = 100_000 - cellCount;
        byte[] block = Arrays.copyOfRange(
                encodeIpfRecord("NONE", cellCount, gapCount, cellCount / 8, gapCount / 8, 1, 0, 0x4E, 32), 12, 44);
        byte[] area = concat(block, Arrays.copyOf(stream, stream.length + 1));
        return Stream.of(
                        encodeIpfRecord("CAPS"),
                        encodeIpfRecord("INFO", 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 2),
                        encodeIpfRecord(
                                "IMGE", 0, 0, 2, 1, 12_500, 0, 0, cellCount, gapCount, 100_000, 1, 0, 0, 1, 0, 0, 0),
                        encodeIpfRecord("DATA", area.length, area.length * 8, 0, 1),
                        area,
                        encodeIpfRecord("CTEX", new int[8]))
                .reduce(new byte[0], ScanAgreementTest::concat);
    }

    static Stream<Arguments> irregularImages() {
        byte[] d88 = Samples.IMAGES.create(createShortDisk("fm7-320"), "a.d88");
        Disk acrossIndex = Samples.diskOf(Samples.track(Encoding.MFM, 0, 9, 2).buildFrom(Track.TURN / 2));
        return Stream.of(
                arguments("overlong.d88", createOverlongD88()),
                arguments("two.d88@2", concat(d88, d88)),
                arguments("nine.mgt", Samples.noise(737_280, 1)),
                arguments("two-sides.jvc", createNoise(368_642, 0, "\22\2")),
                arguments("padded.vdk", createNoise(12 + 5 * 9_216, 0, "dk\14\0\20\20X\0\3\2\0\0")),
                arguments("fm-first.flx", createNoise(16 + 2_560 + 2 * 9_216, 0, "3\232\\H\0\1\1\12\2\22\3")),
                arguments("sixteen-fm.os9", createNoise(77 * 16 * 256, 0, "\0\4\320\20" + "\0".repeat(14) + "\20")),
                arguments("eighty.kay", Samples.noise(819_200, 1)),
                arguments("ti99.dsk", createNoise(184_320, 10, "\2\320\11DSK \50\2\1")),
                arguments("eight-inch.dsk", createNoise(3_328 + 76 * 8_192, 0x78, "LGSSDD")),
                arguments("across-index.dmk", Samples.IMAGES.create(acrossIndex, "a.dmk")),
                arguments("across-index.scp", Samples.IMAGES.create(acrossIndex, "a.scp")),
                arguments("sad.zip", Zip.pack("a.sad", Samples.IMAGES.create(createShortDisk("mgt-800"), "a.sad.gz"))),
                arguments("a.ipf", createIpf()));
    }

    static Stream<Arguments> writtenImages() {
        return Stream.of("mfm", "hfe", "edsk", "imd", "jv3", "fdi", "udi", "oric", "msa", "dim", "tzd")
                .map(extension -> arguments(
                        "a." + extension, Samples.IMAGES.create(createShortDisk("pc-360"), "a." + extension)));
    }

    static Stream<Arguments> tableRows() {
        return TableFuzzing.listSeeds().stream()
                .map(seed -> arguments(TableFuzzing.getName(seed), TableFuzzing.expand(seed)));
    }

    @ParameterizedTest(name = "{index} {0}")
    @MethodSource({"irregularImages", "writtenImages", "tableRows"})
    void scanGivesWhatInfoCounts(String name, byte[] file, @TempDir Path directory) throws IOException {
        assertThat(assertAgreement(directory, name, file)).isPositive();
    }

    /** Returns the number of good sectors. */
    static int assertAgreement(Path directory, String name, byte[] file) throws IOException {
        Files.write(directory.resolve(name.replaceFirst("@.*", "")), file);
        Image image = Samples.IMAGES.open(file, name);
        JsonObject info = JsonParser.parseString(new Report(image, new Survey(image.disk())).toJson())
                .getAsJsonObject();
        boolean isEightInch =
                TrackDecoder.sectors(image.disk().peek(0, 0)).stream().anyMatch(ListedTrack::isFast);
        try (Guest guest = new Guest(
                directory,
                isEightInch
                        ? Map.of("base", "bare", "chip.clock", "16MHz", "drive.0.rpm", "360")
                        : Map.of("base", "bare"))) {
            assertThat(guest.play("insert 0 " + name + " scratch;scan 0").bytes())
                    .isEqualTo(Samples.data(image.disk()));
            assertThat(guest.number("good")).isEqualTo(info.get("sectors").getAsInt());
            return guest.number("good");
        }
    }
}
