package org.trackzero.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.trackzero.formats.Specimens.DMK_TURN;
import static org.trackzero.formats.Specimens.create;
import static org.trackzero.formats.Specimens.dmk;
import static org.trackzero.formats.Specimens.first;
import static org.trackzero.formats.Specimens.noise;
import static org.trackzero.formats.Specimens.pcDisk;
import static org.trackzero.formats.Specimens.put;
import static org.trackzero.formats.Specimens.read;
import static org.trackzero.formats.Specimens.sectors;
import static org.trackzero.formats.Specimens.update;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.disk.CellPattern;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.ImageContents;
import org.trackzero.codec.Gaps;
import org.trackzero.codec.Marks;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;

/** A DMK record's padding is not part of the revolution, and a revolution of any length is kept. */
class DmkTest {
    /** Three sectors whose cells each take an angle, from an angle on. */
    private static Track track(Encoding encoding, double pitch, int from) {
        Gaps gaps = Gaps.of(encoding, 30, 20);
        TrackBuilder track = new TrackBuilder(encoding).pitch(pitch).leadIn(gaps);
        IntStream.rangeClosed(1, 3)
                .forEach(number -> track.sector(new SectorId(1, 0, number, 1), Marks.DATA, noise(256), gaps));
        return track.buildFrom(from);
    }

    @ParameterizedTest
    @CsvSource({
        // The usual record, cw2dmk's and an 8 inch one, padded with zeros or with gap.
        "MFM, 18, 6250, 0x1900, 0, 2000",
        "MFM, 18, 6250, 0x1900, 0x4E, 2000",
        "MFM, 18, 6250, 0x1980, 0, 2000",
        "MFM, 18, 6250, 0x1980, 0x4E, 2000",
        "MFM, 18, 6250, 0x2940, 0, 2000",
        "MFM, 18, 6250, 0x2940, 0x4E, 2000",
        "MFM, 18, 6250, 0x3180, 0xFF, 2000",
        // A slow drive, and a gap that was not stored to its end.
        "MFM, 18, 6345, 0x1980, 0, 1970",
        "MFM, 10, 3500, 0x1900, 0, 2000",
        "MFM, 10, 3500, 0xF00, 0x4E, 2000",
        // 500 kbit/s, full and sparse.
        "MFM, 26, 10416, 0x2940, 0x4E, 1200",
        "MFM, 26, 10416, 0x2A40, 0, 1200",
        "MFM, 4, 10416, 0x2A40, 0, 1200",
        "MFM, 36, 12500, 0x3260, 0, 1000",
        // FM that is not doubled, with no flag to say so.
        "FM, 10, 3125, 0xCC0, 0, 4000",
        "FM, 10, 3125, 0x1900, 0, 4000",
        "FM, 10, 3125, 0x1900, 0xFF, 4000",
        "FM, 15, 5208, 0x14E0, 0xFF, 2400"
    })
    void cellsHaveTheWidthThatTheyHadOnTheDisk(
            Encoding encoding, int sectors, int turn, int record, int padding, double pitch) {
        byte[] file = dmk(3, 0, encoding, sectors, turn, record, padding);
        ImageContents contents = read("dmk", file);
        Disk disk = contents.disk();

        assertThat(contents.doubts()).isEmpty();
        assertThat(sectors(disk)).containsOnly(sectors);
        assertThat(first(disk, 1, 0).pitch()).isCloseTo(pitch, withinPercentage(0.1));

        disk.write(1, 0, disk.track(1, 0));
        Disk saved = read("dmk", update("dmk", disk, file)).disk();
        assertThat(sectors(saved)).containsOnly(sectors);
        IntStream.range(0, 3)
                .forEach(cylinder ->
                        assertThat(first(saved, cylinder, 0).pitch()).isCloseTo(pitch, withinPercentage(0.1)));
    }

    @Test
    void aSparseTrackOfAnEightInchDiskHasTheRateOfTheOthers() {
        byte[] file = dmk(4, 0, Encoding.MFM, 26, 10_416, 0x2940, 0x4E);
        System.arraycopy(
                dmk(4, 0, Encoding.MFM, 4, 10_416, 0x2940, 0x4E), 16 + 3 * 0x2940, file, 16 + 3 * 0x2940, 0x2940);

        assertThat(first(read("dmk", file).disk(), 3, 0).pitch()).isCloseTo(1_200, withinPercentage(0.1));
    }

    @Test
    void theFlagToIgnoreDensityLeavesItToTheBytes() {
        byte[] file = put(dmk(1, 0, Encoding.MFM, 18, DMK_TURN, 0x1900, 0), 4, 0x90);
        IntStream.range(0, 18).forEach(pointer -> file[17 + 2 * pointer] &= 0x7F);

        assertThat(sectors(read("dmk", file).disk())).containsExactly(18);
    }

    static Stream<Arguments> rates() {
        // At 300 and 360 rpm, at half, the usual and twice the clock, and a little off speed.
        return DoubleStream.of(1_000, 1_200, 1_667, 1_960, 2_000, 2_040, 2_400, 4_000)
                .boxed()
                .flatMap(pitch -> Stream.of(0, Track.TURN - 6_000_000)
                        .flatMap(from -> Stream.of(
                                arguments(Encoding.MFM, pitch, from), arguments(Encoding.FM, pitch * 2, from))));
    }

    @ParameterizedTest
    @MethodSource("rates")
    void aTrackAtAnyRateComesBackAtThatRateAndSparesTheOthers(Encoding encoding, double pitch, int from) {
        byte[] file = dmk(3, 0, Encoding.MFM, 18, DMK_TURN, 0x1900, 0x4E);
        Disk disk = read("dmk", file).disk();
        disk.write(1, 0, track(encoding, pitch, from));

        for (byte[] saved : List.of(update("dmk", disk, file), create("dmk", disk))) {
            Disk again = read("dmk", saved).disk();
            assertThat(sectors(again)).containsExactly(18, 3, 18);
            assertThat(first(again, 1, 0).pitch()).isCloseTo(pitch, withinPercentage(0.2));
            assertThat(first(again, 2, 0).pitch()).isCloseTo(2_000, withinPercentage(0.1));
        }
    }

    @Test
    void anIndexMarkGetsItsMissingClocksBack() {
        Track track = read("dmk", create("dmk", pcDisk(1))).disk().track(0, 0);

        assertThat(((CellSpan) track.spans().get(0))
                        .cells()
                        .find(new CellPattern(0x5224_5224_5224L, 0xFFFF_FFFF_FFFFL), 0))
                .isPositive();
    }
}
