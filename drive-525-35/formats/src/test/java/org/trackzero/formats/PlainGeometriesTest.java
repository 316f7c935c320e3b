package org.trackzero.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.trackzero.formats.Specimens.create;
import static org.trackzero.formats.Specimens.first;
import static org.trackzero.formats.Specimens.noise;
import static org.trackzero.formats.Specimens.put;
import static org.trackzero.formats.Specimens.read;
import static org.trackzero.formats.Specimens.sectors;
import static org.trackzero.formats.Specimens.update;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Pitch;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;

/** Tracks beyond the usual count are tracks, and the sides of a plain image may come in either order. */
class PlainGeometriesTest {
    private static byte[] catalogue(byte[] file, int start, int sectors) {
        return put(put(file, start, "TITLE   "), start + 0x105, 8, sectors >> 8, sectors);
    }

    private static byte[] dfs(int size, int sectors) {
        return catalogue(noise(size), 0, sectors);
    }

    private static byte[] adfs(int size, int sectors) {
        return put(put(put(put(noise(size), 0x201, "Hugo"), 0x6FB, "Hugo"), 0xFC, sectors, sectors >> 8, 0), 0x205, 0);
    }

    private static byte[] fat(int size, int total, int sides) {
        return put(put(noise(size), 19, total, total >> 8), 24, 9, 0, sides, 0);
    }

    static Stream<Arguments> longDisks() {
        return Stream.of(
                arguments("ssd", 82, 1, dfs(82 * 2_560, 820)),
                arguments("ssd", 81, 1, dfs(81 * 2_560, 800)),
                arguments("ssd", 86, 1, noise(86 * 2_560)),
                arguments("ssd", 42, 1, dfs(42 * 2_560, 400)),
                arguments("ssd", 44, 1, dfs(44 * 2_560, 440)),
                arguments("ssd", 82, 2, catalogue(dfs(164 * 2_560, 800), 82 * 2_560, 800)),
                arguments("ssd", 40, 2, catalogue(dfs(80 * 2_560, 400), 40 * 2_560, 400)),
                arguments("dsd", 84, 2, dfs(168 * 2_560, 800)),
                arguments("dsd", 41, 2, dfs(82 * 2_560, 400)),
                arguments("sdd", 84, 1, dfs(84 * 4_608, 1_440)),
                arguments("sdd", 42, 1, dfs(42 * 4_096, 672)),
                arguments("ddd", 82, 2, dfs(164 * 4_608, 1_440)),
                arguments("dds", 82, 2, dfs(164 * 4_608, 1_440)),
                arguments("adfs", 43, 1, adfs(43 * 4_096, 640)),
                arguments("adfs", 82, 1, adfs(82 * 4_096, 1_312)),
                arguments("adfs", 84, 2, adfs(168 * 4_096, 2_560)),
                arguments("adfs", 82, 2, put(put(noise(164 * 5_120), 0x401, "Nick"), 0xBFB, "Nick")),
                arguments("st", 43, 2, fat(86 * 4_608, 720, 2)),
                arguments("img", 44, 1, fat(44 * 4_608, 360, 1)),
                arguments("jv1", 44, 1, noise(44 * 2_560)));
    }

    @ParameterizedTest(name = "{0} of {1} x {2}")
    @MethodSource("longDisks")
    void everyTrackIsReadAndSaved(String format, int cylinders, int sides, byte[] file) {
        ImageContents contents = read(format, file);
        Disk disk = contents.disk();
        List<Sector> last = TrackDecoder.goodSectors(disk.track(cylinders - 1, sides - 1));

        assertThat(contents.doubts()).isEmpty();
        assertThat(List.of(disk.cylinders(), disk.sides())).containsExactly(cylinders, sides);
        assertThat(disk.pitch()).isEqualTo(cylinders <= 44 ? Pitch.TPI_48 : Pitch.TPI_96);
        assertThat(file).endsWith(last.get(last.size() - 1).data());
        disk.write(cylinders - 1, sides - 1, disk.track(cylinders - 1, sides - 1));
        assertThat(update(format, disk, file)).isEqualTo(file);
    }

    @Test
    void anExtraTrackOnOneSideIsRead() {
        byte[] file = fat(161 * 4_608, 1_440, 2);

        assertThat(first(read("st", file).disk(), 80, 0).data())
                .isEqualTo(Arrays.copyOfRange(file, 160 * 4_608, 160 * 4_608 + 512));
    }

    @Test
    void sectorsThatAreLeftOutDrawAWarning() {
        assertThat(read("ssd", dfs(204_800 + 768, 800)).doubts())
                .singleElement()
                .asString()
                .contains("last 768 bytes");
    }

    @Test
    void aGuestsExtraTracksAreSavedIfItsCatalogueCountsThem() {
        byte[] file = dfs(204_800, 800);
        Disk disk = read("ssd", file).disk();
        Disk longer = read("ssd", dfs(81 * 2_560, 810)).disk();
        disk.write(80, 0, longer.track(80, 0));
        assertThatThrownBy(() -> update("ssd", disk, file)).hasMessageContaining("track 80 side 0");

        disk.write(0, 0, longer.track(0, 0));
        assertThat(update("ssd", disk, file)).hasSize(81 * 2_560);
        assertThat(create("ssd", longer)).isEqualTo(dfs(81 * 2_560, 810));
    }

    @Test
    void aDsdWithItsSecondCatalogueHalfwayHasItsSidesInSequence() {
        byte[] file = catalogue(dfs(409_600, 800), 204_800, 800);
        Disk disk = read("dsd", file).disk();

        assertThat(first(disk, 1, 0).data()).isEqualTo(Arrays.copyOfRange(file, 2_560, 2_816));
        assertThat(first(disk, 0, 1).data()).isEqualTo(Arrays.copyOfRange(file, 204_800, 205_056));
    }

    /** The root's only entry is a directory at sector 32, the first of track 2. */
    @ParameterizedTest
    @ValueSource(ints = {2 * 4_096, 4 * 4_096})
    void anAdfsDirectoryShowsTheOrderOfTheSides(int offset) {
        byte[] file =
                put(put(put(adfs(655_360, 2_560), 0x205, 'D', 'I', 'R', 0x8D), 0x205 + 22, 32, 0, 0), 0x205 + 26, 0);
        put(file, offset + 1, "Hugo");

        assertThat(first(read("adfs", file).disk(), 2, 0).data())
                .isEqualTo(Arrays.copyOfRange(file, offset, offset + 256));
    }

    @Test
    void aJv1ShowsItsDirectoryAsDeletedToAChipWithTwoMarks() {
        ImageBytes image = Specimens.named("jv1", noise(35 * 2_560));

        assertThat(first(Specimens.format("jv1").read(image).disk(), 17, 0).mark())
                .isEqualTo(0xFA);
        assertThat(first(Specimens.format("jv1").read(image.forTwoMarkChip()).disk(), 17, 0)
                        .mark())
                .isEqualTo(0xF8);
    }
}
