package org.trackzero.launcher.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Under default settings, the disk commands lose no data and report no partial result as a success. */
@Tag("slow")
class DefaultsTest {
    private final Path directory;
    private final DiskCommandRunner disk;

    DefaultsTest(@TempDir Path directory) {
        this.directory = directory;
        disk = new DiskCommandRunner(directory);
    }

    private byte[] read(String name) throws IOException {
        return Files.readAllBytes(directory.resolve(name));
    }

    private Path write(String name, byte[] bytes) throws IOException {
        return Files.write(directory.resolve(name), bytes);
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(directory.resolve(name), text);
    }

    private void append(String name, byte[] bytes) throws IOException {
        Files.write(directory.resolve(name), bytes, StandardOpenOption.APPEND);
    }

    private void patch(String name, int offset, int value) throws IOException {
        write(name, ByteBuffer.wrap(read(name)).put(offset, (byte) value).array());
    }

    @Test
    void convertReplacesOrAddsOneEntryOfAZip() throws IOException {
        disk.runSuccessfully("new ~a.ssd dfs-40", "new ~games.zip@one.st", "convert ~a.ssd ~games.zip@two.ssd");
        byte[] before = read("games.zip");
        assertThat(disk.runFailing("convert ~a.ssd ~games.zip@two.ssd")).contains("--force");
        assertThat(disk.runFailing("convert ~a.ssd ~games.zip --force")).contains("2 images");
        assertThat(disk.runFailing("new ~games.zip dfs-40 --force")).contains("2 images");
        assertThat(read("games.zip")).isEqualTo(before);

        disk.runSuccessfully(
                "new ~b.ssd dfs-80",
                "convert ~b.ssd ~games.zip@two.ssd --force",
                "ls ~games.zip@one.st",
                "convert ~games.zip@2 ~c.ssd");
        assertThat(read("c.ssd")).isEqualTo(read("b.ssd"));
    }

    @Test
    void everyDiskOfAD88IsKeptOrSelected() throws IOException {
        disk.runSuccessfully("new ~two.d88 pc-180", "new ~second.d88 pc-360");
        byte[] first = read("two.d88");
        append("two.d88", read("second.d88"));
        disk.runSuccessfully("convert ~two.d88 ~copy.d77", "convert ~two.d88@2 ~b.d88");
        assertThat(read("copy.d77")).isEqualTo(read("two.d88"));
        assertThat(read("b.d88")).isEqualTo(read("second.d88"));
        assertThat(disk.runFailing("convert ~two.d88 ~a.imd")).contains("2 disks", "--lossy");
        assertThat(disk.runFailing("convert ~b.d88 ~two.d88 --force")).contains("2 disks");
        assertThat(disk.runFailing("info ~two.d88@3")).contains("no disk 3");

        write("data", "x");
        disk.runSuccessfully("put ~two.d88@2 ~data", "get ~two.d88@2 data -");
        assertThat(read("two.d88")).startsWith(first);
        assertThat(disk.binaryOutput).hasToString("x");
    }

    @Test
    void convertKeepsOrListsMetadata() throws IOException {
        disk.runSuccessfully("new ~a.img pc-180");
        append("a.img", new byte[] {1, 2, 3});
        disk.runSuccessfully("convert ~a.img ~b.ima", "convert ~a.img ~a.d88");
        assertThat(read("b.ima")).isEqualTo(read("a.img"));
        assertThat(disk.messages).singleElement().asString().contains("the 3 bytes that follow");

        patch("a.d88", 0, 'T');
        disk.runSuccessfully("convert ~a.d88 ~a.imd", "convert ~a.imd ~a.fdi", "convert ~a.fdi ~b.d88");
        assertThat(read("b.d88")).isEqualTo(read("a.d88"));
        disk.runSuccessfully("convert ~a.imd ~a.dmk");
        assertThat(disk.messages).singleElement().asString().contains("the comment 'T'");
    }

