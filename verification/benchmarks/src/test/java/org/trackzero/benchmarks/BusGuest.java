package org.trackzero.benchmarks;

import static org.trackzero.benchmarks.Sample.check;

import java.util.Arrays;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.adapter.Transfer;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Host;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.wire.Line;
import org.trackzero.machine.Machine;

/** Reads a whole disk through a machine's bus and adapter, as its guest would. Every byte is checked. */
final class BusGuest {
    private final Sample sample;
    private final byte[] bytes;
    private final Host host;
    private final Driver driver;
    private final Deadline deadline;
    private final Line drq;
    private final Line intrq;
    private final boolean byDma;
    private final Backplane backplane;
    private final byte[] taken = new byte[1024];
    private boolean inRuns;

    BusGuest(Machine machine, Sample sample, byte[] bytes, Disk disk) {
        this.sample = sample;
        this.bytes = bytes;
        machine.set("drive.0", "35-80ds");
        machine.disks().insert(0, disk);
        host = machine.host();
        driver = machine.driver().orElseThrow();
        backplane = machine.backplane();
        deadline = backplane.deadline();
        drq = machine.controller().line(Controller.Output.DATA_REQUEST);
        intrq = machine.controller().line(Controller.Output.INTERRUPT);
        byDma = sample == Sample.ST;
    }

    BusGuest(Machine machine, Sample sample) {
        this(machine, sample, sample.bytes(), sample.disk());
    }

    long readDisk(boolean takesRuns) {
        inRuns = takesRuns;
        driver.select(0, 0, sample.layout.encoding());
        command(0x08);
        int offset = 0;
        for (int cylinder = 0; cylinder < sample.layout.cylinders(); cylinder++) {
            driver.write(3, cylinder);
            command(0x18);
            for (int side = 0; side < sample.layout.sides(); side++) {
                driver.select(0, side, sample.layout.encoding());
                offset = readTrack(offset);
            }
        }
        return host.now();
    }

    private int readTrack(int start) {
        Transfer dma = byDma ? driver.receive(3) : null;
        int offset = start;
        for (int sector = 0; sector < sample.sectors; sector++, offset += sample.sectorSize) {
            driver.write(2, sample.firstSector + sector);
            driver.write(0, 0x88);
            if (inRuns) {
                takeRuns(offset);
            } else if (!byDma) {
                takeBytes(offset);
            }
            await(intrq);
            check((driver.read(0) & 0x7F) == 0, "status");
        }
        if (byDma) {
            byte[] received = dma.received();
            check(Arrays.equals(received, 0, received.length, bytes, start, offset), "bytes in RAM");
        }
        return offset;
    }

    private void takeBytes(int offset) {
        for (int at = offset, end = offset + sample.sectorSize; at < end; at++) {
            await(drq);
            check((byte) driver.read(3) == bytes[at], "byte");
        }
    }

    private void takeRuns(int offset) {
        int filled = 0;
        while (!intrq.asserted()) {
            long runEnd = backplane.runEnd();
            if (runEnd > host.now()) {
                filled += backplane.takeRun(runEnd, taken, filled);
                host.runUntil(runEnd);
            } else {
                host.runUntil(deadline.due());
                if (drq.asserted()) {
                    taken[filled++] = (byte) driver.read(3);
                }
            }
        }
        check(byDma || Arrays.equals(taken, 0, filled, bytes, offset, offset + sample.sectorSize), "bytes");
    }

    private void command(int command) {
        driver.write(0, command);
        await(intrq);
        driver.read(0);
    }

    private void await(Line line) {
        while (!line.asserted()) {
            host.runUntil(deadline.due());
        }
    }
}
