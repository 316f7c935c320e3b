package org.trackzero.adapter.atari;

import static org.trackzero.adapter.atari.DmaRegisters.ADDRESS_LOW;
import static org.trackzero.adapter.atari.DmaRegisters.DATA;
import static org.trackzero.adapter.atari.DmaRegisters.MODE;
import static org.trackzero.adapter.atari.DmaRegisters.MODE_ACSI;
import static org.trackzero.adapter.atari.DmaRegisters.MODE_SECTOR_COUNT;
import static org.trackzero.adapter.atari.DmaRegisters.MODE_SERVE_FLOPPY;
import static org.trackzero.adapter.atari.DmaRegisters.MODE_TO_DISK;
import static org.trackzero.adapter.atari.DmaRegisters.STATUS_DRQ;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.part.Part;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;
import org.trackzero.api.wire.LineListener;

/** The DMA chip's registers, and the wires from the sound chip to the drives. Nothing is on the ACSI port. */
final class StAdapter implements Adapter {
    static final String INTERRUPT = "gpip5";
    static final String LOWER_SIDE = "port-a0";
    static final String NOT_DRIVE_A = "port-a1";
    static final String NOT_DRIVE_B = "port-a2";

    private static final int WAIT_CYCLES = 4;
    private static final int CHIP_DATA_REGISTER = 3;
    private static final int STATE_VERSION = 1;

    /** TOS detects a new disk only by polling write protect. 18 frames is Hatari's figure for a manual disk change. */
    private static final long DISK_CHANGE = 18 * 20 * Time.MILLISECOND;

    private final Controller chip;
    private final Ribbon ribbon;
    private final DmaChannel channel;
    private final Line drq;
    private final Line lowerSide;
    private final Line notDriveA;
    private final Line notDriveB;
    private final byte[] run = new byte[LONGEST_RUN];
    private int mode;
    private int density;

    StAdapter(Board board, boolean megaSte) {
        chip = board.controller();
        ribbon = board.ribbon();
        channel = new DmaChannel(board.memory(), !megaSte);
        drq = chip.line(Controller.Output.DATA_REQUEST);
        lowerSide = board.hostLine(LOWER_SIDE);
        notDriveA = board.hostLine(NOT_DRIVE_A);
        notDriveB = board.hostLine(NOT_DRIVE_B);
        ribbon.coverSensorAfterEject(DISK_CHANGE);
        board.listen(chip.line(Controller.Output.INTERRUPT), board.hostLine(INTERRUPT)::set);
        board.listen(drq, new RequestListener());
        for (Line pin : List.of(lowerSide, notDriveA, notDriveB)) {
            board.listen(pin, (high, at) -> selectDrive(at));
        }
    }

    private void selectDrive(long now) {
        int fallbackSlot = notDriveB.asserted() ? Ribbon.NONE : 1;
        ribbon.select(notDriveA.asserted() ? fallbackSlot : 0, now);
        ribbon.side(lowerSide.asserted() ? 0 : 1, now);
    }

    private final class RequestListener implements LineListener {
        @Override
        public void changed(boolean asserted, long at) {
            serveRequest(asserted, at);
        }

        @Override
        public boolean takesRuns() {
            return true;
        }
    }

    @Override
    public boolean hasDma() {
        return true;
    }

    @Override
    public long runEnd() {
        return hasModeBit(MODE_SERVE_FLOPPY) && !hasModeBit(MODE_TO_DISK) ? chip.runEnd() : NO_RUN;
    }

    @Override
    public int takeRun(long until, byte[] into, int offset) {
        channel.put(run, chip.takeRun(until, run, 0));
        return 0;
    }

    /** A request is served even when the sector count is 0, so the chip never reports Lost Data for that. */
    private void serveRequest(boolean requested, long now) {
        if (!requested || !hasModeBit(MODE_SERVE_FLOPPY)) {
            return;
        }
        if (hasModeBit(MODE_TO_DISK)) {
            chip.write(CHIP_DATA_REGISTER, channel.take(), now);
        } else {
            channel.put(chip.read(CHIP_DATA_REGISTER, now) & 0xFF);
        }
    }

