package org.trackzero.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.trackzero.media.Fixtures.put;
import static org.trackzero.media.Fixtures.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.Marks;
import org.trackzero.media.files.SaveLock;
import org.trackzero.media.storage.FileVersion;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "uses POSIX permissions and links")
class DiskFilesTest {
    private static final byte[] ORIGINAL = Fixtures.dfs(7_680, 400);

    @TempDir
    Path directory;

    @TempDir
    Path elsewhere;

    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private volatile List<ImageFormat> formats = Fixtures.formats();
    private Path image;
    private DiskFiles files;

    @BeforeEach
    void createImage() throws IOException {
        directory = directory.toRealPath();
        elsewhere = elsewhere.toRealPath();
        image = Files.write(directory.resolve("my game.ssd"), ORIGINAL);
        files = new DiskFiles(
                new ImageLoader(() -> formats, warnings::add), () -> List.of(elsewhere.resolve("state"), elsewhere));
    }

    private static void chmod(Path path, String permissions) throws IOException {
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
    }

    private List<String> names() {
        return List.of(directory.toFile().list());
    }

    private byte[] change(DiskFile file, int value) {
        byte[] data = write(file.disk(), 1, 0, 0, value);
        file.saveLater();
        files.awaitSaves();
        return put(ORIGINAL, 2_560, data);
    }

    private void assertRescued(String cause, Path rescue, int value) {
        files.awaitSaves();
        assertThat(files.takeFailures())
                .singleElement()
                .asString()
                .contains(image.toString(), cause, rescue.toString());
        assertThat(files.takeFailures()).isEmpty();
        Disk disk = files.openImage(rescue).disk();
        assertThat(Fixtures.read(disk, 1, 0, 0)).containsOnly(value);
        assertThat(Fixtures.read(disk, 2, 0, 9)).isEqualTo(Arrays.copyOfRange(ORIGINAL, 7_424, 7_680));
    }

    private Path rescue() {
        return directory.resolve("my game.ssd.rescue.tzd");
    }

