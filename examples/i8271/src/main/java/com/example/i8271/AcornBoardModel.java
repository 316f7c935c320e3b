package com.example.i8271;

import java.util.List;
import java.util.Set;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.adapter.MappedDriver;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.disk.Encoding;

/** The Model B's original disk interface. Its eight addresses repeat up to $FE9F. */
final class AcornBoardModel implements AdapterModel {
    private static final int BASE = 0xFE80;

    @Override
    public String name() {
        return "acorn-8271";
    }

    @Override
    public String description() {
        return "Model B's 8271 interface: registers at $FE80, data at $FE84";
    }

    @Override
    public List<AddressRange> ranges() {
        return List.of(new AddressRange(BASE, 0xFE9F));
    }

    @Override
    public Set<String> drivenLines() {
        return Set.of("nmi");
    }

    @Override
    public int slots() {
        return 2;
    }

    @Override
    public List<ChipSocket> sockets() {
        return List.of(ChipSocket.at(2_000_000));
    }

    @Override
    public Adapter create(Board board) {
        return new AcornBoard(board);
    }

    @Override
    public Driver driver(Bus bus, Memory memory) {
        return new MappedDriver(bus, BASE) {
            @Override
            public boolean supports(Encoding encoding) {
                return encoding == Encoding.FM;
            }

            /** There is no latch. As DFS does, this sets the chip's output port, which also starts the motor. */
            @Override
            public void select(int slot, int side, Encoding encoding) {
                int select = slot == Ribbon.NONE ? 0 : DrivePort.SELECT_0 << slot;
                write(I8271.COMMAND, select | I8271.WRITE_SPECIAL_REGISTER);
                write(I8271.PARAMETER, Registers.OUTPUT_PORT);
                write(I8271.PARAMETER, select | (select == 0 ? 0 : DrivePort.LOAD_HEAD) | side * DrivePort.OPTION);
            }
        };
    }
}
