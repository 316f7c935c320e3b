package org.trackzero.floppy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.part.Model;
import org.trackzero.api.time.Time;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.media.Images;

/** An FD1793 with two drives, and an event-driven guest that reads and writes track 0 of a 360 KB image. */
final class BareChip implements AutoCloseable {
    static final int IMAGE_BYTES = 368_640;
    static final int SECTOR_BYTES = 512;
    static final int WRITE_PROTECT = 0x40;
    static final Duration TIMEOUT = Duration.ofSeconds(20);

    final List<String> warnings = new CopyOnWriteArrayList<>();
    final Floppy floppy;
    volatile Consumer<String> onWarning = _ -> {};
    Runnable onDataRequest = () -> {};

    BareChip(Model... models) {
        FloppyBuilder builder = Floppy.chip("fd1793").drives(2, "35-80ds").warnings(message -> {
            warnings.add(message);
            onWarning.accept(message);
        });
        Stream.of(models).forEach(builder::with);
        floppy = builder.build();
    }

    static byte[] createImage(int fill) {
        byte[] image = new byte[IMAGE_BYTES];
        Arrays.fill(image, (byte) fill);
        return image;
    }

    static int readStoredByte(Path image, int sector) throws IOException {
        return Files.readAllBytes(image)[(sector - 1) * SECTOR_BYTES];
    }

    /** Opens any image, and reads the first byte of a sector on track 0. */
    static int decodeStoredByte(Path image, int sector) throws IOException {
        Disk disk = Images.onClassPath()
                .open(Files.readAllBytes(image), image.toString())
                .disk();
        return TrackDecoder.sectors(disk.track(0, 0)).stream()
                .filter(found -> found.id().sector() == sector)
                .findFirst()
                .map(found -> found.good() ? found.data()[0] : -1)
                .orElseThrow();
    }

    static void waitUntil(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        while (!condition.call()) {
            assertThat(deadline - System.nanoTime()).as("time left").isPositive();
            LockSupport.parkNanos(20 * Time.MILLISECOND);
        }
    }

    /** Fills a sector with {@code value}, and returns the status. */
    int writeSector(int sector, int value) {
        execute(0xA0, sector, () -> floppy.write(3, value));
        return floppy.read(0);
    }

    /** Returns the sector's last byte. */
    int readSector(int sector) {
        int[] last = {-1};
        execute(0x80, sector, () -> last[0] = floppy.read(3));
        return last[0];
    }

    void execute(int command, int sector, Runnable service) {
        floppy.write(2, sector);
        floppy.write(0, command);
        for (int cycles = 0; !floppy.intrq() && cycles < 3_000_000; ) {
            if (floppy.drq()) {
                onDataRequest.run();
                service.run();
            }
            int step = Math.min(floppy.cyclesToNextEvent(), 5000);
            floppy.tick(step);
            cycles += step;
        }
    }

    @Override
    public void close() {
        floppy.close();
    }
}
