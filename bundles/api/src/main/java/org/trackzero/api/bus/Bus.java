package org.trackzero.api.bus;

/**
 * A host's address space as its processor sees it, at the host's present instant. Outcomes are as in {@link Access}. It
 * is confined to the emulation thread.
 */
public interface Bus {
    /** Add this to a port's number to address it, on processors that have a separate I/O space. */
    int PORTS = 1 << 30;

    /** Never {@link Access#UNANSWERED}: the host has supplied its floating value. */
    int read(int address, Width width);

    int write(int address, Width width, int value);
}
