package com.example.multi.st;

import com.example.multi.scheduler.Computer;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.trackzero.api.bus.Ram;
import org.trackzero.api.bus.Width;
import org.trackzero.floppy.Floppy;
import org.trackzero.floppy.FloppyFactory;
import org.trackzero.floppy.FloppyState;

/** An ST-style machine: an 8 MHz processor that leaves the bytes to a DMA chip, and polls for the interrupt. */
@Component(immediate = true, property = "machine=st")
public final class StComputer implements Computer {
    private static final int DMA_DATA = 0xFF8604;
    private static final int DMA_MODE = 0xFF8606;
    private static final int DMA_ADDRESS_MIDDLE = 0xFF860A;
    private static final int DMA_ADDRESS_LOW = 0xFF860C;
    private static final int MODE_FROM_DISK = 0x090;
    private static final int MODE_COUNT = 0x190;
    private static final int MODE_SECTOR = 0x184;
    private static final int MODE_COMMAND = 0x180;
    private static final int WRITE_SECTOR = 0xA0;
    private static final int SECTOR_BYTES = 512;

    /** The sector's buffer, at address 0. */
    private final Ram ram = new Ram(2 * SECTOR_BYTES);

    private final Floppy floppy;
    private int status = -1;

    @Activate
    public StComputer(@Reference FloppyFactory floppies) {
        floppy = floppies.newBoardBuilder("atari-dma").cpuHertz(8_000_000).memory(ram).build();
        floppy.set("port-a0", true); // The sound chip's pins select side 0,
        floppy.set("port-a2", true); // and deselect drive B.
    }

    @Override
    public void runFrame() {
        if (!floppy.isSuspended()) {
            floppy.tick(8000);
            if (floppy.line("gpip5").asserted()) {
                status = readBus(DMA_DATA) & 0xFF;
            }
        }
    }

    @Override
    public Runnable capture() {
        int savedStatus = status;
        int savedValue = ram.read(0);
        FloppyState savedFloppy = floppy.captureState();
        return () -> {
            status = savedStatus;
            fillBuffer(savedValue);
            floppy.restoreState(savedFloppy);
        };
    }

    @Override
    public void insert(Path image) {
        floppy.insert(0, image);
    }

    @Deactivate
    void stop() {
        floppy.close();
    }

    private int readBus(int address) {
        return floppy.read(address, Width.WORD);
    }

    private void writeBus(int address, int value) {
        floppy.write(address, Width.WORD, value);
    }

    @Override
    public void startWrite(int sector, int value) {
        status = -1;
        fillBuffer(value);
        writeBus(DMA_ADDRESS_LOW, 0);
        writeBus(DMA_ADDRESS_MIDDLE, 0);
        writeBus(DMA_MODE, MODE_FROM_DISK); // A change of direction clears the FIFO.
        writeRegister(MODE_COUNT, 1);
        writeRegister(MODE_SECTOR, sector);
        writeRegister(MODE_COMMAND, WRITE_SECTOR);
    }

    private void writeRegister(int mode, int value) {
        writeBus(DMA_MODE, mode);
        writeBus(DMA_DATA, value);
    }

    private void fillBuffer(int value) {
        for (int address = 0; address < SECTOR_BYTES; address++) {
            ram.write(address, value);
        }
    }

    @Override
    public int getByteCount() {
        return (readBus(DMA_ADDRESS_MIDDLE) & 0xFF) << 8 | (readBus(DMA_ADDRESS_LOW) & 0xFF);
    }

    @Override
    public int getStatus() {
        return status;
    }
}
