package org.trackzero.adapter.trs80;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.DataBuffer;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.RequestPlan;
import org.trackzero.api.part.Part;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Time;
import org.trackzero.api.time.Timed;
import org.trackzero.api.wire.Line;

/**
 * The circuits common to the boards: buffers that undo an inverted bus, a select latch with a one-shot that runs all
 * the motors, and a timer that each board uses in its own way.
 */
abstract class Trs80Board implements Adapter, Timed {
    /** MAME's notes specify about 3 s for a real board; xtrs uses 2 s. */
    private static final long MOTOR_TIME = 3 * Time.SECOND;

    private static final int STATE_VERSION = 1;

    /** The chip in use. */
    final Controller chip;

    final Line intrq;

    private final List<Controller> sockets;
    private final AddressRange registers;
    private final DataBuffer buffer;
    private final Ribbon ribbon;
    private final Deadline deadline = new Deadline();
    private long motorStopsAt = Time.NEVER;
    private long timerAt = Time.NEVER;
    private boolean motorTimedOut;

    Trs80Board(Board board, int socketCount, AddressRange registers) {
        this.registers = registers;
        sockets = IntStream.range(0, socketCount)
                .mapToObj(board.chips()::inSocket)
                .toList();
        chip = board.controller();
        buffer = new DataBuffer(chip, true);
        ribbon = board.ribbon();
        intrq = chip.line(Controller.Output.INTERRUPT);
    }

    /** Sets the board's lines to the host from its state. */
    abstract void driveLines(long now);

    abstract void timerEnded();

    abstract void clear(long now);

    /** The board's own flip-flops, for a saved state. */
    abstract int flipFlops();

    abstract void setFlipFlops(int bits);

    final int readChip(int address, long now) {
        return buffer.read(address & 3, now);
    }

    @Override
    public final int poll(int address) {
        return registers.contains(address) ? buffer.poll(address & 3) : Controller.NOT_POLLABLE;
    }

    @Override
    public final boolean planRequests(int address, RequestPlan plan) {
        return registers.contains(address) && buffer.planRequests(address & 3, plan);
    }

    void writeChip(int address, int value, long now) {
        buffer.write(address & 3, value, now);
    }

    /** {@code drives} has one bit for each drive. Only a write that selects one restarts the motors. */
    final void select(int drives, int side, long now) {
        if (drives != 0) {
            motorStopsAt = now + MOTOR_TIME;
            motorTimedOut = false;
            ribbon.motor(true, now);
            updateDeadline();
        }
        ribbon.side(side, now);
        selectSlot(drives == 0 ? Ribbon.NONE : Integer.numberOfTrailingZeros(drives), now);
    }

    /** READY and HLT mean only that a drive is selected, so even an empty one is ready. */
    private void selectSlot(int slot, long now) {
        ribbon.select(slot, now);
        ribbon.wireReady(slot == Ribbon.NONE ? Ribbon.Ready.FALSE : Ribbon.Ready.TRUE, now);
        setInputOnAllChips(Controller.Input.HEAD_ENGAGED, slot != Ribbon.NONE, now);
    }

    private void setInputOnAllChips(Controller.Input pin, boolean asserted, long now) {
        for (int socket = 0; socket < sockets.size(); socket++) {
            sockets.get(socket).set(pin, asserted, now);
        }
    }

    /** Puts the board in single density, as a reset does. */
    void resetDensity(long now) {
        chip.set(Controller.Input.DOUBLE_DENSITY, false, now);
    }

    private void stopMotors(long now) {
        motorStopsAt = Time.NEVER;
        selectSlot(Ribbon.NONE, now);
        ribbon.motor(false, now);
    }

    final boolean motorTimedOut() {
        return motorTimedOut;
    }

    final void setTimer(long instant) {
        timerAt = instant;
        updateDeadline();
    }

    private void updateDeadline() {
        deadline.moveTo(Math.min(motorStopsAt, timerAt));
    }

    @Override
    public final Optional<Timed> timers() {
        return Optional.of(this);
    }

    @Override
    public final Deadline deadline() {
        return deadline;
    }

    @Override
    public final void runUntil(long now) {
        for (long due = deadline.due(); due <= now && due != Time.NEVER; due = deadline.due()) {
            if (due == motorStopsAt) {
                motorTimedOut = true;
                stopMotors(due);
            } else {
                timerAt = Time.NEVER;
                timerEnded();
            }
            updateDeadline();
            driveLines(due);
        }
    }

    @Override
    public final void reset(long now) {
        setInputOnAllChips(Controller.Input.RESET, true, now);
        resetDensity(now);
        motorTimedOut = false;
        stopMotors(now);
        clear(now);
        driveLines(now);
        setInputOnAllChips(Controller.Input.RESET, false, now);
    }

    @Override
    public final void controllerChanged(long now) {
        ribbon.motor(motorStopsAt != Time.NEVER, now);
    }

    @Override
    public final String describe() {
        return motorStopsAt == Time.NEVER ? "motors off" : "motors on until " + motorStopsAt / Time.MILLISECOND + " ms";
    }

    @Override
    public final void save(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        out.writeLong(motorStopsAt);
        out.writeLong(timerAt);
        out.writeBoolean(motorTimedOut);
        out.writeByte(flipFlops());
    }

    @Override
    public final void load(DataInput in) throws IOException {
        Part.expectVersion(in, STATE_VERSION);
        motorStopsAt = in.readLong();
        setTimer(in.readLong());
        motorTimedOut = in.readBoolean();
        setFlipFlops(in.readUnsignedByte());
        driveLines(0);
    }
}
