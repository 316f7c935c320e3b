package org.trackzero.adapter.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Locale;
import org.trackzero.api.bus.Memory;

/** The DMA chip's path to memory: two FIFOs, the address counter and the sector count. */
final class DmaChannel {
    private static final int BURST = 16;
    private static final int BURST_CYCLES = 32;

    /** The counter has 22 bits, and counts words. */
    private static final int ADDRESS_MASK = 0x3FFFFE;

    private final Memory memory;
    private final boolean rippleCounter;
    private final byte[] fifos = new byte[2 * BURST];
    private int readIndex;
    private int fifoByteCount;
    private int address;
    private int sectorsLeft;
    private int sectorOffset;
    private boolean error;
    private int lastWord;

    DmaChannel(Memory memory, boolean rippleCounter) {
        this.rippleCounter = rippleCounter;
        this.memory = memory;
    }

    /** Resets the channel, as a change of direction does. The address is unchanged. */
    void clear() {
        readIndex = 0;
        fifoByteCount = 0;
        sectorsLeft = 0;
        sectorOffset = 0;
        error = false;
    }

    void setSectorCount(int count, boolean toDisk) {
        sectorsLeft = count & 0xFF;
        if (toDisk) {
            refill();
        }
    }

    int addressByte(int shift) {
        return (address >> shift) & 0xFF;
    }

    /** An ST's counter ripples: Ijor found that a falling edge of bit 7 carries into the next byte, even on a write. */
    void setAddressByte(int shift, int value) {
        boolean carry = rippleCounter && (addressByte(shift) & ~value & 0x80) != 0;
        int written = (address & ~(0xFF << shift)) | ((value & 0xFF) << shift);
        address = (carry ? written + (0x100 << shift) : written) & ADDRESS_MASK;
    }

    /** The latch that is read in the status register's unused bits and instead of the sector count. */
    int lastWord() {
        return lastWord;
    }

    /** Records a byte transferred to or from the controller. */
    void latchByte(int value) {
        lastWord = (lastWord & 0xFF00) | value;
    }

    int status() {
        return (lastWord & 0xFFF8)
                | (error ? 0 : DmaRegisters.STATUS_NO_ERROR)
                | (sectorsLeft == 0 ? 0 : DmaRegisters.STATUS_COUNT_LEFT);
    }

    /** Stores a byte from the disk. Only a full FIFO is written to memory: the end of a command flushes nothing. */
    void put(int value) {
        latchByte(value);
        if (sectorsLeft == 0) {
            error = true;
            return;
        }
        fifos[fifoByteCount++] = (byte) value;
        if (fifoByteCount == BURST) {
            flush();
        }
    }

    /** As {@link #put(int)} for the first {@code count} of {@code bytes}. */
    void put(byte[] bytes, int count) {
        int at = 0;
        while (at < count) {
            if (fifoByteCount == 0 && sectorsLeft > 0 && count - at >= BURST) {
                System.arraycopy(bytes, at, fifos, 0, BURST);
                flush();
                at += BURST;
            } else {
                put(bytes[at++] & 0xFF);
            }
        }
    }

    private void flush() {
        for (int i = 0; i < BURST; i++) {
            memory.write(address + i, fifos[i]);
        }
        fifoByteCount = 0;
        endBurst(0);
    }

    /**
     * Returns the next byte for the disk. The FIFOs prefetch 32 bytes, so the last ones are read after the sector count
     * is 0.
     */
    int take() {
        int value = 0;
        if (fifoByteCount == 0) {
            error = true;
        } else {
            value = fifos[readIndex] & 0xFF;
            readIndex = (readIndex + 1) % fifos.length;
            fifoByteCount--;
        }
        latchByte(value);
        refill();
        return value;
    }

    private void refill() {
        while (sectorsLeft > 0 && fifoByteCount <= BURST) {
            int writeIndex = (readIndex + fifoByteCount) % fifos.length;
            for (int i = 0; i < BURST; i++) {
                fifos[writeIndex + i] = (byte) memory.read(address + i);
            }
            fifoByteCount += BURST;
            endBurst(writeIndex);
        }
    }

    private void endBurst(int fifo) {
        lastWord = ((fifos[fifo + BURST - 2] & 0xFF) << 8) | (fifos[fifo + BURST - 1] & 0xFF);
        address = (address + BURST) & ADDRESS_MASK;
        memory.steal(BURST_CYCLES);
        sectorOffset += BURST;
        if (sectorOffset == DmaRegisters.SECTOR_BYTES) {
            sectorOffset = 0;
            sectorsLeft--;
        }
    }

    String describe() {
        return String.format(
                Locale.ROOT,
                "address 0x%06X, %d sectors left, %d bytes in the FIFOs%s",
                address,
                sectorsLeft,
                fifoByteCount,
                error ? ", error" : "");
    }

    void save(DataOutput out) throws IOException {
        out.write(fifos);
        out.writeByte(readIndex);
        out.writeByte(fifoByteCount);
        out.writeInt(address);
        out.writeByte(sectorsLeft);
        out.writeShort(sectorOffset);
        out.writeBoolean(error);
        out.writeShort(lastWord);
    }

    void load(DataInput in) throws IOException {
        in.readFully(fifos);
        readIndex = in.readUnsignedByte();
        fifoByteCount = in.readUnsignedByte();
        address = in.readInt();
        sectorsLeft = in.readUnsignedByte();
        sectorOffset = in.readUnsignedShort();
        error = in.readBoolean();
        lastWord = in.readUnsignedShort();
    }
}
