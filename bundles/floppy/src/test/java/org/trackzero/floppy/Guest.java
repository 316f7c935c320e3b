package org.trackzero.floppy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Random;
import org.trackzero.api.disk.Disk;
import org.trackzero.codec.DiskLayout;
import org.trackzero.media.Images;

/** Polls a Beta 128 as TR-DOS does, on a Z80 at 3.5 MHz. */
final class Guest {
    static final int HERTZ = 3_500_000;
    static final int STATUS = 0x1F;
    static final int SECTOR = 0x5F;
    static final int DATA = 0x7F;
    static final int LATCH = 0xFF;
    static final int SECTOR_BYTES = 512;
    static final int SECTORS = 9;

    private static final int POLL_CYCLES = 30;

    final Floppy floppy;
    long cycles;

    Guest(Floppy floppy) {
        this.floppy = floppy;
    }

    static FloppyBuilder beta() {
        return Floppy.board("beta-128").cpuHertz(HERTZ);
    }

    static byte[] noise(int length, long seed) {
        byte[] bytes = new byte[length];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    /** A 720 KB image whose sectors are noise. */
    static byte[] image(long seed) {
        Disk disk = DiskLayout.named("pc-720").orElseThrow().disk(noise(737_280, seed));
        return Images.onClassPath().create(disk, "a.st");
    }

    /** Where a sector of side 0 lies in {@link #image}. */
    static int offset(int cylinder, int sector) {
        return (cylinder * 2 * SECTORS + sector - 1) * SECTOR_BYTES;
    }

    void pass(int count) {
        cycles += count;
        floppy.tick(count);
    }

    void out(int port, int value) {
        floppy.write(port, value);
        pass(200);
    }

    Guest start() {
        out(LATCH, 0x3C);
        out(STATUS, 0xD0);
        pass(1000);
        return seek(0x08, 0);
    }

    Guest seek(int cylinder) {
        return seek(0x18, cylinder);
    }

    private Guest seek(int command, int cylinder) {
        out(DATA, cylinder);
        out(STATUS, command);
        finish(null);
        return this;
    }

    void begin(int command, int sector) {
        out(SECTOR, sector);
        out(STATUS, command);
    }

    byte[] read(int sector) {
        begin(0x80, sector);
        return finish(null);
    }

    void write(int sector, byte[] data) {
        begin(0xA0, sector);
        finish(data);
        assertThat(floppy.read(STATUS)).isZero();
    }

    /** Serves requests until the command ends, and gives what it read. */
    byte[] finish(byte[] outgoing) {
        ByteArrayOutputStream incoming = new ByteArrayOutputStream();
        int sent = 0;
        long limit = cycles + 10L * HERTZ;
        for (int pins = floppy.read(LATCH); (pins & 0x80) == 0; pins = floppy.read(LATCH)) {
            if (cycles > limit) {
                throw new AssertionError("the command never ended");
            }
            pass(POLL_CYCLES);
            if ((pins & 0x40) != 0 && outgoing == null) {
                incoming.write(floppy.read(DATA));
            } else if ((pins & 0x40) != 0) {
                floppy.write(DATA, outgoing[sent++]);
            }
        }
        return incoming.toByteArray();
    }
}
