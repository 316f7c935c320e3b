package org.trackzero.adapter.trs80;

import java.util.List;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.adapter.Chips;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Encoding;

/**
 * The Model I's expansion interface with a doubler in its controller's socket. That carries the FD1771, and an FD1791 that is
 * wired for MFM. Each has its own registers, and one at a time has the bus, the interrupt and the cable.
 */
final class DoublerBoard extends ModelOneBoard {
    static final List<ChipSocket> SOCKETS = List.of(ChipSocket.holding("fd1771"), ChipSocket.holding("fd1791"));

    private static final int FM_SOCKET = 0;
    private static final int MFM_SOCKET = 1;

    private final Doubler doubler;
    private final Chips chips;

    DoublerBoard(Board board, Doubler doubler) {
        super(board, SOCKETS.size());
        this.doubler = doubler;
        chips = board.chips();
    }

    @Override
    void writeChip(int address, int value, long now) {
        int register = address & 3;
        boolean isSelection = doubler.selectsChip(register, value);
        if (isSelection) {
            chips.use(doubler.selectsDensity(Encoding.MFM, register, value) ? MFM_SOCKET : FM_SOCKET, now);
        }
        if (!isSelection || doubler.reachesChip) {
            super.writeChip(address, value, now);
        }
    }

    @Override
    void resetDensity(long now) {
        chips.inSocket(FM_SOCKET).set(Controller.Input.DOUBLE_DENSITY, false, now);
        chips.inSocket(MFM_SOCKET).set(Controller.Input.DOUBLE_DENSITY, true, now);
        chips.use(FM_SOCKET, now);
    }
}
