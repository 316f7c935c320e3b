package org.trackzero.cpu.m6502;

/**
 * The bus of a 6502. Addresses have 16 bits. Each call is one clock cycle, so the host counts time here and may stretch
 * a cycle. It is called on the thread that steps the processor.
 */
public interface CycleBus {
    /** Returns 0 to 255. The processor also performs dummy reads. */
    int read(int address);

    void write(int address, int value);
}
