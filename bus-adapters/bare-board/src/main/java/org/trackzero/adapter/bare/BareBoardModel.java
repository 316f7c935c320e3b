package org.trackzero.adapter.bare;

import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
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
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.ProvidesModels;

/** Publishes the plain board. */
@Component(service = ModelProvider.class)
@ProvidesModels(adapter = "bare-board")
public final class BareBoardModel implements ModelProvider, AdapterModel {
    @Override
    public List<AdapterModel> models() {
        return List.of(this);
    }

    @Override
    public String name() {
        return "bare-board";
    }

    @Override
    public String description() {
        return "Any chip and four drives: registers at $FF00, latch at $FF04";
    }

    @Override
    public List<AddressRange> ranges() {
        return List.of(new AddressRange(BareBoard.REGISTERS, BareBoard.LATCH));
    }

    @Override
    public Set<String> drivenLines() {
        return Set.of(BareBoard.INTERRUPT);
    }

    @Override
    public int slots() {
        return Ribbon.SLOTS;
    }

    @Override
    public List<ChipSocket> sockets() {
        return List.of(ChipSocket.ANY);
    }

    @Override
    public Adapter create(Board board) {
        return new BareBoard(board);
    }

    @Override
    public Driver driver(Bus bus, Memory memory) {
        return new MappedDriver(bus, BareBoard.REGISTERS) {
            @Override
            public void select(int slot, int side, Encoding encoding) {
                bus.write(BareBoard.LATCH, Width.BYTE, BareBoard.encodeLatch(slot, side, encoding));
            }
        };
    }
}
