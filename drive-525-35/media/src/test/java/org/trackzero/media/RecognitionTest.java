package org.trackzero.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.trackzero.media.Fixtures.IMAGES;
import static org.trackzero.media.Fixtures.adfs;
import static org.trackzero.media.Fixtures.catalogue;
import static org.trackzero.media.Fixtures.dfs;
import static org.trackzero.media.Fixtures.put;
import static org.trackzero.media.Fixtures.random;
import static org.trackzero.media.Fixtures.st;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;

class RecognitionTest {
    private static final String TEXT = "Caf\u00e9 notes, not a disk.\r\n".repeat(512);

    static Stream<Arguments> disks() {
        return Stream.of(
                arguments("empty.ssd", "80x1x10", new byte[0]),
                arguments("short.ssd", "80x1x10", random(2_660)),
                arguments("UPPER.SSD", "40x1x10", dfs(102_400, 400)),
                arguments("no catalogue.ssd", "40x1x10", random(102_400)),
                arguments("half.ssd", "80x1x10", dfs(102_400, 800)),
                arguments("short40.ssd", "40x1x10", dfs(3_000, 400)),
                arguments("lying.ssd", "80x1x10", dfs(204_800, 400)),
                arguments("trailer40.ssd", "40x1x10", dfs(102_500, 400)),
                arguments("trailer.ssd", "80x1x10", dfs(205_000, 800)),
                arguments("sequence.ssd", "80x2x10", catalogue(dfs(409_600, 800), 204_800, 800)),
                arguments("small.Dsd", "40x2x10", dfs(204_800, 400)),
                arguments("short.dsd", "80x2x10", dfs(3_328, 800)),
                arguments("wrong count.adf", "40x1x16", adfs(163_840, 1280)),
                arguments("short.adf", "80x2x16", adfs(10_000, 2560)),
                arguments("trailer.adl", "80x1x16", adfs(328_000, 1280)),
                arguments("unlabelled.adf", "80x2x16", random(655_360)),
                arguments("unlabelled.adl", "80x2x5", random(819_200)),
                arguments("lying.st", "80x2x9", st(737_280, 1600, 10, 2)),
                arguments("one side.st", "80x1x9", st(368_640, 720, 9, 1)),
                arguments("forty.st", "40x2x9", st(368_640, 720, 9, 2)),
                arguments("extra tracks.st", "82x2x10", st(839_680, 1600, 10, 2)),
                arguments("wrong sides.st", "80x2x9", st(737_280, 1440, 9, 1)),
                arguments("eleven.ST", "80x2x11", random(901_120)),
                arguments("short.st", "80x2x9", st(400_000, 1440, 9, 2)),
                arguments("trailer.st", "80x2x9", st(740_000, 1440, 9, 2)),
                arguments("bare trailer.st", "80x2x9", random(738_400)),
                arguments("high.st", "82x2x20", st(1_679_360, 3280, 20, 2)),
                arguments("bare high.st", "80x2x18", random(1_474_560)),
                arguments("flex.dsk", "35x1x10", put(new byte[89_600], 0x226, "\042\012")),
                arguments("trdos.adf", "80x2x16", put(new byte[655_360], 0x8E1, "\000\001\026\000\360\011\020")),
                arguments("os9.img", "80x1x18", put(put(new byte[368_640], 1, "\005\240\022"), 18, "\022")),
                arguments("two sides.os9", "40x2x18", put(put(new byte[5_120], 1, "\005\240\022"), 16, "\003\000\022")),
                arguments("coco.dsk", "35x1x18", Fixtures.filled(161_280, 0xFF)),
                arguments("msx.dsk", "80x1x9", put(new byte[368_640], 512, "\370\377\377")),
                arguments("short.trd", "80x2x16", random(8_192)),
                arguments("boot.st", "80x1x9", st(512, 1, 1, 1)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("disks")
    void findsTheGeometry(String name, String expectedGeometry, byte[] file) {
        assertThat(Fixtures.describeGeometry(IMAGES.open(file, name).disk())).isEqualTo(expectedGeometry);
    }

    @ParameterizedTest
    @CsvSource({
        "a.dsk, 368640, jvc, jvc",
        "a.dsk, 368640, trd img, img",
        "a.img, 409600, kaypro, kaypro",
        "a.bin, 204800, ssd, ssd",
        "a.img, 819200, mgt, mgt"
    })
    void aBoardSettlesATieAndSaysSo(String name, int size, String standard, String format) {
        Image image = IMAGES.preferring(List.of(standard.split(" "))).open(random(size), name);
        assertThat(image.format()).isEqualTo(format);
        assertThat(image.warnings()).singleElement().asString().contains("default format of this board");
        image.disk().write(1, 0, image.disk().track(1, 0));
        assertThat(image.toBytes()).isEqualTo(random(size));
    }

    @Test
    void aBoardOutweighsNeitherContentsNorAnotherMachinesExtension() {
        Images images = IMAGES.preferring(List.of("kaypro", "st"));
        assertThat(images.open(dfs(204_800, 800), "a.img").format()).isEqualTo("ssd");
        assertThat(images.open(random(204_800), "a.ssd").format()).isEqualTo("ssd");
        assertThat(images.open(random(368_640), "a.img").format()).isEqualTo("img");
    }

    static Stream<Arguments> foreign() {
        return Stream.of(
                        arguments("a text file", TEXT.getBytes(StandardCharsets.UTF_8)),
                        arguments("a text file", TEXT.getBytes(StandardCharsets.ISO_8859_1)),
                        arguments("a text file", TEXT.getBytes(StandardCharsets.UTF_16)),
                        arguments("a text file", "hello".getBytes(StandardCharsets.UTF_8)),
                        arguments("a PNG", put(random(4096), 0, "\211PNG\r\n\032\n")),
                        arguments("HFE1 image is damaged", put(random(204_800), 0, "HXCPICFE")),
                        arguments("MSA", put(random(5000), 0, "\016\017\000\011\000\001")),
                        arguments("an Amiga", put(random(901_120), 0, "DOS\001")))
                .flatMap(row -> Stream.of("x.ssd", "x.dsd", "x.adf", "x.st")
                        .map(name -> arguments(name, row.get()[0], row.get()[1])));
    }

    static Stream<Arguments> refused() {
        return Stream.of(
                arguments("game.adf", "Amiga", random(901_120)),
                arguments("large.ssd", "300000 bytes", random(300_000)),
                arguments("noise.adf", "5000 bytes", random(5_000)),
                arguments("hard.adf", "hard-disk", adfs(2_000_000, 7812)),
                arguments("tiny.st", "less than one sector", random(511)),
                arguments("noise.st", "not whole sectors", random(1_000)),
                arguments("twelve.st", "12 sectors of 512 bytes do not fit", random(983_040)),
                arguments("extra.st", "36 sectors of 512 bytes do not fit", st(2_949_120, 5760, 36, 2)),
                arguments("hard.st", "hard-disk", random(2_048_000)),
                arguments("what.xyz", "trackzero list", random(200_000)),
                arguments("which.xyz", "dsd or jv1 or ssd", random(204_800)),
                arguments("flex.dsk", "40 tracks of 99 sectors", put(new byte[40 * 99 * 256], 0x226, "\047\143")),
                arguments("plain.ssd.gz", "not a .gz file", dfs(204_800, 800)));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource({"foreign", "refused"})
    void refusesWithTheNameAndTheCause(String name, String cause, byte[] file) {
        assertThatThrownBy(() -> IMAGES.open(file, name))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(name + ": ")
                .hasMessageContaining(cause);
    }

    static Stream<Arguments> guessed() {
        return Stream.of(
                arguments("adfs.ssd", "read as adfs", adfs(163_840, 640)),
                arguments("dfs.img", "read as ssd", dfs(204_800, 800)),
                arguments("lying.st", "boot sector contradicts", st(737_280, 1600, 10, 2)),
                arguments("half.adl", "first half of an L disk", adfs(327_680, 2560)),
                arguments("st.ssd", "read as st", st(409_600, 800, 10, 1)),
                arguments("st.adf", "read as st", st(819_200, 1600, 10, 2)),
                arguments("dfs.st", "read as ssd", dfs(204_800, 800)),
                arguments("dfs.adf", "read as ssd", dfs(204_800, 800)),
                arguments("two.ssd", "read as dsd", catalogue(dfs(409_600, 800), 2560, 800)),
                arguments("two.st", "read as dsd", dfs(409_600, 800)),
                arguments("apple.dsk", "its contents do not identify", random(143_360)),
                arguments("kaypro.img", "its contents do not identify", random(409_600)),
                arguments("coco.img", "its contents do not identify", random(184_320)),
                arguments("pc.bin", "only because of its size", random(1_228_800)),
                arguments("watford.ssd", "double-density", dfs(10_000, 1440)),
                arguments("one.dsd", "add @ssd", dfs(204_800, 800)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("guessed")
    void saysWhatItGuessed(String name, String guess, byte[] file) {
        assertThat(IMAGES.open(file, name).warnings())
                .singleElement()
                .asString()
                .startsWith(name)
                .contains(guess);
    }

    @Test
    void padsAShortImageWithGoodSectors() {
        byte[] file = random(2_660);
        Image image = IMAGES.open(file, "short.ssd");
        assertThat(image.sectorsHeld()).hasValue(10);
        assertThat(Fixtures.read(image.disk(), 1, 0, 0)).isEqualTo(Arrays.copyOfRange(file, 2_560, 2_816));
        assertThat(Fixtures.read(image.disk(), 50, 0, 0)).isEqualTo(new byte[256]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"IMD DISK", "SCP\0\0\0\0\0", "RSY\0\0\0\0\0", "BB\0\0\0\0\0\0A"})
    void aTitleThatBeginsLikeASignatureIsStillATitle(String title) {
        Image image = IMAGES.open(put(catalogue(new byte[204_800], 0, 800), 0, title), "a.ssd");

        assertThat(image.format()).isEqualTo("ssd");
        assertThat(image.warnings()).isEmpty();
    }

    @Test
    void twoStructuresNeedTheNameToDecide() {
        byte[] both = catalogue(adfs(204_800, 1280), 0, 800);

        assertThat(IMAGES.open(both, "a.ssd").format()).isEqualTo("ssd");
        assertThat(IMAGES.open(both, "a.adf").format()).isEqualTo("adfs");
        assertThatThrownBy(() -> IMAGES.open(Arrays.copyOf(both, 10_000), "a.bin"))
                .hasMessageContaining("adfs or ssd (it has an ADFS root directory, and it has a DFS catalogue)");
    }

    /** A format from another bundle, which reports one clue for every image. */
    private record SingleCriterionFormat(String extension, Clue criterion) implements ImageFormat {
        @Override
        public String name() {
            return "other";
        }

        @Override
        public String description() {
            return "reports one clue";
        }

        @Override
        public List<String> extensions() {
            return List.of(extension);
        }

        @Override
        public boolean writable() {
            return false;
        }

        @Override
        public Evidence evidence(ImageBytes image) {
            return Evidence.NONE.and(true, criterion, "planted");
        }

        @Override
        public ImageContents read(ImageBytes image) {
            return ImageContents.of(Disk.blank());
        }
    }

    private static Images beside(ImageFormat other) {
        return new Images(() ->
                Stream.concat(Fixtures.formats().stream(), Stream.of(other)).toList());
    }

    @ParameterizedTest
    @CsvSource({"xyz, SIGNATURE, a.ssd, other", "xyz, LIKENESS, a.ssd, ssd", "xyz, SIZE, a.bin, ssd"})
    void ranksAnotherBundlesFormatByItsClue(String extension, Clue criterion, String name, String reader) {
        assertThat(beside(new SingleCriterionFormat(extension, criterion))
                        .open(dfs(204_800, 800), name)
                        .format())
                .isEqualTo(reader);
    }

    @ParameterizedTest
    @CsvSource({
        "pc-180, a.img",
        "pc-720, a.img",
        "st-800, a.st",
        "trs80-fm, a.dsk",
        "trs80-mfm, a.jv3",
        "dfs-40, a.hfe",
        "watford-40, a.sdd"
    })
    void aBlankDiskOfOursOpensWithNoWarning(String layout, String name) {
        assertThat(IMAGES.open(IMAGES.create(Fixtures.layout(layout).formatted(), name), name)
                        .warnings())
                .isEmpty();
    }
}
