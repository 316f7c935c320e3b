package org.trackzero.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.trackzero.media.Fixtures.IMAGES;
import static org.trackzero.media.Fixtures.dfs;
import static org.trackzero.media.Fixtures.filled;
import static org.trackzero.media.Fixtures.layout;
import static org.trackzero.media.Fixtures.put;
import static org.trackzero.media.Fixtures.random;
import static org.trackzero.media.Fixtures.write;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Gaps;
import org.trackzero.codec.Marks;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.media.packing.Gzip;

class WriteBackTest {
    private static final Gaps FM_GAPS = Gaps.of(Encoding.FM, 16, 10);

    @ParameterizedTest
    @CsvSource({
        "a.ssd, 204800, 3, 0, 2, 8192",
        "trailer.ssd, 205000, 79, 0, 9, 204544",
        "short.ssd, 2660, 79, 0, 9, 204544",
        "short.ssd, 2660, 1, 0, 0, 2560",
        "short.ssd, 2660, 0, 0, 4, 1024",
        "empty.ssd, 0, 2, 0, 0, 5120",
        "sequence.ssd, 409600, 1, 1, 0, 207360",
        "a.dsd, 409600, 1, 1, 0, 7680",
        "a.adl, 655360, 1, 1, 15, 16128",
        "a.adf, 819200, 1, 0, 4, 14336",
        "a.st, 737280, 1, 1, 1, 13824",
        "eleven.st, 901120, 0, 1, 11, 10752",
        "boot.st, 512, 2, 0, 1, 9216"
    })
    void changesOneSectorAndNoOtherByte(String name, int size, int cylinder, int side, int sector, int offset) {
        byte[] file = random(size);
        Image image = IMAGES.open(file, name);
        byte[] data = write(image.disk(), cylinder, side, sector, 0x42);
        assertThat(image.toBytes()).isEqualTo(put(file, offset, data));
    }

    @Test
    void padsAShortFileWhoseNewSizeWouldSuggestAnotherGeometry() {
        byte[] file = Fixtures.st(20_480, 1440, 9, 2);
        Image image = IMAGES.open(file, "short.st");
        byte[] data = write(image.disk(), 39, 1, 9, 0x42);
        assertThat(image.toBytes()).isEqualTo(Arrays.copyOf(put(file, 368_128, data), 737_280));
    }

    @ParameterizedTest
    @CsvSource({
        "a.ssd, 102400, dfs-80", "a.dsd, 204800, dfs-80ds", "a.ssd, 700, dfs-80", "a.st, 737280, st-800",
        "a.st, 368640, st-720", "a.st, 409600, st-880", "a.adf, 163840, adfs-l", "a.adf, 655360, adfs-d"
    })
    void savesADiskReformattedToAnotherGeometry(String name, int size, String layoutName) {
        DiskLayout layout = layout(layoutName);
        Image image = IMAGES.open(random(size), name);
        Fixtures.format(image.disk(), layout, 1);
        assertThat(image.toBytes()).isEqualTo(filled(layout.geometry().size(), layout.fill()));
    }

    @Test
    void growsAnStImageByACylinder() {
        byte[] file = Fixtures.st(737_280, 1440, 9, 2);
        Image image = IMAGES.open(file, "a.st");
        image.disk().write(80, 0, layout("st-720").resized(81, 2).formatted().track(80, 0));
        assertThat(image.toBytes()).isEqualTo(Arrays.copyOf(put(file, 737_280, filled(4608, 0xE5)), 746_496));
    }

    @ParameterizedTest
    @CsvSource({"dfs-40, a.ssd, 1", "dfs-40, a.ssd, 2", "dfs-80ds, a.dsd, 1", "adfs-s, a.adf, 1", "st-400, a.st, 1"})
    void makesANewImageOfAFormattedBlank(String layoutName, String name, int stride) {
        DiskLayout layout = layout(layoutName);
        Disk disk = Disk.blank();
        Fixtures.format(disk, layout, stride);
        assertThat(IMAGES.create(disk, name)).isEqualTo(filled(layout.geometry().size(), layout.fill()));
    }

    private static TrackBuilder nineSectors() {
        TrackBuilder track = new TrackBuilder(Encoding.FM).leadIn(FM_GAPS);
        for (int number = 8; number >= 0; number--) {
            track.sector(new SectorId(7, 1, number, 1), Marks.DATA, filled(256, number), FM_GAPS);
        }
        return track;
    }

