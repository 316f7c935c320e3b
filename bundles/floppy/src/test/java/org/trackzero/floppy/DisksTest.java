package org.trackzero.floppy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trackzero.api.part.BadInputException;

/** Disks going in and out, and what becomes of writes to them. */
class DisksTest {
    private static final byte[] IMAGE = Guest.image(1);
    private static final byte[] DATA = Guest.noise(512, 2);

    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final Floppy floppy = Guest.beta().warnings(warnings::add).build();
    private final Guest guest = new Guest(floppy);

    @TempDir
    private Path directory;

    /** Writes a sector and exits without closing anything. */
    public static final class Careless {
        private Careless() {}

        public static void main(String[] arguments) {
            Floppy floppy = Guest.beta().build();
            floppy.insert(0, Path.of(arguments[0]));
            new Guest(floppy).start().write(2, DATA);
            System.exit(0);
        }
    }

    @AfterEach
    void close() {
        floppy.close();
    }

    private static byte[] written() {
        byte[] expected = IMAGE.clone();
        System.arraycopy(DATA, 0, expected, 512, 512);
        return expected;
    }

    private Path file() throws IOException {
        return Files.write(directory.resolve("a.st"), IMAGE);
    }

    @Test
    void bytesComeBackWithTheGuestsWrites() {
        floppy.insert(0, IMAGE, "a.st");
        guest.start().write(2, DATA);
        assertThat(floppy.changed(0)).isTrue();
        assertThat(floppy.eject(0)).contains(written());
        assertThat(floppy.hasDisk(0)).isFalse();
        assertThat(floppy.eject(0)).isEmpty();
    }

    @Test
    void aFileSavesItselfWhenTheMotorStops() throws IOException {
        Path file = file();
        floppy.insert(0, file);
        guest.start().write(2, DATA);
        guest.pass(Guest.HERTZ * 4);
        assertThat(floppy.changed(0)).as("a save has begun").isFalse();
        // Opening any file waits for saves, and starts none for other drives.
        floppy.insert(1, Files.write(directory.resolve("b.st"), IMAGE));
        assertThat(file).hasBinaryContent(written());
    }

    @Test
    void aFileThatIsPutInAgainHasTheWrites() throws IOException {
        Path file = file();
        floppy.insert(0, file);
        guest.start().write(2, DATA);
        floppy.insert(0, file);
        assertThat(guest.read(2)).isEqualTo(DATA);
    }

    @Test
    void aFileIsSavedWhenTheProgramExitsWithoutClosing() throws Exception {
        Path file = file();
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Careless.class.getName(),
                        file.toString())
                .redirectErrorStream(true)
                .redirectOutput(directory.resolve("log").toFile())
                .start();
        assertThat(java.waitFor()).isZero();
        assertThat(file).hasBinaryContent(written());
    }

    @Test
    void anExternallyModifiedFileIsRescuedAndSaveReportsIt() throws IOException {
        Path file = file();
        floppy.insert(0, file);
        guest.start().write(2, DATA);
        Files.write(file, Guest.image(3));
        assertThat(floppy.save()).isFalse();
        assertThat(warnings).anyMatch(text -> text.contains("a.st was not saved") && text.contains(".tzd"));
    }

    @Test
    void aBadImageIsRefusedByNameAndTheOldDiskStays() {
        floppy.insert(0, IMAGE, "a.st");
        assertThatThrownBy(() -> floppy.insert(0, directory.resolve("missing.trd")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("missing.trd");
        assertThatThrownBy(() -> floppy.insert(0, new byte[7], "tiny.hfe")).hasMessageContaining("tiny.hfe");
        assertThat(guest.start().read(1)).isEqualTo(Arrays.copyOf(IMAGE, 512));
    }

    @Test
    void aProtectedDiskRefusesAWrite() {
        floppy.insert(0, IMAGE, "a.st");
        floppy.protect(0, true);
        guest.start().begin(0xA0, 1);
        guest.finish(DATA);
        assertThat(floppy.read(Guest.STATUS)).isEqualTo(0x40);
    }

    @Test
    void aCommandThatHasLongWaitedForADiskReadsTheOneThatAnotherThreadPutsIn() {
        guest.start().begin(0x80, 1);
        for (int frame = 0; frame < 250; frame++) {
            guest.pass(70_000);
        }
        CompletableFuture.runAsync(() -> floppy.insert(0, IMAGE, "a.st")).join();
        assertThat(guest.finish(null)).isEqualTo(Arrays.copyOf(IMAGE, 512));
    }

    @Test
    void anotherThreadSwapsDisksAndDrivesWhileTheGuestWrites() {
        floppy.insert(0, IMAGE, "a.st");
        guest.start();
        CompletableFuture<Void> user = CompletableFuture.runAsync(() -> {
            for (int i = 0; i < 20; i++) {
                floppy.insert(1, IMAGE, "b.st");
                floppy.drive(1, i % 2 == 0 ? "35-80ds" : Floppy.NO_DRIVE);
                assertThat(floppy.bytes(0)).hasSameSizeAs(IMAGE);
            }
        });
        do {
            guest.write(2, DATA);
        } while (!user.isDone());
        user.join();
        assertThat(floppy.bytes(0)).isEqualTo(written());
    }
}
