package org.trackzero.images;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Pitch;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.Crc;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.codec.TrackImage;
import org.trackzero.media.Image;

/** Generated images of irregular tracks and of other machines. The chip must read what {@code disk info} counts. */
class SectorListsTest {
    @TempDir
    Path directory;

    private record Listed(int number, int status, byte[] data) {}

    private static List<Listed> listSectors(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> new Listed(number, 0, Samples.noise(512, number)))
                .toList();
    }

    private static byte[] concat(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Stream.of(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }

    private static byte[] appendCrc(byte[] field) {
        return ByteBuffer.allocate(field.length + 2)
                .put(field)
                .putChar((char) Crc.update(Crc.PRESET, field, field.length))
                .array();
    }

    /** Returns an Extended DSK with no data rate, whose cylinder 0 is {@code first}, and whose others are plain. */
    private static byte[] createEdsk(List<Listed> first) {
        ByteBuffer file = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
        file.put("EXTENDED disk image".getBytes(StandardCharsets.US_ASCII))
                .put(0x30, new byte[] {3, 1})
                .position(256);
        for (int cylinder = 0; cylinder < 3; cylinder++) {
            List<Listed> sectors = cylinder == 0 ? first : listSectors(9);
            int start = file.position();
            file.put("Track-Info\r\n".getBytes(StandardCharsets.US_ASCII))
                    .put(start + 0x15, (byte) sectors.size())
                    .position(start + 0x18);
            for (Listed sector : sectors) {
                file.put(new byte[] {
                            (byte) cylinder, 0, (byte) sector.number, 2, (byte) sector.status, (byte) sector.status
                        })
                        .putChar((char) sector.data.length);
            }
            file.position(start + 256);
            sectors.forEach(sector -> file.put(sector.data));
            file.position((file.position() + 255) & ~255)
                    .put(0x34 + cylinder, (byte) ((file.position() - start) / 256));
        }
        return Arrays.copyOf(file.array(), file.position());
    }

    /** Each of nine sectors starts at the beginning of another one's data. */
    private static List<Listed> listOverlappingSectors() {
        HexFormat hex = HexFormat.of();
        return IntStream.rangeClosed(1, 9)
                .boxed()
                .flatMap(number -> {
                    byte[] header = concat(
                            new byte[12],
                            appendCrc(hex.parseHex("a1a1a1fe00000" + number + "02")),
                            hex.parseHex("4e".repeat(22) + "00".repeat(12) + "a1a1a1fb"));
                    byte[] outer = concat(header, Samples.noise(512 - header.length, number));
                    byte[] field = appendCrc(concat(hex.parseHex("a1a1a1fb"), outer));
                    return Stream.of(
                            new Listed(number + 16, 0, outer),
                            new Listed(number, 0, Arrays.copyOfRange(field, 4 + header.length, 516 + header.length)));
                })
                .toList();
    }

    static Stream<Arguments> tracks() {
        return Stream.of(
                arguments("overlapping", listOverlappingSectors(), 18),
                arguments(
                        "duplicated",
                        Stream.concat(listSectors(6).stream(), listSectors(9).stream())
                                .toList(),
                        9),
                arguments("overlong", listSectors(18), 11));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("tracks")
    void theChipReadsWhatInfoCounts(String name, List<Listed> track, int expectedCount) throws IOException {
        byte[] file = createEdsk(track);
        Disk disk = Samples.IMAGES.open(file, "a.dsk").disk();
        assertThat(TrackDecoder.goodSectors(disk.track(0, 0))).hasSize(expectedCount);
        ScanAgreementTest.assertAgreement(directory, "a.dsk", file);
    }

    @Test
    void aSaveDoesNotDeleteTheSectorsThatDidNotFit() {
        byte[] file = createEdsk(listSectors(18));
        Image image = Samples.IMAGES.open(file, "a.dsk");
        Sector first = TrackDecoder.sectors(image.disk().track(0, 0)).getFirst();
        Cells field = ((CellSpan) new TrackBuilder(Encoding.MFM)
                        .mark(Marks.DATA)
                        .fill(7, 512)
                        .crc()
                        .buildToFit()
                        .spans()
                        .getFirst())
                .cells();
        int start = first.end() - (int) Math.round(field.count() * first.pitch());
        image.disk().write(0, 0, image.disk().track(0, 0).with(CellSpan.of(start, first.end(), field)));

        assertThatThrownBy(image::toBytes).hasMessageContainingAll("track 0 side 0", "would be lost");
    }

    @Test
    void onlyTheBytesThatDifferBetweenReadingsAreWeak() throws IOException {
        byte[] first = Samples.noise(512, 1);
        byte[] second = ByteBuffer.wrap(first.clone())
                .put(10, (byte) ~first[10])
                .put(500, (byte) ~first[500])
                .array();
        Files.write(directory.resolve("a.dsk"), createEdsk(List.of(new Listed(1, 0x20, concat(first, second)))));
        ScanAgreementTest.assertAgreement(directory, "a.dsk", Files.readAllBytes(directory.resolve("a.dsk")));
        try (Guest guest = new Guest(directory, Map.of("base", "bare"))) {
            guest.play("insert 0 a.dsk scratch;select 0;exec 0;write sector 1");
            assertThat(Stream.generate(() -> guest.play("exec 0x80;expect status 8 mask 8")
                                    .bytes())
                            .limit(4))
                    .containsOnly(first, second);
        }
    }

    @Test
    void offsetsAndGapDataAreReadAndSurviveASave() throws IOException {
        byte[] withGap = concat(Samples.noise(512, 1), new byte[2], "GAP DATA".getBytes(StandardCharsets.US_ASCII));
        ByteBuffer offsets = ByteBuffer.allocate(15 + 6 + 2 * 20)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("Offset-Info\r\n\0\0".getBytes(StandardCharsets.US_ASCII))
                .putChar((char) 6_250)
                .putChar((char) 200)
                .putChar((char) 4_000);
        byte[] file = concat(
                createEdsk(List.of(new Listed(1, 0, withGap), listSectors(2).getLast())), offsets.array());
        ScanAgreementTest.assertAgreement(directory, "a.dsk", file);
        Image image = Samples.IMAGES.open(file, "a.dsk");
        image.disk().write(0, 0, image.disk().track(0, 0));

        Track track = Samples.IMAGES.open(image.toBytes(), "a.dsk").disk().track(0, 0);
        List<Sector> sectors = TrackDecoder.sectors(track);
        assertThat(sectors)
                .allMatch(Sector::good)
                .map(sector -> Math.round(sector.start() * 6_250.0 / Track.TURN))
                .containsExactly(200L, 4_000L);
        assertThat(TrackImage.of(track, sectors, 6_250).slots())
                .asString(StandardCharsets.ISO_8859_1)
                .contains("GAP DATA");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aD88WithZeroLengthFieldsIsRead(boolean hasBigEndianCounts) throws IOException {
        Disk disk = Samples.filled("fm7-320", 1);
        ByteBuffer file = ByteBuffer.wrap(Samples.IMAGES.create(disk, "a.d88"))
                .order(hasBigEndianCounts ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (int header = 0x2B0; header < file.limit(); header += 16 + 256) {
            file.putChar(header + 4, (char) 16).putChar(header + 14, (char) 0);
        }
        assertThat(Samples.data(Samples.IMAGES.open(file.array(), "a.d88").disk()))
                .isEqualTo(Samples.data(disk));
        ScanAgreementTest.assertAgreement(directory, "a.d88", file.array());
    }

    @Test
    void headersFollowTheDisk() {
        Image d88 = Samples.IMAGES.open(Samples.IMAGES.create(Samples.filled("fm7-320", 1), "a.d88"), "a.d88");
        d88.disk().write(79, 0, Samples.filled("fm7-640", 1).track(79, 0));
        d88.disk().setPitch(Pitch.TPI_96);
        assertThat(d88.toBytes()[0x1B]).as("D88 media type 2DD").isEqualTo((byte) 0x10);

        byte[] dragon = ByteBuffer.allocate(368_640)
                .putInt(20 * 9_216 + 0xFC, 0x2824_D7DB)
                .array();
        assertThat(Samples.IMAGES.create(
                        DiskLayout.named("dragon-40ds").orElseThrow().disk(dragon), "a.jvc"))
                .hasSize(dragon.length + 2)
                .startsWith(18, 2);

        Track acrossIndex = Samples.track(Encoding.MFM, 0, 9, 2).buildFrom(Track.TURN / 2);
        assertThat(Samples.IMAGES.create(Samples.diskOf(acrossIndex), "a.scp")[5])
                .as("SCP revolutions")
                .isEqualTo((byte) 2);
    }

    @Test
    void aWriteBesideAWeakSectorKeepsItsReadings() throws IOException {
        byte[] readings = Samples.noise(1_024, 1);
        Path file = Files.write(
                directory.resolve("a.dsk"),
                createEdsk(List.of(new Listed(1, 0x20, readings), listSectors(2).getLast())));
        try (Guest guest = new Guest(directory, Map.of("base", "bare"))) {
            guest.play("insert 0 a.dsk;select 0;exec 0;write sector 2;exec 0xA0 7");
        }
        assertThat(Arrays.copyOfRange(Files.readAllBytes(file), 512, 2_048))
                .startsWith(readings)
                .endsWith(7, 7, 7);
    }

    /** FlashFloppy records 146 bytes, and 62 bytes and gap 3 with each sector, even if that exceeds the 6,250 of a revolution. */
    @ParameterizedTest
    @CsvSource({"pc-180, 78", "st-400, 36", "coco-35, 21"})
    void theGapOfAnExtendedDskTrackFitsOneRevolution(String layout, byte expected) {
        assertThat(
                        Samples.IMAGES
                                .create(Samples.diskOf(Samples.filled(layout, 1).track(0, 0)), "a.edsk")[0x116])
                .isEqualTo(expected);
    }

    private static ByteBuffer saveWithSecondTrack(byte[] file, String name, String layout) {
        Image image = Samples.IMAGES.open(file, name);
        image.disk().write(1, 0, Samples.filled(layout, 1).track(1, 0));
        return ByteBuffer.wrap(image.toBytes()).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Test
    void anHfeHeaderGivesTheDataRateAndTheFirstTracksEncoding() {
        Disk disk = Samples.diskOf(
                Samples.filled("dfs-40", 1).track(0, 0),
                Samples.filled("pc-180", 1).track(1, 0));
        byte[] file = Samples.IMAGES.create(disk, "a.hfe");
        assertThat(Arrays.copyOfRange(file, 22, 26)).containsExactly(0, 2, -1, -1);
        assertThat((int) saveWithSecondTrack(file, "a.hfe", "pc-180").getChar(12))
                .isEqualTo(250);
        assertThat((int) saveWithSecondTrack(file, "a.hfe", "pc-1440").getChar(12))
                .isEqualTo(500);
    }

    @Test
    void anMfmHeaderKeepsTheTimingOfTheTracksThatWereNotWritten() {
        byte[] file =
                Samples.IMAGES.create(Samples.diskOf(Samples.filled("pc-180", 1).track(0, 0)), "a.mfm");
        ByteBuffer.wrap(file)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putChar(10, (char) 360)
                .putChar(12, (char) 300);
        assertThat((int) saveWithSecondTrack(file, "a.mfm", "pc-180").getChar(12))
                .isEqualTo(300);
        assertThat((int) saveWithSecondTrack(file, "a.mfm", "pc-1440").getChar(12))
                .isEqualTo(500);
    }
}