    private static Track withTenth(SectorId id, int mark) {
        return nineSectors().sector(id, mark, filled(id.size(), 9), FM_GAPS).build();
    }

    @Test
    void orderGapsAndAnAcornSideByteDoNotStopASave() {
        Image image = IMAGES.open(dfs(204_800, 800), "a.ssd");
        image.disk().write(7, 0, withTenth(new SectorId(7, 0, 9, 1), Marks.DATA));
        byte[] saved = image.toBytes();
        assertThat(IntStream.range(0, 10).map(number -> saved[(70 + number) * 256]))
                .containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
    }

    static Stream<Arguments> misfits() {
        SectorId nine = new SectorId(7, 0, 9, 1);
        Supplier<TrackBuilder> upToData =
                () -> nineSectors().fill(0, 6).id(nine).gap(11).fill(0, 6);
        return Stream.of(
                arguments("sector 9: it is missing", nineSectors().build()),
                arguments(
                        "sector 124: sectors must be numbered 0 to 9",
                        withTenth(new SectorId(7, 0, 124, 1), Marks.DATA)),
                arguments("sector 8: it occurs twice", withTenth(new SectorId(7, 0, 8, 1), Marks.DATA)),
                arguments("sector 9: it has 128 bytes", withTenth(new SectorId(7, 0, 9, 0), Marks.DATA)),
                arguments("sector 9: its ID has size code 5", withTenth(new SectorId(7, 0, 9, 5), Marks.DATA)),
                arguments("sector 9: its ID has track 8", withTenth(new SectorId(8, 0, 9, 1), Marks.DATA)),
                arguments("sector 9: its ID has side 2", withTenth(new SectorId(7, 2, 9, 1), Marks.DATA)),
                arguments("sector 9: it has a deleted data mark", withTenth(nine, Marks.DELETED)),
                arguments("sector 9: it has no data field", upToData.get().build()),
                arguments(
                        "sector 9: its data has a bad CRC",
                        upToData.get().mark(Marks.DATA).fill(1, 256).badCrc().build()),
                arguments(
                        "sector 9: it has weak bits",
                        upToData.get().mark(Marks.DATA).weak(256).build()),
                arguments("sector 0: it is MFM", layout("adfs-m").formatted().track(7, 0)),
                arguments("sector 0: the track is unformatted", Track.BLANK));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("misfits")
    void namesTheTrackAndSectorThatDoNotFit(String fault, Track track) {
        Image image = IMAGES.open(dfs(204_800, 800), "a.ssd");
        image.disk().write(7, 0, track);
        assertThatThrownBy(image::toBytes)
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("a.ssd: SSD cannot hold track 7 side 0 " + fault);
    }

    @ParameterizedTest
    @CsvSource({"204800, 80, 0", "204800, 0, 1"})
    void refusesATrackOutsideTheFormat(int size, int cylinder, int side) {
        Image image = IMAGES.open(random(size), "a.ssd");
        image.disk()
                .write(
                        cylinder,
                        side,
                        layout("dfs-80").resized(81, 2).formatted().track(cylinder, side));
        assertThatThrownBy(image::toBytes)
                .hasMessageContaining("track " + cylinder + " side " + side + " sector 0: it is outside");
    }

    @Test
    void refusesAnImageThatWouldOpenAsAnotherDisk() {
        assertThatThrownBy(() -> IMAGES.create(layout("pc-360").formatted(), "a.st"))
                .hasMessageContaining("would make it open as 80 x 1 x 9");
        assertThatThrownBy(() -> IMAGES.create(layout("dfs-40").disk(Gzip.pack(new byte[9])), "a.ssd"))
                .isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> IMAGES.create(layout("dfs-40").disk(Fixtures.adfs(2000, 640)), "a.ssd"))
                .hasMessageContaining("would not open as ssd again");
    }

    @Test
    void refusesABlankDiskAndAnUnknownExtension() {
        assertThatThrownBy(() -> IMAGES.create(Disk.blank(), "a.ssd")).hasMessageContaining("no sectors");
        assertThatThrownBy(() -> IMAGES.create(Disk.blank(), "a.xyz"))
                .hasMessageContainingAll("a.xyz", "trackzero list");
    }
}
