package com.example.i8271;

import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;

/** Only wires: the chip's interrupt is NMI, its head load runs the motors, and its spare output picks the side. */
final class AcornBoard implements Adapter {
    private final Controller chip;
    private final Ribbon ribbon;

    AcornBoard(Board board) {
        chip = board.controller();
        ribbon = board.ribbon();
        board.listen(chip.line(Controller.Output.INTERRUPT), board.hostLine("nmi")::set);
        board.listen(chip.line(Controller.Output.HEAD_LOAD), ribbon::motor);
        board.listen(chip.pin(I8271.OPTION_PIN), (upper, at) -> ribbon.side(upper ? 1 : 0, at));
    }

    /** Address line 2 stands in for a DMA controller's acknowledge. */
    private static int register(int address) {
        return (address & 4) == 0 ? address & 3 : I8271.DATA;
    }

    @Override
    public int read(int address, Width width, long now) {
        int value = chip.read(register(address), now);
        return value == Controller.OPEN_BUS ? Access.UNANSWERED : value;
    }

    @Override
    public int write(int address, Width width, int value, long now) {
        chip.write(register(address), value, now);
        return Access.DONE;
    }

    @Override
    public void reset(long now) {
        chip.set(Controller.Input.RESET, true, now);
        chip.set(Controller.Input.RESET, false, now);
    }
}
