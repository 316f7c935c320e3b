package org.trackzero.adapter.trs80;

import java.util.List;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.adapter.MappedDriver;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;

/** The Model III's disk board: both densities, a maskable NMI, and a latch bit that stalls the processor until DRQ. */
final class ModelThreeBoard extends Trs80Board {
    static final String INTERRUPT = "nmi";
    static final String WAIT = "wait";

    private static final AddressRange MASK = new AddressRange(Bus.PORTS + 0xE4, Bus.PORTS + 0xE7);
    private static final AddressRange REGISTERS = new AddressRange(Bus.PORTS + 0xF0, Bus.PORTS + 0xF3);
    private static final AddressRange LATCH = new AddressRange(Bus.PORTS + 0xF4, Bus.PORTS + 0xF7);
    static final List<AddressRange> RANGES = List.of(MASK, REGISTERS, LATCH);

    private static final int UPPER_SIDE = 0x10;
    private static final int STALL = 0x40;
    private static final int MFM = 0x80;
    private static final int CAUSE_INTRQ = 0x80;
    private static final int CAUSE_MOTOR = 0x40;

    /** Not an interrupt cause, but xtrs found a diagnostic program that needs this bit to read 0. */
    private static final int READS_LOW = 0x01;

    /** A longer stall would stop the processor's memory refresh. */
    private static final long MAX_STALL_NANOS = 1024 * Time.MICROSECOND;

    private final Line drq;
    private final Line interrupt;
    private final Line wait;
    private int enabledCauses;
    private boolean stalling;

    ModelThreeBoard(Board board) {
        super(board, 1, REGISTERS);
        drq = chip.line(Controller.Output.DATA_REQUEST);
        interrupt = board.hostLine(INTERRUPT);
        wait = board.hostLine(WAIT);
        board.listen(intrq, (asserted, at) -> driveLines(at));
        board.listen(drq, (asserted, at) -> {
            if (stalling) {
                driveLines(at);
            }
        });
    }

    static Driver driver(Bus bus) {
        return new MappedDriver(bus, REGISTERS.first()) {
            @Override
            public void select(int slot, int side, Encoding encoding) {
                int drive = slot == Ribbon.NONE ? 0 : 1 << slot;
                bus.write(
                        LATCH.first(), Width.BYTE, drive | (side * UPPER_SIDE) | (encoding == Encoding.MFM ? MFM : 0));
            }
        };
    }

    @Override
    public int read(int address, Width width, long now) {
        if (REGISTERS.contains(address)) {
            return readChip(address, now);
        }
        chip.runUntil(now);
        return MASK.contains(address) ? ~(getInterruptCauses() | READS_LOW) & 0xFF : Access.UNANSWERED;
    }

    @Override
    public int write(int address, Width width, int value, long now) {
        chip.runUntil(now);
        if (REGISTERS.contains(address)) {
            writeChip(address, value, now);
        } else if (MASK.contains(address)) {
            enabledCauses = value & (CAUSE_INTRQ | CAUSE_MOTOR);
        } else {
            chip.set(Controller.Input.DOUBLE_DENSITY, (value & MFM) != 0, now);
            select(value & 0x0F, (value & UPPER_SIDE) != 0 ? 1 : 0, now);
            stalling = (value & STALL) != 0;
            setTimer(stalling ? now + MAX_STALL_NANOS : Time.NEVER);
        }
        driveLines(now);
        return Access.DONE;
    }

    private int getInterruptCauses() {
        return (intrq.asserted() ? CAUSE_INTRQ : 0) | (motorTimedOut() ? CAUSE_MOTOR : 0);
    }

    @Override
    void clear(long now) {
        enabledCauses = 0;
        stalling = false;
        setTimer(Time.NEVER);
    }

    @Override
    void timerEnded() {
        stalling = false;
    }

    @Override
    void driveLines(long now) {
        stalling &= !drq.asserted() && !intrq.asserted();
        wait.set(stalling, now);
        interrupt.set((getInterruptCauses() & enabledCauses) != 0, now);
    }

    @Override
    int flipFlops() {
        return enabledCauses | (stalling ? 1 : 0);
    }

    @Override
    void setFlipFlops(int bits) {
        enabledCauses = bits & ~1;
        stalling = (bits & 1) != 0;
    }
}
