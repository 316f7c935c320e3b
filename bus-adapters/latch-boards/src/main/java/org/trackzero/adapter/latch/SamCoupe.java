package org.trackzero.adapter.latch;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.adapter.UsualParts;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Memory;

/**
 * The SAM Coupe has no latch: each drive has a WD1772 of its own, and a port's number selects the drive and the side.
 */
final class SamCoupe implements AdapterModel {
    static final int FIRST_PORT = Bus.PORTS + 0xE0;
    static final int SECOND_DRIVE = 0x10;
    static final int UPPER_SIDE = 0x04;

    private static final String CHIP = "wd1772";
    private static final long CHIP_HERTZ = 8_000_000;

    @Override
    public String name() {
        return "sam-coupe";
    }

    @Override
    public String description() {
        return "SAM Coupe: a chip for each drive, at ports $E0 and $F0, and side 1 four ports higher";
    }

    @Override
    public List<AddressRange> ranges() {
        return List.of(
                new AddressRange(FIRST_PORT, FIRST_PORT + 7),
                new AddressRange(FIRST_PORT + SECOND_DRIVE, FIRST_PORT + SECOND_DRIVE + 7));
    }

    @Override
    public Set<String> drivenLines() {
        return Set.of();
    }

    @Override
    public int slots() {
        return 2;
    }

    @Override
    public List<ChipSocket> sockets() {
        return List.of(ChipSocket.at(CHIP_HERTZ), new ChipSocket(Optional.of(CHIP), OptionalLong.of(CHIP_HERTZ)));
    }

    @Override
    public Optional<UsualParts> usualParts() {
        return Optional.of(new UsualParts(CHIP, "35-80ds", List.of("mgt")));
    }

    @Override
    public Adapter create(Board board) {
        return new SamDrives(board);
    }

    @Override
    public Driver driver(Bus bus, Memory memory) {
        return new SamDriver(bus);
    }
}
