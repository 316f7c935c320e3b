package com.example.coco;

import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;

/** The Tandy Color Computer's disk cartridge, without its hold on the processor's HALT line. */
final class CocoBoard implements Adapter {
    static final int LATCH = 0xFF40;
    static final int REGISTERS = 0xFF48;
    static final int DRIVES = 0x07;
    static final int MOTOR = 0x08;
    static final int MFM = 0x20;
    static final int UPPER_SIDE = 0x40;

    private final Controller chip;
    private final Ribbon ribbon;

    CocoBoard(Board board) {
        chip = board.controller();
        ribbon = board.ribbon();
        board.listen(chip.line(Controller.Output.INTERRUPT), board.hostLine("nmi")::set);
    }

    @Override
    public int read(int address, Width width, long now) {
        int value = address < REGISTERS ? Controller.OPEN_BUS : chip.read(address - REGISTERS, now);
        return value == Controller.OPEN_BUS ? Access.UNANSWERED : value;
    }

    @Override
    public int write(int address, Width width, int value, long now) {
        if (address < REGISTERS) {
            ribbon.select((value & DRIVES) == 0 ? Ribbon.NONE : Integer.numberOfTrailingZeros(value), now);
            ribbon.side((value & UPPER_SIDE) != 0 ? 1 : 0, now);
            ribbon.motor((value & MOTOR) != 0, now);
            chip.set(Controller.Input.DOUBLE_DENSITY, (value & MFM) != 0, now);
        } else {
            chip.write(address - REGISTERS, value, now);
        }
        return Access.DONE;
    }

    @Override
    public void reset(long now) {
        chip.set(Controller.Input.RESET, true, now);
        write(LATCH, Width.BYTE, 0, now);
        ribbon.wireReady(Ribbon.Ready.TRUE, now);
        chip.set(Controller.Input.RESET, false, now);
    }
}
