package org.trackzero.floppy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.wire.ActivityListener;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.machine.MachineClosedException;
import org.trackzero.media.Images;
import org.trackzero.media.files.SaveQueue;

/**
 * Random guest writes, captures and restores on one thread; and inserts, ejects, drive swaps, external changes, write
 * errors and a close on another. Each write has a sector and a value of its own, so it can be found afterwards.
 */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class NoLostWriteModelTest {
    private static final int STATUS = 0x1F;
    private static final int SECTOR = 0x5F;
    private static final int DATA = 0x7F;
    private static final int LATCH = 0xFF;
    private static final int INTRQ = 0x80;
    private static final int DRQ = 0x40;
    private static final int SECTORS_PER_TRACK = 9;
    private static final int WRITE_COUNT = 2 * SECTORS_PER_TRACK;
    private static final int POLL_MICROS = 20;
    private static final List<String> DRIVES = List.of(Layer.DRIVE, "atari-sf314");

    @TempDir
    Path root;

    static LongStream listSeeds() {
        return LongStream.range(0, Boolean.getBoolean("trackzero.thorough") ? 12 : 3);
    }

    @ParameterizedTest
    @MethodSource("listSeeds")
    void bothLayersGiveTheSameBusTraceAndFiles(long seed) throws IOException {
        Run floppy = new Run(new Layer.OverFloppy(), "floppy", seed);
        Run machine = new Run(new Layer.OverMachine(), "machine", seed);
        for (Run run : List.of(floppy, machine)) {
            for (int index = 0; index < WRITE_COUNT; index++) {
                run.stepGuest(index);
                // A background save would race with an external change, and either order is correct.
                SaveQueue.awaitAll();
                CompletableFuture.runAsync(run::stepUser).join();
                // Saves that are coalesced differently would leave different rescue files.
                run.layer.save();
            }
            run.layer.close();
            run.verifyNoWriteIsLost();
        }

        assertThat(machine.busTrace).isEqualTo(floppy.busTrace);
        assertThat(machine.readFiles()).isEqualTo(floppy.readFiles());
        assertThat(floppy.completedCount).isPositive();
    }

    @ParameterizedTest
    @MethodSource("listSeeds")
    void noWriteIsLostWhileAnotherThreadInterferes(long seed) throws IOException {
        for (Layer layer : List.of(new Layer.OverFloppy(), new Layer.OverMachine())) {
            Run run = new Run(layer, layer.getClass().getSimpleName(), seed);
            CompletableFuture<Void> user = CompletableFuture.completedFuture(null);
            for (int index = 0; index < WRITE_COUNT; index++) {
                boolean last = index == WRITE_COUNT - 1;
                user.join();
                user = CompletableFuture.runAsync(last ? layer::close : run::stepUser);
                try {
                    run.stepGuest(index);
                } catch (IllegalStateException | MachineClosedException e) {
                    assertThat(last).as("only close stops the guest: %s", e).isTrue();
                }
            }
            user.join();
            run.verifyNoWriteIsLost();
        }
    }

    /** One layer in a directory of its own. */
    private final class Run implements ActivityListener {
        final Layer layer;
        final List<Integer> busTrace = new ArrayList<>();
        int completedCount;
        private final Path directory;
        private final List<Path> images = new ArrayList<>();
        private final Random guestRandom;
        private final Random userRandom;
        private final AtomicInteger slotChangeCount = new AtomicInteger();

        /** The writes that the guest saw complete, and that no restore has undone since. */
        private final List<Integer> expectedWrites = new ArrayList<>();

        private Runnable rewind = () -> {};
        private int externalChangeCount;

        Run(Layer layer, String name, long seed) throws IOException {
            this.layer = layer;
            directory = Files.createDirectory(root.resolve(name));
            guestRandom = new Random(seed * 7919);
            userRandom = new Random(~seed * 7919);
            for (int drive = 0; drive < 2; drive++) {
                images.add(Files.write(directory.resolve("disk" + drive + ".st"), BareChip.createImage(0)));
                layer.insert(drive, images.get(drive));
            }
            layer.listen(this);
        }

        @Override
        public void slotChanged(int slot, long at) {
            slotChangeCount.incrementAndGet();
        }

        void stepGuest(int index) {
            switch (guestRandom.nextInt(8)) {
                case 0, 1 -> {
                    Runnable restore = layer.capture();
                    List<Integer> writesAtCapture = List.copyOf(expectedWrites);
                    rewind = () -> {
                        expectedWrites.retainAll(writesAtCapture);
                        restore.run();
                    };
                }
                case 2 -> rewind.run();
                default -> {}
            }
            layer.write(LATCH, 0x2C | (index < SECTORS_PER_TRACK ? 0x10 : 0) | guestRandom.nextInt(2));
            execute(0xD0, 0);
            execute(0x08, 0);
            layer.tick(600_000);
            int changesBefore = slotChangeCount.get();
            layer.write(SECTOR, 1 + index % SECTORS_PER_TRACK);
            // Real hardware reports no error when a disk or a drive is pulled out during a write.
            if (execute(0xA0, index + 1) == 0 && slotChangeCount.get() == changesBefore) {
                expectedWrites.add(index);
                completedCount++;
            }
        }

        /** Returns the status. It gives up after two revolutions, as an empty drive never ends a command. */
        private int execute(int command, int value) {
            layer.tick(1000);
            layer.write(STATUS, command);
            int pins = 0;
            for (int micros = 0;
                    micros < (command == 0xD0 ? 100 : 400_000) && (pins & INTRQ) == 0;
                    micros += POLL_MICROS) {
                layer.tick(POLL_MICROS);
                pins = layer.read(LATCH);
                if ((pins & DRQ) != 0) {
                    layer.write(DATA, value);
                    busTrace.add(micros);
                }
            }
            busTrace.add(layer.read(STATUS));
            return busTrace.getLast();
        }

        void stepUser() {
            int drive = userRandom.nextInt(2);
            Path image = images.get(userRandom.nextInt(2));
            try {
                switch (userRandom.nextInt(7)) {
                    case 0, 1, 2 -> layer.insert(drive, image);
                    case 3 -> layer.eject(drive);
                    case 4 -> layer.replaceDrive(drive, DRIVES.get(userRandom.nextInt(2)));
                    case 5 -> modifyExternally(image);
                    default -> saveWithWriteError(image);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        /** It inserts the file again at once, because a reload would come at an unpredictable instant. */
        private void modifyExternally(Path image) throws IOException {
            try (RandomAccessFile file = new RandomAccessFile(image.toFile(), "rw")) {
                file.seek(BareChip.IMAGE_BYTES - 1);
                file.write(++externalChangeCount);
            }
            layer.insert(0, images.get(0));
            layer.insert(1, images.get(1));
        }

        private void saveWithWriteError(Path image) throws IOException {
            Files.setPosixFilePermissions(image, PosixFilePermissions.fromString("r--r--r--"));
            layer.save();
            Files.setPosixFilePermissions(image, PosixFilePermissions.fromString("rw-r--r--"));
        }

        Map<String, ByteBuffer> readFiles() throws IOException {
            Map<String, ByteBuffer> contents = new TreeMap<>();
            try (Stream<Path> files = Files.list(directory)) {
                for (Path file : files.toList()) {
                    contents.put(file.getFileName().toString(), ByteBuffer.wrap(Files.readAllBytes(file)));
                }
            }
            return contents;
        }

        void verifyNoWriteIsLost() throws IOException {
            Images formats = Images.onClassPath();
            Set<Integer> stored = new TreeSet<>();
            readFiles().forEach((name, bytes) -> {
                Disk disk = formats.open(bytes.array(), name).disk();
                for (int side = 0; side < 2; side++) {
                    TrackDecoder.goodSectors(disk.track(0, side)).forEach(sector -> stored.add(sector.data()[511] - 1));
                }
            });
            assertThat(stored).as("messages: %s", layer.getMessages()).containsAll(expectedWrites);
        }
    }
}
