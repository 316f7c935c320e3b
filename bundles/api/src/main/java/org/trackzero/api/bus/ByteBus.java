package org.trackzero.api.bus;

/**
 * An eight-bit bus with 64 KB of memory space, on which a word is two accesses, low byte first. A word has the wait
 * states of both its bytes, and a bus error aborts it. It is confined to the emulation thread.
 */
public abstract class ByteBus implements Bus {
    /**
     * Reads one address, which is 0 to 0xFFFF with or without {@link #PORTS}. Returns an {@link Access}, never
     * unanswered.
     */
    protected abstract int readByte(int address);

    protected abstract int writeByte(int address, int value);

    @Override
    public final int read(int address, Width width) {
        int low = readByte(wrap(address));
        if (width == Width.BYTE || low == Access.BUS_ERROR) {
            return low;
        }
        int high = readByte(wrap(address + 1));
        return word((low & 0xFF) | ((high & 0xFF) << 8), low, high);
    }

    @Override
    public final int write(int address, Width width, int value) {
        int low = writeByte(wrap(address), value & 0xFF);
        if (width == Width.BYTE || low == Access.BUS_ERROR) {
            return low;
        }
        return word(Access.DONE, low, writeByte(wrap(address + 1), (value >> 8) & 0xFF));
    }

    private static int word(int value, int low, int high) {
        int wait = Math.min(Short.MAX_VALUE, Access.waitCycles(low) + Access.waitCycles(high));
        return high == Access.BUS_ERROR ? high : Access.withWait(value, wait);
    }

    private static int wrap(int address) {
        return address & (PORTS | 0xFFFF);
    }
}
