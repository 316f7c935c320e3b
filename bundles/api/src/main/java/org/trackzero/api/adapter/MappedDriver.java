package org.trackzero.api.adapter;

import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Width;

/**
 * The driver of a board whose chip is at consecutive byte addresses. A subclass implements only the selection. It is
 * confined to the emulation thread.
 */
public abstract class MappedDriver implements Driver {
    /** The host's bus. */
    protected final Bus bus;

    private final int registers;

    /** Takes the address of the chip's register 0. */
    protected MappedDriver(Bus bus, int registers) {
        this.bus = bus;
        this.registers = registers;
    }

    @Override
    public int read(int register) {
        return Access.value(bus.read(registers + register, Width.BYTE)) & 0xFF;
    }

    @Override
    public void write(int register, int value) {
        bus.write(registers + register, Width.BYTE, value);
    }
}
