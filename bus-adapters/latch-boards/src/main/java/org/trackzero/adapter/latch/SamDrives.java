package org.trackzero.adapter.latch;

import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.Chips;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.RequestPlan;

/**
 * The two chips share one ribbon, which is connected to the chip that the guest accesses. So only one drive operates at
 * a time.
 */
final class SamDrives implements Adapter {
    private final Chips chips;
    private final Ribbon ribbon;

    SamDrives(Board board) {
        chips = board.chips();
        ribbon = board.ribbon();
    }

    private static int decodeDrive(int address) {
        return (address & SamCoupe.SECOND_DRIVE) == 0 ? 0 : 1;
    }

    private static int decodeSide(int address) {
        return (address & SamCoupe.UPPER_SIDE) == 0 ? 0 : 1;
    }

    @Override
    public int read(int address, Width width, long now) {
        int drive = decodeDrive(address);
        Controller activeChip = chips.inUse();
        activeChip.runUntil(now);
        // A read of the other drive's status must not disconnect the cable during a command.
        if (drive == chips.socketInUse()
                || !activeChip.line(Controller.Output.BUSY).asserted()) {
            connect(drive, decodeSide(address), now);
        }
        int value = chips.inSocket(drive).read(address & 3, now);
        return value == Controller.OPEN_BUS ? Access.UNANSWERED : value;
    }

    @Override
    public int poll(int address) {
        return isConnected(address) ? chips.inUse().poll(address & 3) : Controller.NOT_POLLABLE;
    }

    @Override
    public boolean planRequests(int address, RequestPlan plan) {
        return isConnected(address) && chips.inUse().planRequests(address & 3, plan);
    }

    /** Whether an access to {@code address} leaves the ribbon unchanged. */
    private boolean isConnected(int address) {
        int drive = decodeDrive(address);
        return drive == chips.socketInUse()
                && drive == ribbon.selected()
                && decodeSide(address) == ribbon.selectedSide();
    }

    @Override
    public int write(int address, Width width, int value, long now) {
        int drive = decodeDrive(address);
        connect(drive, decodeSide(address), now);
        chips.inSocket(drive).write(address & 3, value, now);
        return Access.DONE;
    }

    private void connect(int drive, int side, long now) {
        ribbon.select(drive, now);
        if (ribbon.selectedSide() != side) {
            ribbon.side(side, now);
        }
        chips.use(drive, now);
    }

    @Override
    public void reset(long now) {
        for (int drive = 1; drive >= 0; drive--) {
            chips.inSocket(drive).set(Controller.Input.RESET, true, now);
            connect(drive, 0, now);
            chips.inSocket(drive).set(Controller.Input.RESET, false, now);
        }
    }

    @Override
    public String describe() {
        return "drive " + ribbon.selected() + ", side " + ribbon.selectedSide();
    }
}
