package org.trackzero.floppy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.bus.Width;

/** Transfers 512-byte sectors between a {@link Floppy} and {@link #buffer}, by polling or by the ST's DMA chip. */
final class SectorDriver implements Memory {
    static final int SECTOR_BYTES = 512;
    static final int READ_SECTOR = 0x80;
    static final int WRITE_SECTOR = 0xA0;

    private static final int HERTZ = 4_000_000;
    private static final int POLL_CYCLES = 16;
    private static final int COMMAND_DELAY_CYCLES = 400;
    private static final int STATUS = 0;
    private static final int SECTOR = 2;
    private static final int DATA = 3;
    private static final int BUSY = 0x01;
    private static final int ERROR_BITS = 0x5C;

    private static final int DMA_DATA = 0xFF8604;
    private static final int DMA_MODE = 0xFF8606;
    private static final int DMA_ADDRESS_HIGH = 0xFF8609;
    private static final int DMA_SELECT_FLOPPY = 0x080;
    private static final int DMA_SELECT_COUNT = 0x010;
    private static final int DMA_TO_DISK = 0x100;

    final Floppy floppy;
    final byte[] buffer = new byte[2 * SECTOR_BYTES];

    /** The index in {@link #buffer} of the next byte to transfer. */
    int index;

    boolean writing;

    private final String hardware;

    /** {@code hardware} is {@code beta-128}, {@code atari-dma}, {@code trs80-percom} or the bare {@code fd1793}. */
    SectorDriver(String hardware, Consumer<String> warnings) {
        this.hardware = hardware;
        FloppyBuilder builder = hardware.equals("fd1793") ? Floppy.chip(hardware) : Floppy.board(hardware);
        floppy = builder.cpuHertz(HERTZ).memory(this).warnings(warnings).build();
    }

    private boolean usesDma() {
        return hardware.equals("atari-dma");
    }

    private int selectRegister(int register) {
        return switch (hardware) {
            case "beta-128" -> 0x1F + 0x20 * register;
            case "trs80-percom" -> 0x37EC + register;
            case "atari-dma" -> {
                setDmaMode(register << 1);
                yield DMA_DATA;
            }
            default -> register;
        };
    }

    private void setDmaMode(int bits) {
        floppy.write(DMA_MODE, Width.WORD, DMA_SELECT_FLOPPY | (writing ? DMA_TO_DISK : 0) | bits);
    }

    int readRegister(int register) {
        return floppy.read(selectRegister(register), usesDma() ? Width.WORD : Width.BYTE) & 0xFF;
    }

    void writeRegister(int register, int value) {
        floppy.write(selectRegister(register), usesDma() ? Width.WORD : Width.BYTE, value);
    }

    void startCommand(int command, int sector) {
        index = 0;
        writing = command == WRITE_SECTOR;
        if (usesDma()) {
            for (int address = DMA_ADDRESS_HIGH + 4; address >= DMA_ADDRESS_HIGH; address -= 2) {
                floppy.write(address, 0);
            }
            // A change of direction clears the FIFO.
            setDmaMode(DMA_SELECT_COUNT);
            floppy.write(DMA_MODE, Width.WORD, DMA_SELECT_FLOPPY | (writing ? 0 : DMA_TO_DISK));
            setDmaMode(DMA_SELECT_COUNT);
            floppy.write(DMA_DATA, Width.WORD, 1);
        }
        writeRegister(SECTOR, sector);
        floppy.tick(COMMAND_DELAY_CYCLES);
        writeRegister(STATUS, command);
        floppy.tick(COMMAND_DELAY_CYCLES);
    }

    void transferUntil(BooleanSupplier condition) {
        for (int cycles = 0; !condition.getAsBoolean(); cycles += POLL_CYCLES) {
            if (cycles > 5 * HERTZ) {
                throw new AssertionError("timeout at byte " + index);
            }
            floppy.tick(POLL_CYCLES);
            if (!usesDma() && floppy.drq()) {
                if (writing) {
                    writeRegister(DATA, read(index));
                } else {
                    write(index, readRegister(DATA));
                }
            }
        }
    }

    void finishCommand() {
        transferUntil(floppy::intrq);
        assertThat(readRegister(STATUS) & (ERROR_BITS | BUSY)).as("status").isZero();
    }

    @Override
    public int size() {
        return buffer.length;
    }

    @Override
    public int read(int address) {
        index = address + 1;
        return buffer[address] & 0xFF;
    }

    @Override
    public void write(int address, int value) {
        index = address + 1;
        buffer[address] = (byte) value;
    }
}