    @Test
    void savesWithTheSamePermissionsAndLeavesNothingBehind() throws IOException {
        chmod(image, "rw-r-----");
        DiskFile file = files.open(image);
        change(file, 1);
        byte[] expected = change(file, 2);

        assertThat(image).hasBinaryContent(expected);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(image)))
                .isEqualTo("rw-r-----");
        assertThat(names()).containsExactly("my game.ssd");
        assertThat(file.disk().changed()).isFalse();
        assertThat(files.takeFailures()).isEmpty();
        assertThat(warnings).isEmpty();
    }

    @Test
    void neverRewritesADiskThatWasOnlyReadOrIsScratch() throws IOException {
        Object inode = Files.readAttributes(image, BasicFileAttributes.class).fileKey();
        DiskFile file = files.open(image);
        Fixtures.read(file.disk(), 0, 0, 0);
        file.close();
        write(files.openImage(image).disk(), 0, 0, 0, 1);
        files.close();

        assertThat(Files.readAttributes(image, BasicFileAttributes.class).fileKey())
                .isEqualTo(inode);
        assertThat(image).hasBinaryContent(ORIGINAL);
    }

    @Test
    void ejectFollowedAtOnceByInsertReadsTheNewContents() {
        for (int value = 1; value < 10; value++) {
            DiskFile file = files.open(image);
            write(file.disk(), 1, 0, 0, value);
            file.close();
            assertThat(Fixtures.read(files.openImage(image).disk(), 1, 0, 0)).containsOnly(value);
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void followsASymbolicLinkAndWarnsOfHardLinks() throws IOException {
        Path symbolic = Files.createSymbolicLink(elsewhere.resolve("link.ssd"), image);
        Path hard = Files.createLink(directory.resolve("hard.ssd"), image);

        byte[] expected = change(files.open(symbolic), 1);

        assertThat(symbolic).isSymbolicLink();
        assertThat(image).hasBinaryContent(expected);
        assertThat(hard).hasBinaryContent(ORIGINAL);
        assertThat(warnings).singleElement().asString().contains("link.ssd", "hard links");
    }

    @Test
    void repeatedFailuresUpdateOneRescueFile() throws IOException {
        chmod(image, "r--r--r--");
        DiskFile file = files.open(image);
        change(file, 1);
        change(file, 2);
        file.close();

        assertRescued("the file is read-only", rescue(), 2);
        assertThat(image).hasBinaryContent(ORIGINAL);
        assertThat(names()).containsExactlyInAnyOrder("my game.ssd", "my game.ssd.rescue.tzd");
    }

    @Test
    void protectsAReadOnlyFileAndWarnsWhereForcedWritesWillGo() throws IOException {
        DiskFile file = files.open(image);
        chmod(image, "r--r--r--");
        file.acquire(false);
        assertThat(file.disk().writeProtected()).isTrue();
        file.setProtected(false);
        chmod(image, "rw-r--r--");
        chmod(directory, "r-xr-xr-x");
        file.acquire(false);
        file.release();

        assertThat(warnings)
                .containsExactly(
                        image + " is read-only, so the disk is write-protected",
                        image + " is read-only, so writes that cannot reach it will go to " + rescue(),
                        image + " is in a read-only directory, so writes that cannot reach it will go to "
                                + elsewhere.resolve("state/my game.ssd.rescue.tzd"));
    }

    @Test
    void keepsTheRescueFileOfAnEarlierRun() throws IOException {
        chmod(image, "r--r--r--");
        change(files.open(image), 1);
        assertRescued("read-only", rescue(), 1);
        byte[] first = Files.readAllBytes(rescue());

        change(files.open(image), 2);

        assertRescued("read-only", directory.resolve("my game.ssd.rescue-2.tzd"), 2);
        assertThat(rescue()).hasBinaryContent(first);
    }

    @Test
    void aReadOnlyDirectorySendsTheRescueToTheStateDirectory() throws IOException {
        chmod(directory, "r-xr-xr-x");
        change(files.open(image), 1);
        assertRescued("directory is read-only", elsewhere.resolve("state/my game.ssd.rescue.tzd"), 1);
        assertThat(image).hasBinaryContent(ORIGINAL);
    }

    @Test
    void withNowhereToWriteItSaysSoAndTriesAgainLater() throws IOException {
        chmod(directory, "r-xr-xr-x");
        Files.createFile(elsewhere.resolve("state"));
        chmod(elsewhere, "r-xr-xr-x");
        DiskFile file = files.open(image);
        change(file, 1);
        assertThat(files.takeFailures()).singleElement().asString().contains("No rescue file could be written");

        chmod(elsewhere, "rwx------");
        file.saveLater();

        assertRescued("directory is read-only", elsewhere.resolve("my game.ssd.rescue.tzd"), 1);
    }

    @Test
    void leavesAnotherProgramsChangeAloneEvenAtTheSameSizeAndTime() throws IOException {
        DiskFile file = files.open(image);
        var time = Files.getLastModifiedTime(image);
        byte[] theirs = put(ORIGINAL, 5_000, "theirs");
        Files.setLastModifiedTime(Files.write(image, theirs), time);
        change(file, 1);
        assertRescued("modified externally", rescue(), 1);
        assertThat(image).hasBinaryContent(theirs);
    }

    @Test
    void doesNotBringBackADeletedFile() throws IOException {
        DiskFile file = files.open(image);
        Files.delete(image);
        change(file, 1);
        assertRescued("deleted", rescue(), 1);
        assertThat(image).doesNotExist();
    }

    @Test
    void ofTwoOpenDisksOfOneFileTheSecondToSaveIsRescued() {
        DiskFile first = files.open(image);
        DiskFile second = files.open(image);
        byte[] expected = change(first, 1);
        change(second, 2);
        assertRescued("modified externally", rescue(), 2);
        assertThat(image).hasBinaryContent(expected);
    }

    @Test
    void rescuesWhenTheFormatHasGone() {
        DiskFile file = files.open(image);
        formats = List.of();
        change(file, 1);
        assertRescued("ssd format is no longer installed", rescue(), 1);
        assertThat(image).hasBinaryContent(ORIGINAL);
    }

    @Test
    void aLaterSaveClearsAnUnreportedFailure() {
        DiskFile file = files.open(image);
        formats = List.of();
        byte[] expected = change(file, 1);
        formats = Fixtures.formats();
        file.close();
        files.close();

        assertThat(files.takeFailures()).isEmpty();
        assertThat(image).hasBinaryContent(expected);
        assertThat(names()).containsExactly("my game.ssd");
    }

    @Test
    void rescuesATrackThatDoesNotFitIntoAFileThatTakesFurtherWrites() {
        DiskFile file = files.open(image);
        write(file.disk(), 1, 0, 0, 1, Marks.DELETED);
        file.close();
        assertRescued("track 1 side 0 sector 0: it has a deleted data mark", rescue(), 1);
        assertThat(image).hasBinaryContent(ORIGINAL);

        change(files.open(rescue()), 2);

        assertThat(Fixtures.read(files.openImage(rescue()).disk(), 1, 0, 0)).containsOnly(2);
    }

    @Test
    void clearsLeftoversButNotThoseOfASaveInProgress() throws IOException {
        Files.createFile(directory.resolve(".my game.ssd.tz-new"));
        Files.createFile(directory.resolve(".old.st.tz-lock"));
        Files.createFile(directory.resolve(".busy.st.tz-new"));
        SaveLock busy = SaveLock.take(directory.resolve(".busy.st.tz-lock"), Duration.ZERO)
                .orElseThrow();
        try (busy) {
            files.open(image);
            assertThat(names()).containsExactlyInAnyOrder("my game.ssd", ".busy.st.tz-new", ".busy.st.tz-lock");
        }
    }

    @Test
    void savesAFileWithTheLongestName() throws IOException {
        Path path = Files.move(image, directory.resolve("n".repeat(251) + ".ssd"));
        byte[] expected = change(files.open(path), 1);
        assertThat(path).hasBinaryContent(expected);
    }

    @Test
    void aCopyLeavesTheDiskChangedUnlessItGoesToItsOwnFile() {
        DiskFile file = files.open(image);
        byte[] expected = put(ORIGINAL, 2_560, write(file.disk(), 1, 0, 0, 1));

        files.saveCopy(file.disk(), directory.resolve("copy.ssd"));
        assertThat(directory.resolve("copy.ssd")).hasBinaryContent(Arrays.copyOf(expected, 102_400));
        assertThat(file.disk().changed()).isTrue();

        files.saveCopy(file.disk(), image);
        assertThat(image).hasBinaryContent(expected);
        byte[] next = change(file, 2);
        assertThat(image).hasBinaryContent(next);
    }

    @Test
    void aRefusedCopyLeavesTheTargetAlone() {
        Disk st = Fixtures.layout("st-360").formatted();
        assertThatThrownBy(() -> files.saveCopy(st, image)).hasMessageStartingWith(image + ": SSD cannot hold track 0");
        assertThatThrownBy(() -> files.saveCopy(st, directory.resolve("none/a.st")))
                .hasMessageEndingWith("a.st: no such file or directory");
        assertThat(image).hasBinaryContent(ORIGINAL);
    }

    /** It reads any file, and fails only when a track is wanted. */
    private record Faulty(String name, String description, List<String> extensions) implements ImageFormat {
        @Override
        public boolean writable() {
            return false;
        }

        @Override
        public Evidence evidence(ImageBytes image) {
            return Evidence.NONE.and(true, Clue.SIGNATURE, "it accepts any file");
        }

        @Override
        public ImageContents read(ImageBytes file) {
            return ImageContents.of(Disk.of(1, 1, (cylinder, side) -> {
                throw new IllegalStateException("no track");
            }));
        }
    }

    @Test
    void aFormatThatFailsOnATrackDoesNotStopASnapshotsDiskRejoiningItsFile() {
        formats = List.of(new Faulty("faulty", "", List.of("ssd")));
        Disk disk = Fixtures.layout("dfs-40").formatted();
        assertThat(files.reopen(image, disk, FileVersion.of(ORIGINAL)).disk()).isSameAs(disk);
        assertThat(warnings).singleElement().asString().contains("'faulty' failed", "cylinder 0 side 0");
    }

    @Test
    void namesWhatCannotBeOpened() {
        Path missing = directory.resolve("missing.ssd");
        assertThatThrownBy(() -> files.open(missing))
                .isInstanceOf(BadInputException.class)
                .hasMessage(missing + ": no such file or directory");
        assertThatThrownBy(() -> files.openImage(directory).disk())
                .hasMessage(directory + ": a directory, not an image file");
    }
}
