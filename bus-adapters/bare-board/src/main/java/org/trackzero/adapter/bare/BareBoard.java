package org.trackzero.adapter.bare;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Locale;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.DataBuffer;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.RequestPlan;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.part.Part;

/**
 * The minimal circuit for any chip: a latch, buffers that undo an inverted bus, and READY and motor control if needed.
 */
final class BareBoard implements Adapter {
    static final int REGISTERS = 0xFF00;
    static final int LATCH = 0xFF04;
    static final String INTERRUPT = "irq";

    private static final int SLOT = 0x03;
    private static final int DESELECT = 0x04;
    private static final int UPPER_SIDE = 0x08;
    private static final int FM = 0x10;
    private static final int STATE_VERSION = 1;

    private final Controller chip;
    private final DataBuffer buffer;
    private final Ribbon ribbon;
    private int latch;

    BareBoard(Board board) {
        chip = board.controller();
        buffer = new DataBuffer(chip, true);
        ribbon = board.ribbon();
        board.listen(chip.line(Controller.Output.INTERRUPT), board.hostLine(INTERRUPT)::set);
    }

    static int encodeLatch(int slot, int side, Encoding encoding) {
        return (slot == Ribbon.NONE ? DESELECT : slot) | (side * UPPER_SIDE) | (encoding == Encoding.FM ? FM : 0);
    }

    @Override
    public int read(int address, Width width, long now) {
        return address == LATCH ? latch : buffer.read(address - REGISTERS, now);
    }

    @Override
    public int poll(int address) {
        return address == LATCH ? latch : buffer.poll(address - REGISTERS);
    }

    @Override
    public boolean planRequests(int address, RequestPlan plan) {
        return address != LATCH && buffer.planRequests(address - REGISTERS, plan);
    }

    @Override
    public int write(int address, Width width, int value, long now) {
        if (address == LATCH) {
            setLatch(value, now);
        } else {
            buffer.write(address - REGISTERS, value, now);
        }
        return Access.DONE;
    }

    @Override
    public long runEnd() {
        return chip.runEnd();
    }

    @Override
    public int takeRun(long until, byte[] into, int offset) {
        return chip.takeRun(until, into, offset);
    }

    private void setLatch(int value, long now) {
        latch = value & 0xFF;
        ribbon.select((value & DESELECT) != 0 ? Ribbon.NONE : value & SLOT, now);
        ribbon.side((value & UPPER_SIDE) != 0 ? 1 : 0, now);
        chip.set(Controller.Input.DOUBLE_DENSITY, (value & FM) == 0, now);
    }

    @Override
    public void reset(long now) {
        chip.set(Controller.Input.RESET, true, now);
        setLatch(0, now);
        controllerChanged(now);
        chip.set(Controller.Input.RESET, false, now);
    }

    @Override
    public void controllerChanged(long now) {
        boolean runsNoMotor = chip.has(Controller.Output.INTERRUPT) && !chip.has(Controller.Output.MOTOR);
        ribbon.wireReady(Ribbon.Ready.TRUE, now);
        ribbon.motor(runsNoMotor || chip.line(Controller.Output.MOTOR).asserted(), now);
    }

    @Override
    public String describe() {
        return String.format(Locale.ROOT, "latch 0x%02X", latch);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        out.writeByte(latch);
    }

    @Override
    public void load(DataInput in) throws IOException {
        Part.expectVersion(in, STATE_VERSION);
        latch = in.readUnsignedByte();
    }
}
