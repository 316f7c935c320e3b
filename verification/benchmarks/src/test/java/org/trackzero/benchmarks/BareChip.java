package org.trackzero.benchmarks;

import static org.trackzero.benchmarks.Sample.check;

import java.util.Arrays;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;
import org.trackzero.drive.Drives;
import org.trackzero.fdc.wd177x.WdControllers;

/** One WD1770 and one drive, worked through the registers with no machine round them. Every byte is checked. */
final class BareChip {
    private static final long SMALL_STEP = 2 * Time.MICROSECOND;

    private final Sample sample;
    private final byte[] bytes;
    private final Controller chip = WdControllers.create("wd1770");
    private final Drive drive = Drives.create("35-80ds");
    private final Deadline deadline = chip.deadline();
    private final Line drq = chip.line(Controller.Output.DATA_REQUEST);
    private final Line intrq = chip.line(Controller.Output.INTERRUPT);
    private final byte[] sector = new byte[1024];
    private long now;

    /** Moves one sector's bytes, from an offset in the image. */
    interface SectorWork {
        void run(BareChip rig, int offset);
    }

    BareChip(Sample sample) {
        this(sample, sample.disk());
    }

    BareChip(Sample sample, Disk disk) {
        this.sample = sample;
        bytes = sample.bytes();
        drive.insert(disk, 0);
        chip.connect(drive, 0);
        chip.set(Controller.Input.DOUBLE_DENSITY, sample.layout.encoding() == Encoding.MFM, 0);
        command(0x00);
    }

    /** Returns the emulated time that it took. */
    long everySector(SectorWork work) {
        command(0x08);
        long start = now;
        int offset = 0;
        for (int cylinder = 0; cylinder < sample.layout.cylinders(); cylinder++) {
            chip.write(3, cylinder, now);
            command(0x18);
            for (int side = 0; side < sample.layout.sides(); side++) {
                drive.side(side, now);
                for (int number = 0; number < sample.sectors; number++, offset += sample.sectorSize) {
                    chip.write(2, sample.firstSector + number, now);
                    work.run(this, offset);
                    check(chip.read(0, now) == 0x80, "status");
                }
            }
        }
        return now - start;
    }

    private int command(int command) {
        chip.write(0, command, now);
        await(intrq);
        return chip.read(0, now);
    }

    private void await(Line line) {
        while (!line.asserted()) {
            now = deadline.due();
            chip.runUntil(now);
        }
    }

    void read(int offset) {
        chip.write(0, 0x88, now);
        for (int at = offset, end = offset + sample.sectorSize; at < end; at++) {
            await(drq);
            check((byte) chip.read(3, now) == bytes[at], "byte");
        }
        await(intrq);
    }

    /** As a host that answers every request at once, and so can take runs of bytes. */
    void readInRuns(int offset) {
        chip.write(0, 0x88, now);
        int filled = 0;
        while (!intrq.asserted()) {
            long runEnd = chip.runEnd();
            if (runEnd > now) {
                filled += chip.takeRun(runEnd, sector, filled);
                now = runEnd;
            } else {
                now = deadline.due();
                chip.runUntil(now);
                if (drq.asserted()) {
                    sector[filled++] = (byte) chip.read(3, now);
                }
            }
        }
        check(Arrays.equals(sector, 0, filled, bytes, offset, offset + sample.sectorSize), "bytes");
    }

    /** As a processor would: time moves two microseconds, and then the lines are tested. */
    void readInSmallSteps(int offset) {
        chip.write(0, 0x88, now);
        long time = now;
        int at = offset;
        while (!intrq.asserted()) {
            time += SMALL_STEP;
            if (time >= deadline.due()) {
                chip.runUntil(time);
            }
            if (drq.asserted()) {
                check((byte) chip.read(3, time) == bytes[at++], "byte");
            }
        }
        now = time;
        check(at == offset + sample.sectorSize, "count");
    }

    void write(int offset) {
        chip.write(0, 0xA8, now);
        for (int at = offset, end = offset + sample.sectorSize; at < end; at++) {
            await(drq);
            chip.write(3, bytes[at], now);
        }
        await(intrq);
    }

    /** From here on, writes change every byte and reads expect that. */
    void invertBytes() {
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] ^= (byte) 0xFF;
        }
    }

    /** A Seek of no distance keeps the motor on. */
    void idleForASecond() {
        chip.write(3, 0, now);
        chip.write(0, 0x18, now);
        now += Time.SECOND;
        chip.runUntil(now);
        check((chip.read(0, now) & 0x81) == 0x80, "status");
    }

    void missSector() {
        chip.write(2, 99, now);
        check(command(0x88) == 0x90, "status");
    }
}
