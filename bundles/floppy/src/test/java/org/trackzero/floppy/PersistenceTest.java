package org.trackzero.floppy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.trackzero.floppy.BareChip.createImage;
import static org.trackzero.floppy.BareChip.decodeStoredByte;
import static org.trackzero.floppy.BareChip.readStoredByte;
import static org.trackzero.floppy.BareChip.waitUntil;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.CorruptStateException;
import org.trackzero.api.part.MissingFileException;
import org.trackzero.api.part.UnknownModelException;
import org.trackzero.codec.DiskLayout;
import org.trackzero.media.Images;

/** The rows of the persistence policy, and the thread rules that concern saving. */
@Tag("slow")
class PersistenceTest {
    private final BareChip chip = new BareChip();
    private final Floppy floppy = chip.floppy;

    @TempDir
    Path directory;

    private Path image;

    /** Writes a sector, and exits from the callback that its argument names. */
    public static final class ExitingProgram {
        private ExitingProgram() {}

        public static void main(String[] arguments) throws IOException {
            BareChip chip = new BareChip();
            Path other = Files.write(Path.of(arguments[1] + ".other.st"), createImage(0));
            chip.floppy.insert(0, Path.of(arguments[1]));
            chip.floppy.insert(1, other);
            chip.floppy.select(1, 0);
            chip.writeSector(2, 1);
            chip.floppy.select(0, 0);
            chip.writeSector(2, 1);
            if (arguments[0].equals("listener")) {
                chip.floppy.line("intrq").listen((_, _) -> System.exit(0));
                chip.readSector(1);
            } else {
                chip.onWarning = _ -> System.exit(0);
                Files.delete(other);
                chip.floppy.eject(1);
                chip.floppy.insert(1, Files.write(other, createImage(5)));
                chip.floppy.save();
            }
            Runtime.getRuntime().halt(1);
        }
    }

    @BeforeEach
    void createImageFile() throws IOException {
        image = Files.write(directory.resolve("a.st"), createImage(0));
    }

    @AfterEach
    void close() {
        chip.close();
    }

    private List<String> listFiles() throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @Test
    void savesAPausedGuestAndReloadsAnImageThatChangesExternally() throws Exception {
        floppy.insert(0, image);
        chip.writeSector(2, 1);
        waitUntil(() -> readStoredByte(image, 2) == 1 && floppy.save());

        Files.write(image, createImage(7));

        waitUntil(() -> chip.readSector(2) == 7);
        assertThat(chip.warnings).isEmpty();
    }

    @Test
    void reportsAFailedSaveUntilOneSucceeds() throws IOException {
        floppy.insert(0, image);
        chip.writeSector(2, 1);
        Files.write(image, createImage(7));

        assertThat(List.of(floppy.save(), floppy.save(), floppy.changed(0))).containsExactly(false, false, true);
        Files.write(image, createImage(0));

        assertThat(floppy.save()).isTrue();
        assertThat(readStoredByte(image, 2)).isEqualTo(1);
        assertThat(chip.warnings).singleElement().asString().contains("a.st.rescue.tzd");
    }

    @Test
    void reportsTheFailedSaveOfAnEjectedDisk() throws IOException {
        floppy.insert(0, image);
        chip.writeSector(2, 1);
        Files.delete(image);
        floppy.eject(0);

        assertThat(floppy.save()).isFalse();
    }

