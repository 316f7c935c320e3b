package org.trackzero.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.trackzero.media.Fixtures.write;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trackzero.api.disk.Disk;
import org.trackzero.codec.Marks;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.media.storage.FileVersion;

/** Writes reach the file, the entry and the format that the user has named. */
class RightFileTest {
    private static final byte[] SSD = Fixtures.dfs(102_400, 400);
    private static final int TRACK_1 = 2_560;

    @TempDir
    private Path directory;

    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final ImageLoader loader = new ImageLoader(Fixtures::formats, warnings::add);
    private final DiskFiles files = new DiskFiles(loader);
    private Path zip;

    @BeforeEach
    void makeZip() throws IOException {
        zip = directory.resolve("games.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (String name : List.of("one.ssd", "two.ssd")) {
                out.putNextEntry(new ZipEntry(name));
                out.write(SSD);
            }
        }
    }

    @AfterEach
    void nothingIsLeftUntold() {
        files.close();
        assertThat(files.takeFailures()).isEmpty();
    }

    private Path entry(String choice) {
        return Path.of(zip + "@" + choice);
    }

    private byte[] inZip(String name) throws IOException {
        try (ZipFile read = new ZipFile(zip.toFile())) {
            return read.getInputStream(read.getEntry(name)).readAllBytes();
        }
    }

    private static byte[] with(int value) {
        return Fixtures.put(SSD, TRACK_1, Fixtures.filled(256, value));
    }

    private void save(DiskFile file, int value) {
        write(file.disk(), 1, 0, 0, value);
        file.saveLater();
        files.awaitSaves();
    }

    @Test
    void twoDisksOfOneZipAreSavedInTurn() throws IOException {
        DiskFile one = files.open(entry("1"));
        DiskFile two = files.open(entry("two.ssd"));
        save(one, 1);
        save(two, 2);
        save(one, 3);

        assertThat(inZip("one.ssd")).isEqualTo(with(3));
        assertThat(inZip("two.ssd")).isEqualTo(with(2));
        assertThat(warnings).isEmpty();
    }

    @Test
    void twoMachinesSaveTheirDisksOfOneZipAtOnce() throws IOException {
        DiskFiles other = new DiskFiles(Fixtures::formats, warnings::add);
        List<DiskFile> disks = List.of(files.open(entry("1")), other.open(entry("2")));
        IntStream.rangeClosed(1, 4).forEach(value -> {
            disks.forEach(file -> write(file.disk(), 1, 0, 0, value));
            disks.forEach(DiskFile::saveLater);
            other.awaitSaves();
            files.awaitSaves();
        });

        assertThat(other.takeFailures()).isEmpty();
        assertThat(List.of(inZip("one.ssd"), inZip("two.ssd"))).containsOnly(with(4));
    }

    @Test
    void oneEntryUnderTwoNamesIsStillOneImage() throws IOException {
        DiskFile first = files.open(entry("1"));
        DiskFile second = files.open(entry("one.ssd"));
        save(first, 1);
        save(second, 2);

        assertThat(files.takeFailures()).singleElement().asString().contains("modified externally");
        assertThat(inZip("one.ssd")).isEqualTo(with(1));
    }

    @Test
    void aSnapshotsDiskRejoinsItsEntryAfterAnotherHasChanged() throws IOException {
        DiskFile one = files.open(entry("1"));
        FileVersion then = one.version();
        Disk unsaved = one.disk().copy();
        write(unsaved, 1, 0, 0, 1);
        one.close();
        save(files.open(entry("2")), 2);

        files.reopen(entry("1"), unsaved, then).close();
        files.awaitSaves();

        assertThat(inZip("one.ssd")).isEqualTo(with(1));
        assertThat(inZip("two.ssd")).isEqualTo(with(2));
    }

    @Test
    void aCopyToAnotherEntryReplacesThatAlone() throws IOException {
        DiskFile one = files.open(entry("1"));
        write(one.disk(), 1, 0, 0, 1);

        files.saveCopy(one.disk(), entry("2"));

        assertThat(inZip("one.ssd")).isEqualTo(SSD);
        assertThat(inZip("two.ssd")).isEqualTo(with(1));
        save(one, 2);
        assertThat(inZip("one.ssd")).isEqualTo(with(2));
    }

    @Test
    void aCopyDoesNotWipeOutAZipOfSeveralDisks() throws IOException {
        Disk disk = Fixtures.layout("dfs-40").formatted();
        assertThatThrownBy(() -> files.saveCopy(disk, entry("ssd"))).hasMessageContaining("holds 2 images");
        files.saveCopy(disk, entry("three.ssd"));
        assertThat(inZip("three.ssd")).hasSize(SSD.length);
        assertThat(inZip("two.ssd")).isEqualTo(SSD);
    }

    @Test
    void aFormatChosenForTheDisksOwnFileHoldsForLaterSaves() {
        Path hfe = directory.resolve("a.hfe");
        files.saveCopy(Fixtures.layout("dfs-40").resized(3, 1).formatted(), hfe);
        DiskFile file = files.open(hfe);

        files.saveCopy(file.disk(), Path.of(hfe + "@hfe3"));
        assertThat(hfe).content(StandardCharsets.ISO_8859_1).startsWith("HXCHFEV3");
        save(file, 1);

        Image saved = files.openImage(hfe);
        assertThat(saved.format()).isEqualTo("hfe3");
        assertThat(Fixtures.read(saved.disk(), 1, 0, 0)).containsOnly(1);
    }

    @Test
    void aChoiceThatCannotBeMetLeavesTheOwnFileAsItWas() throws IOException {
        Path ssd = Files.write(directory.resolve("a.ssd"), SSD);
        DiskFile file = files.open(ssd);

        assertThatThrownBy(() -> files.saveCopy(file.disk(), Path.of(ssd + "@st")))
                .hasMessageContaining("ST cannot hold");
        assertThatThrownBy(() -> files.saveCopy(file.disk(), Path.of(ssd + "@80x1x10")))
                .hasMessageContaining("only a zip entry and a format");
        save(file, 1);

        assertThat(ssd).hasBinaryContent(with(1));
    }

    @Test
    void rewindingTakesTheFileBackByteForByteEvenToABlankDisk() throws IOException {
        Path hfe = directory.resolve("a.hfe");
        files.saveCopy(Disk.blank(), hfe);
        byte[] blank = Files.readAllBytes(hfe);
        DiskFile file = files.open(hfe);
        Disk earlier = file.disk().copy();
        Fixtures.format(file.disk(), Fixtures.layout("dfs-40").resized(2, 1), 1);
        save(file, 1);

        file.disk().restore(earlier);
        file.close();
        files.awaitSaves();

        assertThat(hfe).hasBinaryContent(blank);
    }

    @Test
    void aJv1KeepsTheDirectoryMarkOfEitherKindOfChip() throws IOException {
        Path jv1 = Files.write(directory.resolve("a.jv1"), Fixtures.filled(35 * 2_560, 0xE5));
        assertThat(directoryMark(files.openImage(jv1).disk())).isEqualTo(0xFA);

        loader.setTwoMarkChip(true);
        try (DiskFile file = files.open(jv1)) {
            write(file.disk(), 17, 0, 0, 1, Marks.DELETED);
        }

        assertThat(directoryMark(files.openImage(jv1).disk())).isEqualTo(Marks.DELETED);
    }

    private static int directoryMark(Disk disk) {
        return TrackDecoder.goodSectors(disk.track(17, 0)).get(0).mark();
    }
}
