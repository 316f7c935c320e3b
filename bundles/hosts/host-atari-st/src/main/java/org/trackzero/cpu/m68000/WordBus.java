package org.trackzero.cpu.m68000;

/**
 * The bus of a 68000. Addresses have 24 bits, and those of words are even. During a call, {@link Cpu68000#cycles}
 * already counts the access's own four cycles. It is called on the thread that steps the processor.
 */
public interface WordBus {
    /** The result of an access that ends in a bus error. Any negative number means the same. */
    int BUS_ERROR = -1;

    /** The result of {@link #acknowledge} for a device that has no vector of its own. */
    int AUTOVECTOR = -1;

    /** Returns 0 to 255, or {@link #BUS_ERROR}. */
    int readByte(int address);

    /** Returns 0 to 65,535, or {@link #BUS_ERROR}. */
    int readWord(int address);

    /** Returns 0, or {@link #BUS_ERROR}. */
    int writeByte(int address, int value);

    /** Returns 0, or {@link #BUS_ERROR}. */
    int writeWord(int address, int value);

    /** The processor takes an interrupt of a level from 1 to 7. Returns a vector number, or {@link #AUTOVECTOR}. */
    int acknowledge(int level);

    /** The RESET instruction. */
    void resetDevices();
}