    @Test
    void saveReturnsWhileTheGuestKeepsWriting() throws Exception {
        floppy.insert(0, image);
        AtomicBoolean stopped = new AtomicBoolean();
        AtomicInteger writeCount = new AtomicInteger();
        CompletableFuture<Void> guest = CompletableFuture.runAsync(() -> {
            while (!stopped.get()) {
                chip.writeSector(2, 1 + writeCount.incrementAndGet() % 100);
            }
        });
        waitUntil(() -> writeCount.get() > 100);
        try {
            assertThat(CompletableFuture.supplyAsync(floppy::save, Thread::startVirtualThread))
                    .succeedsWithin(BareChip.TIMEOUT)
                    .isEqualTo(true);
        } finally {
            stopped.set(true);
            guest.join();
        }
        assertThat(readStoredByte(image, 2)).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"listener", "warnings"})
    void exitFromACallbackSavesTheDisk(String callback) throws Exception {
        Process process = new ProcessBuilder(
                        ProcessHandle.current().info().command().orElseThrow(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        ExitingProgram.class.getName(),
                        callback,
                        image.toString())
                .start();
        try {
            assertThat(process.waitFor(BareChip.TIMEOUT)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(process.exitValue()).isZero();
        assertThat(readStoredByte(image, 2)).isEqualTo(1);
    }

    @Test
    void aCallbackMayWaitForAnotherThreadThatUsesTheFloppy() throws Exception {
        floppy.insert(0, image);
        byte[] state = floppy.snapshot();
        chip.writeSector(2, 1);
        Files.write(image, createImage(7));
        List<Boolean> answers = new CopyOnWriteArrayList<>();
        chip.onWarning = _ -> answers.add(
                CompletableFuture.supplyAsync(() -> floppy.hasDisk(0) && !floppy.save(), Thread::startVirtualThread)
                        .orTimeout(BareChip.TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                        .join());

        floppy.restore(state);
        floppy.save();

        waitUntil(() -> !answers.isEmpty());
        assertThat(answers).containsOnly(true);
        assertThat(readStoredByte(image, 2)).isEqualTo(7);
    }

    @ParameterizedTest(name = "through bytes: {0}")
    @ValueSource(booleans = {false, true})
    void rewindsKeepOneBackupAndTheFileFollows(boolean throughBytes) throws IOException {
        floppy.insert(0, image);
        FloppyState state = floppy.captureState();
        for (int value = 1; value <= 5; value++) {
            restore(state, throughBytes);
            chip.writeSector(2, value);
            assertThat(floppy.save()).isTrue();
        }

        assertThat(listFiles()).containsExactly("a.st", "a.st.backup.st");
        assertThat(readStoredByte(image, 2)).isEqualTo(5);
        assertThat(readStoredByte(directory.resolve("a.st.backup.st"), 2)).isEqualTo(4);
        assertThat(chip.warnings).singleElement().asString().contains("a.st.backup.st");
    }

    private void restore(FloppyState state, boolean throughBytes) {
        if (throughBytes) {
            floppy.restore(state.toBytes());
        } else {
            floppy.restoreState(state);
        }
    }

    @ParameterizedTest(name = "through bytes: {0}")
    @ValueSource(booleans = {false, true})
    void runAheadTouchesNoFileWhileTheGuestOnlyReads(boolean throughBytes) throws IOException {
        floppy.insert(0, image);
        chip.writeSector(2, 1);
        floppy.save();
        FileTime marker = FileTime.fromMillis(0);
        Files.setLastModifiedTime(directory, marker);

        for (int frame = 0; frame < 10; frame++) {
            FloppyState state = floppy.captureState();
            assertThat(state.toBytes()).isEqualTo(floppy.snapshot());
            assertThat(chip.readSector(2)).isEqualTo(1);
            restore(state, throughBytes);
            floppy.tick(20_000);
        }
        floppy.close();

        assertThat(Files.getLastModifiedTime(directory)).isEqualTo(marker);
        assertThat(chip.warnings).isEmpty();
    }

    @Test
    void aBackupOfContentsFromAnEarlierRunSurvivesLaterRewinds() throws IOException {
        floppy.insert(0, image);
        byte[] oldState = floppy.snapshot();
        floppy.eject(0);
        Files.write(image, createImage(7));
        floppy.insert(0, image);

        floppy.restore(oldState);
        floppy.save();
        chip.writeSector(2, 1);
        floppy.restore(oldState);
        floppy.save();

        assertThat(readStoredByte(image, 2)).isZero();
        assertThat(directory.resolve("a.st.backup.st")).hasBinaryContent(createImage(7));
    }

    @Test
    void anImageThatAnotherSubsystemHasOpenIsWriteProtected() throws IOException {
        floppy.insert(0, image);
        chip.writeSector(2, 1);
        try (BareChip second = new BareChip()) {
            second.floppy.insert(0, image);
            assertThat(second.writeSector(3, 2)).isEqualTo(BareChip.WRITE_PROTECT);

            floppy.eject(0);
            second.floppy.insert(0, image);
            assertThat(second.writeSector(3, 2)).isZero();
        }
        assertThat(List.of(readStoredByte(image, 2), readStoredByte(image, 3))).containsExactly(1, 2);
    }

    @Test
    void oneFileInTwoDrivesIsOneDiskAlsoAfterARestore() throws IOException {
        floppy.insert(0, image);
        floppy.insert(1, directory.resolve("./a.st"));
        byte[] state = floppy.snapshot();
        floppy.close();

        try (BareChip second = new BareChip()) {
            second.floppy.restore(state);
            second.writeSector(2, 1);
            second.floppy.eject(0);
            second.floppy.select(1, 0);
            assertThat(second.readSector(2)).isEqualTo(1);
            assertThat(second.warnings).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"a.st, 1", "a.st, 200", "a.st, 511", "a.msa, 200"})
    void anInterruptedSectorKeepsNoCompletedWriteFromTheImage(String name, int interruptedByte) throws IOException {
        Images images = Images.onClassPath();
        Path file = Files.write(
                directory.resolve(name),
                images.create(images.open(createImage(9), "a.st").disk(), name));
        floppy.insert(0, file);
        chip.writeSector(2, 1);
        AtomicInteger byteCount = new AtomicInteger();
        chip.onDataRequest = () -> {
            if (byteCount.getAndIncrement() == interruptedByte) {
                floppy.reset();
            }
        };
        chip.writeSector(3, 2);
        floppy.tick(100_000);
        chip.writeSector(4, 3);

        assertThat(floppy.save()).isFalse();
        assertThat(List.of(decodeStoredByte(file, 2), decodeStoredByte(file, 3), decodeStoredByte(file, 4)))
                .containsExactly(1, 9, 3);
        assertThat(decodeStoredByte(directory.resolve(name + ".rescue.tzd"), 3)).isEqualTo(-1);
    }

    @Test
    void aDiskWithNoFileIsRescuedUnlessItWasExported() throws IOException {
        floppy.insert(0, createImage(0), "one.st");
        chip.writeSector(2, 1);
        floppy.bytes(0);
        floppy.insert(0, createImage(0), "two.st");
        assertThat(chip.warnings).isEmpty();
        chip.writeSector(2, 2);
        floppy.bytes(0, "copy.hfe");

        floppy.insert(0, createImage(0), "three.st");

        Path rescue = Path.of(chip.warnings.getFirst().replaceFirst(".* is in ", ""));
        assertThat(decodeStoredByte(rescue, 2)).isEqualTo(2);
        Files.delete(rescue);
    }

    @Test
    void aReadOnlyFormatContinuesFromOneSidecar() throws IOException {
        ImageFormat readOnly = new ReadOnlyFormat();
        Path file = Files.write(directory.resolve("game.ro"), new byte[] {1});
        for (int run = 1; run <= 3; run++) {
            try (BareChip emulator = new BareChip(readOnly)) {
                emulator.floppy.insert(0, file);
                assertThat(emulator.readSector(2)).isEqualTo(run - 1);
                emulator.writeSector(2, run);
                assertThat(emulator.floppy.save()).isTrue();
            }
        }
        assertThat(listFiles()).hasSize(3).anyMatch(name -> name.matches("game\\.ro\\.saved-\\w{8}\\.tzd"));
        assertThat(file).hasBinaryContent(new byte[] {1});
    }

    private static final class ReadOnlyFormat implements ImageFormat {
        @Override
        public String name() {
            return "read-only";
        }

        @Override
        public String description() {
            return "A formatted disk that cannot be written";
        }

        @Override
        public List<String> extensions() {
            return List.of("ro");
        }

        @Override
        public boolean writable() {
            return false;
        }

        @Override
        public Evidence evidence(ImageBytes bytes) {
            return Evidence.NONE.and(bytes.extension().equals("ro"), Evidence.Clue.SIGNATURE, "it is named .ro");
        }

        @Override
        public ImageContents read(ImageBytes bytes) {
            return ImageContents.of(DiskLayout.named("pc-360").orElseThrow().disk(createImage(0)));
        }
    }

    @Test
    void exportsAFileInItsOwnFormat() throws IOException {
        Images images = Images.onClassPath();
        byte[] edsk = images.create(DiskLayout.named("cpc-data").orElseThrow().formatted(), "a.dsk@edsk");
        floppy.insert(0, Files.write(directory.resolve("a.dsk"), edsk));

        assertThat(floppy.bytes(0)).isEqualTo(edsk);
    }

    @Test
    void aJv1DirectoryReadsAsDeletedOnAChipWithTwoDataMarks() {
        byte[] jv1 = new byte[35 * 2560];
        jv1[1] = (byte) 0xFE;
        floppy.insert(0, jv1, "a.jv1");
        floppy.set(Controller.Input.DOUBLE_DENSITY, false);
        floppy.write(3, 17);
        floppy.tick(1000);
        chip.execute(0x10, 2, () -> {});
        chip.readSector(2);

        assertThat(floppy.read(0)).isEqualTo(0x20);
    }

    @Test
    void errorsHaveTypesThatAProgramCanActOn() {
        byte[] truncated = Arrays.copyOf(floppy.snapshot(), 40);

        assertThatThrownBy(() -> floppy.insert(0, directory.resolve("b.st"))).isInstanceOf(MissingFileException.class);
        assertThatThrownBy(() -> floppy.drive(0, "35-80")).isInstanceOf(UnknownModelException.class);
        assertThatThrownBy(() -> Floppy.chip("x").build()).isInstanceOf(UnknownModelException.class);
        assertThatThrownBy(() -> floppy.restore(truncated)).isInstanceOf(CorruptStateException.class);
        assertThatThrownBy(() -> floppy.light(4)).hasMessage("the drive index must be 0 to 3, not 4");
    }

    @Test
    void everyCallAfterCloseFails() {
        floppy.tick(1);
        floppy.close();

        List<Runnable> calls = List.of(
                () -> floppy.tick(1),
                () -> floppy.tick(1),
                () -> floppy.read(0),
                floppy::intrq,
                floppy::save,
                floppy::captureState,
                () -> floppy.insert(0, image));
        calls.forEach(call -> assertThatThrownBy(call::run).hasMessage("this Floppy is closed"));
    }
}
