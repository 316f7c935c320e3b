package org.trackzero.images;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Pitch;
import org.trackzero.codec.Gaps;
import org.trackzero.codec.Marks;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.media.Image;

/** Files of our own, with the kinds of track that real dumps have. */
class StxRecordingTest {
    private static final Gaps GAPS = Gaps.of(Encoding.MFM, 60, 40);

    private final Guest guest = new Guest(Path.of(""), Map.of("base", "bare"));

    @AfterEach
    void close() {
        guest.close();
    }

    private void insert(Disk disk) {
        guest.machine.disks().insert(0, disk.copy());
        guest.play("select 0;exec 0");
    }

    private byte[] sector(int number) {
        return guest.play("write sector " + number + ";exec 0x80").bytes();
    }

    private static Image open(byte[] file) {
        return Samples.IMAGES.open(file, "disk.stx");
    }

    /** It also converts to HFE, and stays in the drive. */
    private Image assertExact(StxFile file) {
        byte[] bytes = file.endTrack().toBytes();
        Image image = open(bytes);
        assertThat(image.warnings()).isEmpty();
        insert(image.disk());
        assertThat(StxDump.tracksOf(bytes).get(0).differences(guest)).isEmpty();
        assertThat(Samples.IMAGES.create(image.disk(), "disk.hfe@hfe3")).isNotEmpty();
        return image;
    }

    /** Noise has many bytes that would hold a false sync if they were recorded in the usual way. */
    @ParameterizedTest
    @CsvSource({"1, 6100", "2, 6250", "3, 6251", "4, 6375", "5, 6587", "6, 6250", "7, 6250", "8, 6250"})
    void anImageWithNoSectorsComesBackWhole(int seed, int length) {
        ByteBuffer image = ByteBuffer.wrap(Samples.noise(length, seed));
        image.put(40, new byte[] {0, 0, 0x14, (byte) 0xA1, (byte) 0xA1, 0x0F, 0x02, 0x0F});
        assertExact(new StxFile(2).length(length).image(image.array()));
    }

    /** All that real dumps show in the place of the first of three syncs. */
    @ParameterizedTest
    @ValueSource(ints = {0x14, 0xC2, 0xE1, 0x0A, 0x0B, 0x05, 0x50, 0xA1})
    void anyFirstSyncLeadsToItsId(int shown) {
        ByteBuffer image =
                ByteBuffer.allocate(6_250).put(99, new byte[] {(byte) (shown == 0x50 ? 0x27 : 0), (byte) shown});
        image.put(101, new byte[] {(byte) 0xA1, (byte) 0xA1, (byte) Marks.ID, 0, 0, 1, 2, (byte) 0xCA, 0x6F});
        assertExact(new StxFile(2).image(image.array()).sector(103, 1, new byte[512], StxFile.NOT_FOUND, 0));
        assertThat(guest.play("exec 0xC0").bytes()).containsExactly(0, 0, 1, 2, 0xCA, 0x6F);
    }

    /** Positions come from a timer, so on a track of short cells they are closer than the sectors are long. */
    @Test
    void sectorsOnALongTrackDoNotOverlap() {
        TrackBuilder track = new TrackBuilder(Encoding.MFM).gap(40);
        for (int number = 1; number <= 11; number++) {
            track.sector(
                    new SectorId(0, 0, number, 2), Marks.DATA, Samples.noise(512, number), Gaps.of(Encoding.MFM, 0, 2));
        }
        insert(Samples.diskOf(track.gap(10).buildToFit()));
        byte[] image = guest.play("exec 0xE0").bytes();
        StxFile file = new StxFile(2).length(image.length).image(image);
        for (int number = 1; number <= 11; number++) {
            file.sector((55 + (number - 1) * 576) * 6_250 / 6_386, number, Samples.noise(512, number), 0, 16_035);
        }
        assertExact(file);
    }

