package org.trackzero.adapter.trs80;

import java.io.DataInput;
import org.trackzero.api.adapter.MappedDriver;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Width;
import org.trackzero.api.disk.Encoding;

/**
 * Programs a doubler as a guest does. The density selects the chip, whose track register must then be set to the head
 * position.
 */
final class DoublerDriver extends MappedDriver {
    private static final int TRACK = 1;
    private static final int SECTOR = 2;

    private static final int UNKNOWN = -1;

    private final Doubler doubler;
    // The values written since the last command. The FD1791 returns them only after a delay.
    private int newTrack = UNKNOWN;
    private int newSector = UNKNOWN;

    DoublerDriver(Bus bus, Doubler doubler) {
        super(bus, ModelOneBoard.REGISTERS.first());
        this.doubler = doubler;
    }

    @Override
    public void write(int register, int value) {
        super.write(register, value);
        noticed(ModelOneBoard.REGISTERS.first() + register, Width.BYTE, value);
    }

    @Override
    public void noticed(int address, Width width, int value) {
        switch (address - ModelOneBoard.REGISTERS.first()) {
            case 0 -> clearWrittenValues();
            case TRACK -> newTrack = value;
            case SECTOR -> newSector = value;
            default -> {}
        }
    }

    private void clearWrittenValues() {
        newTrack = UNKNOWN;
        newSector = UNKNOWN;
    }

    @Override
    public void load(DataInput in) {
        clearWrittenValues();
    }

    /** A guest cannot read which chip is in use, so it always selects one. */
    @Override
    public void select(int slot, int side, Encoding encoding) {
        ModelOneBoard.writeLatch(bus, slot, side);
        int track = newTrack == UNKNOWN ? read(TRACK) : newTrack;
        int sector = newSector == UNKNOWN ? read(SECTOR) : newSector;
        super.write(doubler.register, doubler.code(encoding));
        if (read(TRACK) != track) {
            write(TRACK, track);
        }
        if ((doubler.reachesChip || read(SECTOR) != sector) && !doubler.selectsChip(SECTOR, sector)) {
            write(SECTOR, sector);
        }
    }
}
