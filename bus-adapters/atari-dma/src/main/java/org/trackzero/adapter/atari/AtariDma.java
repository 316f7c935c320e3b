package org.trackzero.adapter.atari;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.adapter.UsualParts;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.ProvidesModels;

/**
 * The ST's DMA chip and drive selection. It reads the lines {@code port-a0} to {@code port-a2}, asserted when the sound
 * chip's pins are high, and asserts {@code gpip5} for an interrupt. Any thread may use this model.
 */
@Component(service = ModelProvider.class)
@ProvidesModels(adapter = {"atari-dma", "mega-ste-dma"})
public final class AtariDma implements ModelProvider, AdapterModel {
    /** In an ST the chip shares the clock of the processor, here a PAL one. */
    private static final long ST_CLOCK = 8_021_247;

    /** Half the frequency of a separate oscillator, according to Hatari's table of clocks. */
    private static final long MEGA_STE_CLOCK = 8_010_613;

    private static final List<AdapterModel> MODELS = List.of(new AtariDma(false), new AtariDma(true));

    private final boolean megaSte;

    /** Creates the ST's model. {@link #models} also has the Mega STE's. */
    public AtariDma() {
        this(false);
    }

    private AtariDma(boolean megaSte) {
        this.megaSte = megaSte;
    }

    @Override
    public List<AdapterModel> models() {
        return MODELS;
    }

    @Override
    public String name() {
        return megaSte ? "mega-ste-dma" : "atari-dma";
    }

    @Override
    public String description() {
        return megaSte
                ? "Mega STE: the ST's DMA chip, and a density register at $FF860E"
                : "Atari ST DMA chip at $FF8604, with selection by the sound chip's port A";
    }

    @Override
    public List<AddressRange> ranges() {
        return List.of(
                new AddressRange(DmaRegisters.DATA, megaSte ? DmaRegisters.DENSITY + 1 : DmaRegisters.ADDRESS_LOW));
    }

    @Override
    public Set<String> drivenLines() {
        return Set.of(StAdapter.INTERRUPT);
    }

    @Override
    public Set<String> readLines() {
        return Set.of(StAdapter.LOWER_SIDE, StAdapter.NOT_DRIVE_A, StAdapter.NOT_DRIVE_B);
    }

    @Override
    public int slots() {
        return 2;
    }

    @Override
    public Optional<UsualParts> usualParts() {
        return Optional.of(new UsualParts("wd1772", "35-80ds", List.of("st")));
    }

    @Override
    public List<ChipSocket> sockets() {
        return List.of(ChipSocket.at(megaSte ? MEGA_STE_CLOCK : ST_CLOCK));
    }

    @Override
    public Adapter create(Board board) {
        return new StAdapter(board, megaSte);
    }

    @Override
    public Driver driver(Bus bus, Memory memory) {
        return new StDriver(bus, memory);
    }
}
