package com.example.multi.bbc;

import com.example.multi.scheduler.Computer;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.trackzero.floppy.Floppy;
import org.trackzero.floppy.FloppyFactory;
import org.trackzero.floppy.FloppyState;

/** A BBC-style machine: a 2 MHz processor that sends each byte from its NMI handler. */
@Component(immediate = true, property = "machine=bbc")
public final class BbcComputer implements Computer {
    private static final int LATCH = 0xFE80;
    private static final int COMMAND = 0xFE84;
    private static final int SECTOR = 0xFE86;
    private static final int DATA = 0xFE87;
    private static final int DRIVE_0_FM = 0x29;
    private static final int WRITE_SECTOR = 0xA0;
    private static final int BUSY = 0x01;

    /** What a real emulator would have in its processor and RAM. */
    private record Guest(int value, int byteCount, int status) {}

    private final Floppy floppy;
    private Guest guest = new Guest(0, 0, -1);

    @Activate
    public BbcComputer(@Reference FloppyFactory floppies) {
        floppy = floppies.newBoardBuilder("acorn-1770").cpuHertz(2_000_000).build();
    }

    @Override
    public void runFrame() {
        if (floppy.isSuspended()) {
            return; // A part's bundle is being updated. The other machines run on.
        }
        for (int cycles = 0; cycles < 2000; cycles += 4) {
            floppy.tick(4);
            if (floppy.line("nmi").asserted()) {
                handleNmi();
            }
        }
    }

    @Override
    public Runnable capture() {
        Guest savedGuest = guest;
        FloppyState savedFloppy = floppy.captureState();
        return () -> {
            guest = savedGuest;
            floppy.restoreState(savedFloppy);
        };
    }

    @Override
    public void insert(Path image) {
        floppy.drive(0, "example-drive");
        floppy.insert(0, image);
    }

    @Deactivate
    void stop() {
        floppy.close();
    }

    private int readBus(int address) {
        return floppy.read(address);
    }

    private void writeBus(int address, int value) {
        floppy.write(address, value);
    }

    @Override
    public void startWrite(int sector, int value) {
        guest = new Guest(value, 0, -1);
        writeBus(LATCH, DRIVE_0_FM);
        writeBus(SECTOR, sector);
        writeBus(COMMAND, WRITE_SECTOR);
    }

    private void handleNmi() {
        int status = readBus(COMMAND);
        if ((status & BUSY) == 0) {
            guest = new Guest(guest.value, guest.byteCount, status);
        } else {
            writeBus(DATA, guest.value);
            guest = new Guest(guest.value, guest.byteCount + 1, -1);
        }
    }

    @Override
    public int getByteCount() {
        return guest.byteCount;
    }

    @Override
    public int getStatus() {
        return guest.status;
    }
}