    @Override
    public int read(int address, Width width, long now) {
        chip.runUntil(now);
        if (address >= DmaRegisters.DENSITY) {
            return isLowByte(address, width) ? density : 0;
        }
        if (address > MODE + 1) {
            int value = channel.addressByte(getAddressShift(address));
            if (width == Width.WORD) {
                return 0xFF00 | value;
            }
            return address % 2 == 0 ? Access.UNANSWERED : value;
        }
        if (width != Width.WORD) {
            return Access.BUS_ERROR;
        }
        return address == DATA ? readData(now) : channel.status() | (drq.asserted() ? STATUS_DRQ : 0);
    }

    private int readData(long now) {
        if (hasModeBit(MODE_SECTOR_COUNT)) {
            return channel.lastWord();
        }
        int value = hasModeBit(MODE_ACSI) ? 0 : chip.read(getChipRegister(), now) & 0xFF;
        channel.latchByte(value);
        return Access.withWait(value, WAIT_CYCLES);
    }

    @Override
    public int write(int address, Width width, int value, long now) {
        chip.runUntil(now);
        if (address > MODE + 1) {
            if (isLowByte(address, width) && address >= DmaRegisters.DENSITY) {
                setDensity(value, now);
            } else if (isLowByte(address, width)) {
                channel.setAddressByte(getAddressShift(address), value);
            }
            return Access.DONE;
        }
        if (width != Width.WORD) {
            return Access.BUS_ERROR;
        }
        if (address == DATA) {
            writeData(value & 0xFF, now);
        } else {
            setMode(value, now);
        }
        return Access.withWait(Access.DONE, WAIT_CYCLES);
    }

    private void writeData(int value, long now) {
        if (hasModeBit(MODE_SECTOR_COUNT)) {
            channel.setSectorCount(value, hasModeBit(MODE_TO_DISK));
            return;
        }
        channel.latchByte(value);
        if (!hasModeBit(MODE_ACSI)) {
            chip.write(getChipRegister(), value, now);
        }
    }

    private void setMode(int value, long now) {
        if (((mode ^ value) & MODE_TO_DISK) != 0) {
            channel.clear();
        }
        mode = value & 0xFFFF;
        serveRequest(drq.asserted(), now);
    }

    /** Bit 1 selects the drive's density. The drive model accepts any data rate, so it ignores that bit. */
    private void setDensity(int value, long now) {
        density = value & DmaRegisters.DENSITY_BITS;
        chip.set(Controller.Input.DOUBLE_CLOCK, (density & DmaRegisters.DENSITY_FAST_CLOCK) != 0, now);
    }

    private static boolean isLowByte(int address, Width width) {
        return width == Width.WORD || address % 2 == 1;
    }

    private boolean hasModeBit(int bit) {
        return (mode & bit) != 0;
    }

    private int getChipRegister() {
        return (mode >> 1) & 3;
    }

    private static int getAddressShift(int address) {
        return (ADDRESS_LOW - (address | 1)) * 4;
    }

    @Override
    public void reset(long now) {
        chip.set(Controller.Input.RESET, true, now);
        chip.set(Controller.Input.DOUBLE_DENSITY, true, now);
        setDensity(0, now);
        mode = 0;
        channel.clear();
        selectDrive(now);
        chip.set(Controller.Input.RESET, false, now);
    }

    @Override
    public String describe() {
        return String.format(Locale.ROOT, "mode 0x%04X, %s", mode, channel.describe());
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        out.writeShort(mode);
        out.writeByte(density);
        channel.save(out);
    }

    @Override
    public void load(DataInput in) throws IOException {
        Part.expectVersion(in, STATE_VERSION);
        mode = in.readUnsignedShort();
        density = in.readUnsignedByte();
        channel.load(in);
    }
}
