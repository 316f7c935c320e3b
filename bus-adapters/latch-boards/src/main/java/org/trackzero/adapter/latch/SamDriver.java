package org.trackzero.adapter.latch;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Part;

/** Selects the drive and side by the port number, as SAMDOS does. */
final class SamDriver implements Driver {
    private static final int STATE_VERSION = 1;
    private static final int TRACK = 1;
    private static final int REGISTERS = 3;
    private static final int SELECT_MASK = SamCoupe.SECOND_DRIVE | SamCoupe.UPPER_SIDE;

    private final Bus bus;
    private int selectBits;

    SamDriver(Bus bus) {
        this.bus = bus;
    }

    @Override
    public boolean supports(Encoding encoding) {
        return encoding == Encoding.MFM;
    }

    @Override
    public void select(int slot, int side, Encoding encoding) {
        if (slot == Ribbon.NONE) {
            throw new BadInputException("board 'sam-coupe' always selects one of its two drives");
        }
        boolean otherDrive = slot * SamCoupe.SECOND_DRIVE != (selectBits & SamCoupe.SECOND_DRIVE);
        selectBits = slot * SamCoupe.SECOND_DRIVE + side * SamCoupe.UPPER_SIDE;
        // Any access sets the side, but only a write switches the cable away from a busy chip.
        int track = read(TRACK);
        if (otherDrive) {
            write(TRACK, track);
        }
    }

    @Override
    public int read(int register) {
        return Access.value(bus.read(SamCoupe.FIRST_PORT + selectBits + register, Width.BYTE)) & 0xFF;
    }

    @Override
    public void write(int register, int value) {
        bus.write(SamCoupe.FIRST_PORT + selectBits + register, Width.BYTE, value);
    }

    @Override
    public void noticed(int address, Width width, int value) {
        if ((address & ~SELECT_MASK & ~REGISTERS) == SamCoupe.FIRST_PORT) {
            selectBits = address & SELECT_MASK;
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        out.writeByte(selectBits);
    }

    @Override
    public void load(DataInput in) throws IOException {
        Part.expectVersion(in, STATE_VERSION);
        selectBits = in.readByte() & SELECT_MASK;
    }
}
