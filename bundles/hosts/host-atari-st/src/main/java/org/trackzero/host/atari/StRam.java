package org.trackzero.host.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.trackzero.api.bus.Memory;
import org.trackzero.host.atari.StSettings.Banks;

/**
 * The RAM behind the memory controller, which splits an address into a row and a column according to its register. If
 * that specifies larger chips than are fitted, addresses repeat, and that is how TOS measures the memory.
 */
final class StRam implements Memory {
    static final int SPACE = 0x400000;

    private static final int SMALLEST_CHIP_LINES = 8;
    private static final int UNMAPPED = -1;

    private final IntConsumer stall;
    private byte[] bytes = {};
    private Banks banks;
    private int configuration;

    /** Below this, an address equals its array index. */
    private int linearEnd;

    /** {@code stall} is notified of the cycles that the DMA chip takes from the processor. */
    StRam(Banks banks, IntConsumer stall) {
        this.stall = stall;
        this.banks = banks;
        fit(banks);
    }

    /** Changes the chips, and sets the register to match them. */
    void fit(Banks next) {
        banks = next;
        bytes = Arrays.copyOf(bytes, Math.max(bytes.length, next.bytes()));
        configure((getSizeCode(next.firstLines) << 2) | getSizeCode(next.secondLines));
    }

    private static int getSizeCode(int lines) {
        return Math.max(0, lines - SMALLEST_CHIP_LINES);
    }

    Banks banks() {
        return banks;
    }

    void clear() {
        Arrays.fill(bytes, (byte) 0);
    }

    int configuration() {
        return configuration;
    }

    void configure(int value) {
        configuration = value;
        if (getConfiguredLines(2) != banks.firstLines) {
            linearEnd = 0;
        } else {
            linearEnd = getConfiguredLines(0) == banks.secondLines ? size() : Banks.bytesOf(banks.firstLines);
        }
    }

    private int getConfiguredLines(int shift) {
        return SMALLEST_CHIP_LINES + Math.min(2, (configuration >> shift) & 3);
    }

    private int toOffset(int address) {
        return address >= 0 && address < linearEnd ? address : decode(address);
    }

    private int decode(int address) {
        int firstBytes = Banks.bytesOf(getConfiguredLines(2));
        boolean inFirst = address < firstBytes;
        int offset = inFirst ? address : address - firstBytes;
        int driven = getConfiguredLines(inFirst ? 2 : 0);
        int wired = inFirst ? banks.firstLines : banks.secondLines;
        if (address < 0 || wired == 0 || offset >= Banks.bytesOf(driven)) {
            return UNMAPPED;
        }
        int mask = (1 << Math.min(driven, wired)) - 1;
        int word = (((offset >> (1 + driven)) & mask) << wired) | ((offset >> 1) & mask);
        return (inFirst ? 0 : Banks.bytesOf(banks.firstLines)) + 2 * word + (address & 1);
    }

    @Override
    public int size() {
        return banks.bytes();
    }

    @Override
    public int read(int address) {
        int offset = toOffset(address);
        return offset == UNMAPPED ? 0 : bytes[offset] & 0xFF;
    }

    @Override
    public void write(int address, int value) {
        int offset = toOffset(address);
        if (offset != UNMAPPED) {
            bytes[offset] = (byte) value;
        }
    }

    int readWord(int address) {
        int offset = toOffset(address);
        return offset == UNMAPPED ? 0 : (bytes[offset] & 0xFF) << 8 | (bytes[offset + 1] & 0xFF);
    }

    void writeWord(int address, int value) {
        int offset = toOffset(address);
        if (offset != UNMAPPED) {
            bytes[offset] = (byte) (value >> 8);
            bytes[offset + 1] = (byte) value;
        }
    }

    int readLong(int address) {
        return (readWord(address) << 16) | readWord(address + 2);
    }

    @Override
    public void steal(int cycles) {
        stall.accept(cycles);
    }

    void save(DataOutput out) throws IOException {
        out.write(bytes, 0, size());
    }

    void load(DataInput in) throws IOException {
        in.readFully(bytes, 0, size());
    }
}
