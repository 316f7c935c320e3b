package org.trackzero.cpu.z80;

/**
 * The bus of a Z80. Addresses and ports have 16 bits, and values 8. During a call, {@link CpuZ80#cycles} already counts
 * the access's own cycles, and {@link CpuZ80#stall} adds wait states. It is called on the thread that steps the
 * processor.
 */
public interface Z80Bus {
    /** Reads memory, for an opcode or for data. */
    int read(int address);

    void write(int address, int value);

    int input(int port);

    void output(int port, int value);

    /** The byte on the bus as a maskable interrupt is taken: a restart instruction in mode 0, half an address in mode 2. */
    default int acknowledge() {
        return 0xFF;
    }
}
