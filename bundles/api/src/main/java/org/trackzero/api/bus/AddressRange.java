package org.trackzero.api.bus;

/** The addresses from {@code first} to {@code last}, both included. Immutable. */
public record AddressRange(int first, int last) {
    public boolean contains(int address) {
        return address >= first && address <= last;
    }
}
