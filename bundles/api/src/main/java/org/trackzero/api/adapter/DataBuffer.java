package org.trackzero.api.adapter;

import org.trackzero.api.bus.Access;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.RequestPlan;

/** The buffer between a board's data bus and a chip's registers. It is confined to the emulation thread. */
public final class DataBuffer {
    private final Controller chip;
    private final boolean undoesInversion;

    /** With {@code undoesInversion}, the bus carries true data even if the chip's data pins are active low. */
    public DataBuffer(Controller chip, boolean undoesInversion) {
        this.chip = chip;
        this.undoesInversion = undoesInversion;
    }

    /** Returns the byte on the bus, or {@link Access#UNANSWERED} if the socket is empty. */
    public int read(int register, long now) {
        int value = chip.read(register, now);
        return value == Controller.OPEN_BUS ? Access.UNANSWERED : value ^ getInversionMask();
    }

    /** See {@link Controller#poll}. */
    public int poll(int register) {
        int value = chip.poll(register);
        return value == Controller.NOT_POLLABLE ? value : value ^ getInversionMask();
    }

    /** Writes the byte on the bus to a register. */
    public void write(int register, int value, long now) {
        chip.write(register, value ^ getInversionMask(), now);
    }

    /** See {@link Controller#planRequests}. */
    public boolean planRequests(int register, RequestPlan plan) {
        boolean planned = chip.planRequests(register, plan);
        plan.inversionMask ^= getInversionMask();
        return planned;
    }

    private int getInversionMask() {
        return undoesInversion && chip.invertedBus() ? 0xFF : 0;
    }
}