    /**
     * Sector 12 begins inside sector 11, whose clock cells are its data. Both run over the index and into sector 1, and are
     * fuzzy from there.
     */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void steadyBytesOfOverlappingFuzzySectorsStay(boolean withImage) {
        TrackBuilder track = new TrackBuilder(Encoding.MFM).gap(30);
        track.sector(new SectorId(0, 0, 1, 2), Marks.DATA, Samples.noise(512, 1), GAPS)
                .gap(5_320);
        track.fill(0, 12)
                .id(new SectorId(0, 0, 11, 2))
                .gap(22)
                .fill(0, 12)
                .mark(Marks.DATA)
                .fill(0, 8);
        track.id(new SectorId(0, 0, 12, 2))
                .gap(22)
                .fill(0, 6)
                .cells(0, 1)
                .mark(Marks.DATA)
                .fill(0, 40);
        insert(Samples.diskOf(track.bytes(Samples.noise(60, 2)).build()));
        StxFile file = new StxFile(2);
        if (withImage) {
            file.image(guest.play("exec 0xE0").bytes());
        }
        byte[] mask = new byte[512];
        Arrays.fill(mask, 0, 160, (byte) 0xFF);
        byte[] outer = sector(11);
        assertThat(Arrays.copyOfRange(outer, 52, 56)).containsOnly(0xFF);
        file.sector(45, 1, sector(1), 0, 0);
        file.sector(5_979, 11, outer, StxFile.FUZZY | StxFile.CRC_ERROR, 0).mask(mask);
        file.sector(6_029, 12, sector(12), StxFile.FUZZY | StxFile.CRC_ERROR, 0).mask(mask);
        Image image = assertExact(file);

        Set<ByteBuffer> readings = new HashSet<>();
        for (int turn = 0; turn < 3; turn++) {
            readings.add(ByteBuffer.wrap(sector(11)));
        }
        assertThat(readings).hasSize(3);
        insert(Samples.IMAGES
                .open(Samples.IMAGES.create(image.disk(), "disk.hfe@hfe3"), "disk.hfe")
                .disk());
        assertThat(sector(1)).isEqualTo(Samples.noise(512, 1));
        assertThat(sector(11)).startsWith(Arrays.copyOf(outer, 150));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 9, 14})
    void aSoundSectorMayCrossTheIndex(int oddCells) {
        TrackBuilder track = new TrackBuilder(Encoding.MFM).gap(100);
        track.sector(new SectorId(0, 0, 1, 2), Marks.DATA, Samples.noise(512, 1), GAPS)
                .gap(5_000);
        track.sector(new SectorId(0, 0, 2, 2), Marks.DATA, Samples.noise(512, oddCells), Gaps.of(Encoding.MFM, 0, 2));
        insert(Samples.diskOf(track.buildFrom(300 * 32_000 + oddCells * 2_000)));
        StxFile file = new StxFile(2).image(guest.play("exec 0xE0").bytes());
        assertExact(file.sector(415, 1, sector(1), 0, 0).sector(6_029, 2, sector(2), 0, 0));
        assertThat(sector(2)).isEqualTo(Samples.noise(512, oddCells));
    }

    @Test
    void anImageThatContradictsASectorIsNamed() {
        insert(Samples.diskOf(Samples.track(Encoding.MFM, 0, 1, 2).build()));
        StxFile file = new StxFile(2).image(guest.play("exec 0xE0").bytes());
        byte[] other = Samples.noise(512, 99);
        Image image = open(file.sector(45, 1, other, 0, 0).endTrack().toBytes());
        assertThat(image.warnings()).singleElement().asString().contains("track 0 side 0", "track image");
        insert(image.disk());
        assertThat(sector(1)).isEqualTo(other);
    }

    /** So many tracks of one sector, each record 544 bytes long, and then so many empty ones. */
    private static byte[] plainFile(int formatted, int blank) {
        StxFile file = new StxFile(2);
        for (int track = 0; track < formatted + blank; track++) {
            (track < formatted ? file.sector(75, 1, Samples.noise(512, track), 0, 0) : file).endTrack();
        }
        return file.toBytes();
    }

    private static List<Integer> readableTracks(Image image) {
        return IntStream.range(0, image.disk().cylinders())
                .filter(cylinder -> !TrackDecoder.goodSectors(image.disk().track(cylinder, 0))
                        .isEmpty())
                .boxed()
                .toList();
    }

    @Test
    void aFileThatIsCutShortLosesItsLastTrack() {
        byte[] whole = plainFile(4, 0);
        Image image = open(Arrays.copyOf(whole, whole.length - 100));
        assertThat(image.warnings()).anyMatch(warning -> warning.contains("track 3 side 0"));
        assertThat(readableTracks(image)).containsExactly(0, 1, 2);
    }

    @ParameterizedTest
    @CsvSource({
        // The byte of track 1's record, its new value, whether the track is lost, and the warning.
        "5, 0x7F, true, exceeds its record",
        "8, 0x7F, true, exceeds its record",
        "18, 0x7F, true, exceeds its record",
        "11, 0x01, false, unknown bits 0x100",
        "30, 0x04, false, unknown bits 0x04"
    })
    void aFlawInOneRecordCostsThatTrackAtMost(int offset, int value, boolean lost, String words) {
        byte[] file = plainFile(3, 0);
        file[16 + 544 + offset] = (byte) value;
        Image image = open(file);
        assertThat(image.warnings()).singleElement().asString().contains("track 1 side 0", words);
        assertThat(readableTracks(image)).isEqualTo(lost ? List.of(0, 2) : List.of(0, 1, 2));
    }

    @Test
    void blankTracksAtTheEndDoNotChangeThePitch() {
        assertThat(open(plainFile(40, 6)).disk().pitch()).isEqualTo(Pitch.TPI_48);
        assertThat(open(plainFile(46, 0)).disk().pitch()).isEqualTo(Pitch.TPI_96);
    }
}
