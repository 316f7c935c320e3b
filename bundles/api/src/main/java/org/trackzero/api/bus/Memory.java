package org.trackzero.api.bus;

/** A host's RAM, from address 0, as a DMA chip or a debugger reaches it. It is confined to the emulation thread. */
public interface Memory {
    /** The size in bytes. */
    int size();

    /** The byte at an address; 0 where there is no RAM. */
    int read(int address);

    /** Stores a byte. A write to an address with no RAM is ignored. */
    void write(int address, int value);

    /** Reports that a DMA chip held the bus for {@code cycles} cycles of the host's processor. */
    default void steal(int cycles) {}
}
