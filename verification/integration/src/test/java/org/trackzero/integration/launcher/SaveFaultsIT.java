package org.trackzero.integration.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.trackzero.api.disk.Disk;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.integration.Built;
import org.trackzero.media.Images;

/** Whatever stops a save, the original is intact, the rescue file opens, one message names both, and the exit code is 3. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class SaveFaultsIT {
    private static final byte[] ORIGINAL = new byte[737_280];
    private static final String INSERT = "insert 0 images/disk.st\n";
    private static final String WRITE = "select 0\nexec 0\nwrite sector 3\nexec 0xA0 0x5A\n";

    @TempDir
    private Path directory;

    private Path image;
    private Path rescue;

    @BeforeEach
    void makeImage() throws IOException {
        image = Files.write(Files.createDirectory(directory.resolve("images")).resolve("disk.st"), ORIGINAL);
        rescue = directory.resolve("images/disk.st.rescue.tzd");
    }

    private Launcher.Result play(String scenario) throws Exception {
        return new Launcher(directory).feed(scenario, "run", "bare", "-");
    }

    private void assertRescued(Launcher.Result result, String cause) throws IOException {
        assertThat(result.code()).as(result.err()).isEqualTo(3);
        assertThat(result.err().lines().filter(line -> line.contains("was not saved")))
                .singleElement()
                .asString()
                .contains("images/disk.st ", cause, rescue.toRealPath().toString());
        Disk disk = Images.onClassPath()
                .open(Files.readAllBytes(rescue), rescue.toString())
                .disk();
        assertThat(TrackDecoder.goodSectors(disk.track(0, 0)).get(2).data())
                .hasSize(512)
                .containsOnly(0x5A);
        assertThat(TrackDecoder.goodSectors(disk.track(79, 1))).hasSize(9);
    }

    @Test
    void aReadOnlyFileIsWriteProtected() throws Exception {
        Files.setPosixFilePermissions(image, PosixFilePermissions.fromString("r--r--r--"));
        Launcher.Result result = play(INSERT + WRITE + "expect status 0x40 mask 0x40\n");
        assertThat(result.code()).as(result.err()).isZero();
        assertThat(result.err()).contains("images/disk.st is read-only");
        assertThat(image).hasBinaryContent(ORIGINAL);
    }

    @Test
    void aReadOnlyDirectory() throws Exception {
        Files.setPosixFilePermissions(image.getParent(), PosixFilePermissions.fromString("r-xr-xr-x"));
        rescue = directory.resolve("state/trackzero/disk.st.rescue.tzd");
        assertRescued(play(INSERT + WRITE), "directory is read-only");
        assertThat(image).hasBinaryContent(ORIGINAL);
    }

    @Test
    void diskFull() throws Exception {
        String limited = "ulimit -f 1300; exec \"$0\" run bare -";
        Launcher shell = new Launcher(directory).script(Path.of("sh"));
        assertRescued(
                shell.feed(
                        INSERT + WRITE,
                        "-c",
                        limited,
                        Built.HOME.resolve("bin/trackzero").toString()),
                "");
        assertThat(image).hasBinaryContent(ORIGINAL);
    }

    @Test
    void theFormatsBundleHasGone() throws Exception {
        assertRescued(play(INSERT + "bundle uninstall org.trackzero.drive.formats\n" + WRITE), "no longer installed");
        assertThat(image).hasBinaryContent(ORIGINAL);
    }

    @Test
    void aTrackThatTheFormatCannotHold() throws Exception {
        assertRescued(play(INSERT + WRITE + "write sector 5\nexec 0xA1 1"), "deleted");
        assertThat(image).hasBinaryContent(ORIGINAL);
    }

    @Test
    void theSameFileInTwoSlotsIsOneDisk() throws Exception {
        String first = "insert 1 images/disk.st\nselect 1\nexec 0\nwrite sector 2\nexec 0xA0 7\neject 1\n";
        Launcher.Result result = play(INSERT + first + WRITE);
        assertThat(result.code()).as(result.err()).isZero();
        byte[] saved = Files.readAllBytes(image);
        assertThat(new byte[] {saved[512], saved[1024]}).containsExactly(7, 0x5A);
    }

    @Test
    void theSameFileInTwoProcesses() throws Exception {
        try (Launcher.Running console = new Launcher(directory).start("run", "bare")) {
            assertThat(console.send(INSERT + "print changed.0\n").readLine()).isEqualTo("changed.0 = 0");
            assertThat(play(INSERT + WRITE.replace("0x5A", "7")).code()).isZero();
            assertRescued(console.send(WRITE).finish(), "modified externally");
        }
        assertThat(Files.readAllBytes(image)).contains(7).containsOnly(0, 7);
    }

    @Test
    void aFileDeletedUnderAnIdleConsoleIsReportedWithNoFurtherTyping() throws Exception {
        try (Launcher.Running console = new Launcher(directory).start("run", "bare")) {
            assertThat(console.send(INSERT + "print changed.0\n").readLine()).isEqualTo("changed.0 = 0");
            Files.delete(image);
            console.send(WRITE).awaitMessage("was not saved");
            assertRescued(console.finish(), "deleted");
        }
        assertThat(image).doesNotExist();
    }
}
