package com.example.i8271;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Moves the head. It keeps each drive's track number, and passes over the two bad tracks that each may have. */
final class Seeker {
    private static final int SECOND_DRIVE = 8;

    // In clocks. At 2 MHz beebjit gives units of 2 ms for steps and settling, and of 4 ms for loading the head.
    private static final int STEP_UNIT = 4_000;
    private static final int LOAD_UNIT = 8_000;

    private final Registers registers;
    private final DrivePort port;

    /** Steps that are still to come; inward if above 0. */
    private int steps;

    private boolean toTrackZero;
    private boolean moved;

    Seeker(Registers registers, DrivePort port) {
        this.registers = registers;
        this.port = port;
    }

    /** A seek to track 0 steps out until the drive says that it is there. */
    void aimAt(int track) {
        int drive = port.slot() == 1 ? SECOND_DRIVE : 0;
        int target = track;
        for (int bad = 0; bad < 2 && track > 0; bad++) {
            target += registers.get(Registers.BAD_TRACKS + drive + bad) <= target ? 1 : 0;
        }
        toTrackZero = track == 0;
        steps = toTrackZero ? -255 : target - registers.get(Registers.TRACK + drive);
        moved = false;
        registers.set(Registers.TRACK + drive, target);
        if (registers.hasOneActuator()) {
            registers.set(Registers.TRACK + SECOND_DRIVE - drive, target);
        }
    }

    boolean hasArrived() {
        return steps == 0 || (toTrackZero && port.cable().trackZero());
    }

    boolean missedTrackZero() {
        return toTrackZero && !port.cable().trackZero();
    }

    /** Gives the time until the next step. */
    long step(long now) {
        port.cable().step(steps > 0, now);
        steps -= Integer.signum(steps);
        moved = true;
        return port.nanos((long) STEP_UNIT * Math.max(1, registers.get(Registers.STEP_TIME)));
    }

    /** Gives the time until the head can be used. Loading it takes the place of settling. */
    long loadHead(long now) {
        if (port.has(DrivePort.LOAD_HEAD)) {
            return moved ? port.nanos((long) STEP_UNIT * registers.get(Registers.SETTLE_TIME)) : 0;
        }
        port.setOutputs(port.outputs() | DrivePort.LOAD_HEAD, now);
        return port.nanos((long) LOAD_UNIT * (registers.get(Registers.HEAD_TIMES) & 0x0F));
    }

    void save(DataOutput out) throws IOException {
        out.writeShort(steps);
        out.writeBoolean(toTrackZero);
        out.writeBoolean(moved);
    }

    void load(DataInput in) throws IOException {
        steps = in.readShort();
        toTrackZero = in.readBoolean();
        moved = in.readBoolean();
    }
}
