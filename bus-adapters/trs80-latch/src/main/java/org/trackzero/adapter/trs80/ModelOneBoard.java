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
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;

/** The Model I's expansion interface: single density, with INTRQ and a 40 Hz tick on the maskable interrupt. */
class ModelOneBoard extends Trs80Board {
    static final String INTERRUPT = "irq";

    private static final AddressRange LATCH = new AddressRange(0x37E0, 0x37E3);
    static final AddressRange REGISTERS = new AddressRange(0x37EC, 0x37EF);
    static final List<AddressRange> RANGES = List.of(LATCH, REGISTERS);

    private static final long TICK = 25 * Time.MILLISECOND;

    /**
     * A real spindle drifts against the tick, and an ideal one would stay in phase indefinitely. LDOS relies on the
     * drift: it retries a read until no tick delays its first byte. So the tick after each group of ticks is delayed
     * slightly.
     */
    private static final long TICK_GROUP_NANOS = 80 * TICK;

    private static final long GROUP_DELAY_NANOS = 2 * Time.MILLISECOND;

    private static final int TICKED = 0x80;
    private static final int DISK_INTERRUPT = 0x40;

    /** Two-sided drives use the fourth select line as the side. */
    private static final int FOURTH_LINE = 0x08;

    private final Line interrupt;
    private boolean ticked;

    ModelOneBoard(Board board) {
        this(board, 1);
    }

    ModelOneBoard(Board board, int socketCount) {
        super(board, socketCount, REGISTERS);
        interrupt = board.hostLine(INTERRUPT);
        board.listen(intrq, (asserted, at) -> driveLines(at));
    }

    static Driver driver(Bus bus) {
        return new MappedDriver(bus, REGISTERS.first()) {
            @Override
            public boolean supports(Encoding encoding) {
                return encoding == Encoding.FM;
            }

            @Override
            public void select(int slot, int side, Encoding encoding) {
                writeLatch(bus, slot, side);
            }
        };
    }

    /** Selects a drive as a guest does. */
    static void writeLatch(Bus bus, int slot, int side) {
        if (slot == 3 && side == 1) {
            throw new BadInputException("on a Model I, drive 3 has no side 1: one line selects both");
        }
        bus.write(LATCH.first(), Width.BYTE, slot == Ribbon.NONE ? 0 : (1 << slot) | (side * FOURTH_LINE));
    }

    @Override
    public int read(int address, Width width, long now) {
        if (REGISTERS.contains(address)) {
            return readChip(address, now);
        }
        chip.runUntil(now);
        int value = (ticked ? TICKED : 0) | (intrq.asserted() ? DISK_INTERRUPT : 0) | 0x3F;
        clear(now);
        driveLines(now);
        return value;
    }

    @Override
    public int write(int address, Width width, int value, long now) {
        if (REGISTERS.contains(address)) {
            writeChip(address, value, now);
        } else {
            select(value & 0x0F, (value & 0x0F) > FOURTH_LINE ? 1 : 0, now);
        }
        return Access.DONE;
    }

    /** Ticks have no effect while the last one is unread, so only the first tick after a read is an event. */
    @Override
    void clear(long now) {
        ticked = false;
        long groupOffset = now % (TICK_GROUP_NANOS + GROUP_DELAY_NANOS);
        setTimer(now
                - groupOffset
                + (groupOffset / TICK + 1) * TICK
                + (groupOffset < TICK_GROUP_NANOS ? 0 : GROUP_DELAY_NANOS));
    }

    @Override
    void timerEnded() {
        ticked = true;
    }

    @Override
    void driveLines(long now) {
        interrupt.set(ticked || intrq.asserted(), now);
    }

    @Override
    int flipFlops() {
        return ticked ? TICKED : 0;
    }

    @Override
    void setFlipFlops(int bits) {
        ticked = bits != 0;
    }
}
