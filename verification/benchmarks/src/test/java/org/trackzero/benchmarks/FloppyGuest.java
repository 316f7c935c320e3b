package org.trackzero.benchmarks;

import static org.trackzero.benchmarks.Sample.check;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Width;
import org.trackzero.floppy.Floppy;

/** A 2 MHz guest that transfers a whole disk through a {@link Floppy} with any board that has no DMA. It checks every byte. */
final class FloppyGuest {
    static final int HERTZ = 2_000_000;

    private static final int RESTORE = 0x08;
    private static final int SEEK = 0x18;
    private static final int READ_SECTOR = 0x88;
    private static final int WRITE_SECTOR = 0xA8;
    private static final int WRITE_TRACK = 0xF8;
    private static final int FORCE_INTERRUPT = 0xD0;
    private static final int DATA_REQUEST = 0x02;
    private static final int ERROR_BITS = 0x5D;
    /** An FD179x shows a command in its status only after this time. */
    private static final int COMMAND_DELAY_CYCLES = 200;

    final Floppy floppy;

    private final Sample sample;
    private final byte[] bytes;
    private final byte[] sector;
    private final Driver driver;
    private int statusAddress;
    private int dataAddress;
    private int lastAddress;

    /** The board's driver selects drives and sides, and shows where the registers are. */
    FloppyGuest(Floppy floppy, AdapterModel board, Sample sample) {
        this.floppy = floppy;
        this.sample = sample;
        bytes = sample.bytes();
        sector = new byte[sample.sectorSize];
        floppy.insert(0, sample.disk());
        driver = board.driver(
                new Bus() {
                    @Override
                    public int read(int address, Width width) {
                        lastAddress = address;
                        return floppy.read(address, width);
                    }

                    @Override
                    public int write(int address, Width width, int value) {
                        floppy.write(address, width, value);
                        return 0;
                    }
                },
                null);
        selectSide(0);
        driver.write(0, FORCE_INTERRUPT);
        floppy.tick(HERTZ);
    }

    /** On a SAM Coupe, each side has its own addresses. */
    private void selectSide(int side) {
        driver.select(0, side, sample.layout.encoding());
        driver.read(3);
        dataAddress = lastAddress;
        driver.read(0);
        statusAddress = lastAddress;
    }

    /** W1: it advances from event to event. */
    void readByEvents() {
        transferSectors(READ_SECTOR, offset -> {
            for (int index = offset; index < offset + sector.length; index++) {
                waitForRequest();
                check((byte) floppy.read(dataAddress) == bytes[index], "byte");
            }
        });
    }

    /** W5: it polls the status register as a 6502 does, with a tick after each instruction. */
    void readByPolling() {
        transferSectors(READ_SECTOR, offset -> {
            for (int index = offset; index < offset + sector.length; index++) {
                pollForRequest();
                floppy.tick(2);
                floppy.tick(4);
                check((byte) floppy.read(dataAddress) == bytes[index], "byte");
                floppy.tick(6);
                floppy.tick(2);
                floppy.tick(3);
            }
        });
    }

    private void pollForRequest() {
        while (true) {
            floppy.tick(4);
            int status = floppy.read(statusAddress);
            floppy.tick(2);
            if ((status & DATA_REQUEST) != 0) {
                return;
            }
            check(status % 2 != 0, "status");
            floppy.tick(3);
        }
    }

    void readInRuns() {
        transferSectors(READ_SECTOR, offset -> {
            for (int filled = 0; filled < sector.length; ) {
                int count = floppy.takeRun(sector, filled);
                filled += count;
                if (count == 0) {
                    floppy.tick(floppy.cyclesToNextEvent());
                    if (floppy.drq()) {
                        sector[filled++] = (byte) floppy.read(dataAddress);
                    }
                }
            }
            check(Arrays.equals(sector, 0, sector.length, bytes, offset, offset + sector.length), "bytes");
        });
    }

    /** W6. A later read expects these bytes. */
    void writeSectors() {
        transferSectors(WRITE_SECTOR, offset -> {
            for (int index = offset; index < offset + sector.length; index++) {
                waitForRequest();
                floppy.write(dataAddress, bytes[index]);
            }
        });
    }

    void formatTracks() {
        visitTracks(track -> {
            int sides = sample.layout.sides();
            byte[] stream = sample.layout.writeTrackBytes(track / sides, track % sides);
            floppy.write(statusAddress, WRITE_TRACK);
            for (int index = 0; !floppy.intrq(); floppy.tick(floppy.cyclesToNextEvent())) {
                if (floppy.drq()) {
                    floppy.write(dataAddress, stream[Math.min(index++, stream.length - 1)]);
                }
            }
            check((waitForStatus() & ERROR_BITS) == 0, "status");
        });
    }

    /** Leaves the chip in the middle of a read, on a disk with one changed track. */
    void changeOneTrack() {
        selectSide(0);
        runCommand(RESTORE);
        driver.write(2, sample.firstSector);
        floppy.write(statusAddress, WRITE_SECTOR);
        while (!floppy.intrq()) {
            floppy.tick(floppy.cyclesToNextEvent());
            floppy.write(dataAddress, 0);
        }
        check((waitForStatus() & ERROR_BITS) == 0, "status");
        floppy.write(statusAddress, READ_SECTOR);
        waitForRequest();
    }

    private void transferSectors(int command, IntConsumer transferAtOffset) {
        visitTracks(track -> {
            for (int index = 0; index < sample.sectors; index++) {
                driver.write(2, sample.firstSector + index);
                floppy.write(statusAddress, command);
                floppy.tick(COMMAND_DELAY_CYCLES);
                transferAtOffset.accept((track * sample.sectors + index) * sector.length);
                check((waitForStatus() & ERROR_BITS) == 0, "status");
            }
        });
    }

    /** Some boards stop their motors unless the drive is selected again, so each track starts with that. */
    private void visitTracks(IntConsumer visitor) {
        selectSide(0);
        runCommand(RESTORE);
        for (int cylinder = 0; cylinder < sample.layout.cylinders(); cylinder++) {
            selectSide(0);
            floppy.write(dataAddress, cylinder);
            runCommand(SEEK);
            for (int side = 0; side < sample.layout.sides(); side++) {
                selectSide(side);
                visitor.accept(cylinder * sample.layout.sides() + side);
            }
        }
    }

    private void runCommand(int command) {
        floppy.write(statusAddress, command);
        waitForStatus();
    }

    private void waitForRequest() {
        while (!floppy.drq()) {
            check(!floppy.intrq(), "byte count");
            floppy.tick(floppy.cyclesToNextEvent());
        }
    }

    private int waitForStatus() {
        while (!floppy.intrq()) {
            floppy.tick(floppy.cyclesToNextEvent());
        }
        return floppy.read(statusAddress);
    }
}
