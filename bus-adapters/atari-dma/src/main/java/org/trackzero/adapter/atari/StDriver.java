package org.trackzero.adapter.atari;

import static org.trackzero.adapter.atari.DmaRegisters.ADDRESS_HIGH;
import static org.trackzero.adapter.atari.DmaRegisters.ADDRESS_LOW;
import static org.trackzero.adapter.atari.DmaRegisters.ADDRESS_MIDDLE;
import static org.trackzero.adapter.atari.DmaRegisters.DATA;
import static org.trackzero.adapter.atari.DmaRegisters.MODE;
import static org.trackzero.adapter.atari.DmaRegisters.MODE_SECTOR_COUNT;
import static org.trackzero.adapter.atari.DmaRegisters.MODE_SERVE_FLOPPY;
import static org.trackzero.adapter.atari.DmaRegisters.MODE_TO_DISK;
import static org.trackzero.adapter.atari.DmaRegisters.SECTOR_BYTES;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.adapter.Transfer;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.disk.Encoding;

/** Programs the ST as its operating system does, with a DMA buffer at the top of RAM. */
final class StDriver implements Driver {
    private static final int SOUND_SELECT = 0xFF8800;
    private static final int SOUND_WRITE = 0xFF8802;
    private static final int PORT_A = 14;

    /** 32 KB: more than any track holds, even at high density. */
    private static final int BUFFER_SECTORS = 64;

    private final Bus bus;
    private final Memory memory;
    private final int buffer;

    /** The mode cannot be read, and changing this bit by mistake would end a transfer. */
    private int direction;

    StDriver(Bus bus, Memory memory) {
        this.bus = bus;
        this.memory = memory;
        buffer = memory.size() - BUFFER_SECTORS * SECTOR_BYTES;
    }

    @Override
    public boolean supports(Encoding encoding) {
        return encoding == Encoding.MFM;
    }

    @Override
    public void select(int slot, int side, Encoding encoding) {
        int activeLow = side | (slot == Ribbon.NONE ? 0 : 2 << slot);
        bus.write(SOUND_SELECT, Width.BYTE, PORT_A);
        bus.write(SOUND_WRITE, Width.BYTE, (readByte(SOUND_SELECT) | 7) & ~activeLow);
    }

    @Override
    public int read(int register) {
        setMode(register << 1);
        return Access.value(bus.read(DATA, Width.WORD)) & 0xFF;
    }

    @Override
    public void write(int register, int value) {
        setMode(register << 1);
        bus.write(DATA, Width.WORD, value);
    }

    @Override
    public Transfer receive(int dataRegister) {
        return startTransfer(0);
    }

    @Override
    public Transfer send(int dataRegister, byte[] bytes) {
        for (int i = 0; i < BUFFER_SECTORS * SECTOR_BYTES; i++) {
            memory.write(buffer + i, bytes[Math.min(i, bytes.length - 1)]);
        }
        return startTransfer(MODE_TO_DISK);
    }

    private Transfer startTransfer(int directionBit) {
        bus.write(ADDRESS_LOW, Width.BYTE, buffer & 0xFF);
        bus.write(ADDRESS_MIDDLE, Width.BYTE, (buffer >> 8) & 0xFF);
        bus.write(ADDRESS_HIGH, Width.BYTE, buffer >> 16);
        direction = directionBit ^ MODE_TO_DISK;
        setMode(MODE_SECTOR_COUNT);
        direction = directionBit;
        setMode(MODE_SECTOR_COUNT);
        bus.write(DATA, Width.WORD, BUFFER_SECTORS);
        return new Transfer() {
            @Override
            public void serve() {}

            @Override
            public boolean takesRuns() {
                return true;
            }

            @Override
            public byte[] received() {
                return directionBit == MODE_TO_DISK ? new byte[0] : readReceivedBytes();
            }
        };
    }

    private byte[] readReceivedBytes() {
        int end = (readByte(ADDRESS_HIGH) << 16) | (readByte(ADDRESS_MIDDLE) << 8) | readByte(ADDRESS_LOW);
        byte[] bytes = new byte[end < buffer || end > memory.size() ? 0 : end - buffer];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) memory.read(buffer + i);
        }
        return bytes;
    }

    @Override
    public void noticed(int address, Width width, int value) {
        if ((address & 0xFFFFFF) == MODE && width == Width.WORD) {
            direction = value & MODE_TO_DISK;
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeShort(direction);
    }

    @Override
    public void load(DataInput in) throws IOException {
        direction = in.readUnsignedShort();
    }

    private void setMode(int target) {
        bus.write(MODE, Width.WORD, MODE_SERVE_FLOPPY | direction | target);
    }

    private int readByte(int address) {
        return Access.value(bus.read(address, Width.BYTE)) & 0xFF;
    }
}
