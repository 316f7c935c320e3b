package com.example.coco;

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
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.disk.Encoding;

/** What a host must have to take the board, and how a guest works it. */
final class CocoBoardModel implements AdapterModel {
    @Override
    public String name() {
        return "coco-disk";
    }

    @Override
    public String description() {
        return "Tandy Color Computer: registers at $FF48, latch at $FF40";
    }

    @Override
    public List<AddressRange> ranges() {
        return List.of(new AddressRange(CocoBoard.LATCH, CocoBoard.REGISTERS + 3));
    }

    @Override
    public Set<String> drivenLines() {
        return Set.of("nmi");
    }

    @Override
    public int slots() {
        return 3;
    }

    @Override
    public List<ChipSocket> sockets() {
        return List.of(ChipSocket.at(8_000_000));
    }

    @Override
    public Adapter create(Board board) {
        return new CocoBoard(board);
    }

    @Override
    public Driver driver(Bus bus, Memory memory) {
        return new MappedDriver(bus, CocoBoard.REGISTERS) {
            @Override
            public void select(int slot, int side, Encoding encoding) {
                int drive = slot == Ribbon.NONE ? 0 : CocoBoard.MOTOR | 1 << slot;
                int density = encoding == Encoding.MFM ? CocoBoard.MFM : 0;
                bus.write(CocoBoard.LATCH, Width.BYTE, drive | density | side * CocoBoard.UPPER_SIDE);
            }
        };
    }
}