    @Test
    void putKeepsTheSideAndAddressesOfAFile() throws IOException {
        write("lower", "side 0");
        write("upper", "side 2");
        disk.runSuccessfully(
                "new ~a.dsd",
                "put ~a.dsd ~lower GAME --load 1900 --exec 8023",
                "put ~a.dsd ~upper :2.GAME",
                "get ~a.dsd :2.GAME ~game",
                "put ~a.dsd ~game",
                "put ~a.dsd ~lower game",
                "get ~a.dsd GAME ~out");
        assertThat(directory.resolve("out")).hasContent("side 0");
        assertThat(directory.resolve("out.inf")).hasContent("$.GAME 00001900 00008023 00000006");

        disk.runSuccessfully("new ~a.st", "put ~a.st ~out");
        assertThat(disk.messages).singleElement().asString().contains("FAT12 cannot hold the addresses");
    }

    @Test
    void fatFilesKeepTheirModificationTime() throws IOException {
        FileTime time = FileTime.from(Instant.parse("1994-05-06T07:08:10Z"));
        Files.setLastModifiedTime(write("data", "x"), time);
        disk.runSuccessfully("new ~a.st", "put ~a.st ~data", "get ~a.st DATA ~out");
        assertThat(Files.getLastModifiedTime(directory.resolve("out"))).isEqualTo(time);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.ssd", "a.dsd", "a.adl", "a.st", "a.dim"})
    void aTruncatedFileIsAnErrorAndTheOthersAreExtracted(String name) throws IOException {
        write("SMALL", "intact");
        write("BIG", "x".repeat(40_000));
        disk.runSuccessfully("new ~" + name, "put ~" + name + " ~SMALL", "put ~" + name + " ~BIG");
        write(name, Arrays.copyOf(read(name), 20_480 + read(name).length % 256));

        assertThat(disk.runFailing("get ~" + name + " / -")).contains("BIG", "truncated");
        assertThat(disk.binaryOutput).hasToString("intact");
        assertThat(disk.runFailing("convert ~" + name + " ~a.hfe")).contains("--lossy");
        assertThat(disk.runFailing("put ~" + name + " ~SMALL NEW")).contains("BIG");
    }

    @Test
    void aShortImageGivesEveryFileThatItHolds() throws IOException {
        write("A", "text");
        write("ZEROS", new byte[1_000]);
        disk.runSuccessfully("new ~a.ssd", "put ~a.ssd ~A");
        write("a.ssd", Arrays.copyOf(read("a.ssd"), 516));
        disk.runSuccessfully("get ~a.ssd A -", "put ~a.ssd ~ZEROS", "get ~a.ssd ZEROS ~out");
        assertThat(disk.binaryOutput).hasToString("text");
        assertThat(read("out")).isEqualTo(read("ZEROS"));
    }

    @ParameterizedTest
    @CsvSource({"0x105, upper", "0xB05, lower"})
    void aDamagedSideIsAnErrorAndTheOtherIsExtracted(int offset, String expected) throws IOException {
        write("A", "lower");
        write("B", "upper");
        disk.runSuccessfully("new ~a.dsd", "put ~a.dsd ~A", "put ~a.dsd ~B :2.B");
        patch("a.dsd", offset, 3);
        assertThat(disk.runFailing("get ~a.dsd / -")).contains("damaged");
        assertThat(disk.binaryOutput).hasToString(expected);
        assertThat(disk.runFailing("ls ~a.dsd")).contains("damaged");
    }

    @Test
    void twoEntriesOfOneNameAreBothExtracted() throws IOException {
        write("A", "first");
        write("B", "second");
        disk.runSuccessfully("new ~a.ssd", "put ~a.ssd ~A", "put ~a.ssd ~B");
        patch("a.ssd", 8, 'A');
        disk.runSuccessfully("get ~a.ssd / ~all", "get ~a.ssd A ~one");
        assertThat(List.of(read("all/$.A"), read("all/$.A~2"))).containsExactlyInAnyOrder(read("A"), read("B"));
        assertThat(List.of(read("one"), read("one~2"))).containsExactlyInAnyOrder(read("A"), read("B"));
    }

    @ParameterizedTest
    @CsvSource({
        "a.ssd, A1 A2 B1 X.A3, a*, 2",
        "a.dsd, A1 :2.A2 :2.X.B, :2.*.*, 2",
        "a.adl, D.A1 D.B1 A1, D.#1, 2",
        "a.st, A.PRG B.TXT D/C.PRG, *.prg, 1",
        "a.st, A D/B D/C.X, D/*.*, 2"
    })
    void getTakesWildcards(String name, String paths, String wildcard, int expectedCount) throws IOException {
        write("data", "x");
        disk.runSuccessfully("new ~" + name);
        Stream.of(paths.split(" ")).forEach(path -> disk.runSuccessfully("put ~" + name + " ~data " + path));
        disk.runSuccessfully("get ~" + name + " " + wildcard + " ~out --no-inf");
        assertThat(directory.resolve("out").toFile().list()).hasSize(expectedCount);
        assertThat(disk.runFailing("get ~" + name + " Z* ~out")).contains("no file matches");
    }

    @Test
    void anScpFooterIsKeptOrListed() throws IOException {
        disk.runSuccessfully("new ~a.d88 trs80-fm-35");
        patch("a.d88", 0, 'T');
        disk.runSuccessfully("convert ~a.d88 ~a.scp");
        assertThat(disk.messages).isEmpty();
        ByteBuffer scp = ByteBuffer.wrap(read("a.scp")).order(ByteOrder.LITTLE_ENDIAN);
        int footer = scp.limit() - 0x30;
        // The application's name becomes the drive model, and a checksum of 0 is not checked.
        write(
                "a.scp",
                scp.putInt(footer + 4, scp.getInt(footer + 0x10))
                        .putInt(footer + 0x10, 0)
                        .putInt(12, 0)
                        .array());
        disk.runSuccessfully("convert ~a.scp ~b.d88");
        assertThat(read("b.d88")).startsWith('T');
        assertThat(disk.messages).singleElement().asString().contains("drive model 'Trackzero'");
    }

    @Test
    void aGzipCommentIsKeptOrListed() throws IOException {
        disk.runSuccessfully("new ~a.st.gz st-360");
        byte[] plain = read("a.st.gz");
        byte[] strings = "a.st\0my note\0".getBytes(StandardCharsets.US_ASCII);
        write(
                "a.st.gz",
                ByteBuffer.allocate(plain.length + strings.length)
                        .put(plain, 0, 10)
                        .put(strings)
                        .put(plain, 10, plain.length - 10)
                        .put(3, (byte) 0x18)
                        .array());
        disk.runSuccessfully("convert ~a.st.gz ~b.msa.gz");
        assertThat(disk.messages).isEmpty();
        disk.runSuccessfully("convert ~b.msa.gz ~c.msa");
        assertThat(disk.messages).singleElement().asString().contains("gzip comment 'my note'");
    }

    @Test
    void theOtherContentsOfAnInputZipAreListed() throws IOException {
        disk.runSuccessfully("new ~a.ssd dfs-40");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(directory.resolve("a.zip")))) {
            zip.setComment("my note");
            zip.putNextEntry(new ZipEntry("README.TXT"));
            zip.putNextEntry(new ZipEntry("a.ssd"));
            zip.write(read("a.ssd"));
        }
        disk.runSuccessfully("convert ~a.zip ~b.ssd");
        assertThat(String.join("\n", disk.messages)).contains("zip comment 'my note'", "entries: README.TXT");
        disk.runSuccessfully("convert ~a.zip ~a.zip@b.imd");
        assertThat(disk.messages).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"vdk", "udi"})
    void aCommentSurvivesEveryFormatThatCanHoldOne(String extension) throws IOException {
        disk.runSuccessfully("new ~a.d88 dragon-40");
        patch("a.d88", 0, 'T');
        disk.runSuccessfully("convert ~a.d88 ~a." + extension, "convert ~a." + extension + " ~b.d88");
        assertThat(read("b.d88")).startsWith('T');
    }

    @ParameterizedTest
    @ValueSource(ints = {737_280, 512_512})
    void anImgOfASizeThatOtherDisksHaveIsAGuess(int size) throws IOException {
        write("a.img", "data".repeat(size / 4));
        assertThat(disk.runFailing("convert ~a.img ~a.imd")).contains("guess", "img");
        disk.runSuccessfully("convert ~a.img@img ~a.imd");
    }
}
