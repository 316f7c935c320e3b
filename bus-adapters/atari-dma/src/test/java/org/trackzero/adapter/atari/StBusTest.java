package org.trackzero.adapter.atari;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.Chips;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.wire.Line;
import org.trackzero.contracts.BoardRig;
import org.trackzero.fdc.wd177x.WdControllers;

/** What the ST's DMA chip costs the processor. Hatari measured the wait states on hardware. */
class StBusTest {
    private static final int DATA = 0xFF8604;
    private static final int MODE = 0xFF8606;

    @Test
    void accessesTakeFourExtraCyclesExceptReadsOfStatusAndCount() {
        Adapter dma = BoardRig.of(new AtariDma()).adapter();
        int[] outcomes = {
            dma.write(MODE, Width.WORD, 0x82, 0), dma.write(DATA, Width.WORD, 1, 0), dma.read(DATA, Width.WORD, 0),
            dma.write(MODE, Width.WORD, 0x90, 0), dma.write(DATA, Width.WORD, 1, 0), dma.read(DATA, Width.WORD, 0),
            dma.read(MODE, Width.WORD, 0)
        };
        assertThat(Arrays.stream(outcomes).map(Access::waitCycles)).containsExactly(4, 4, 4, 4, 4, 0, 0);
    }

    @Test
    void eachBurstHoldsTheProcessorFor32Cycles() {
        List<Integer> stolen = new ArrayList<>();
        Memory memory = new Memory() {
            @Override
            public int size() {
                return 0;
            }

            @Override
            public int read(int address) {
                return 0;
            }

            @Override
            public void write(int address, int value) {}

            @Override
            public void steal(int cycles) {
                stolen.add(cycles);
            }
        };
        Adapter dma = new AtariDma()
                .create(new Board(
                        Chips.only(WdControllers.create("wd1772")),
                        new Ribbon(),
                        memory,
                        name -> new Line(),
                        Line::listen));
        dma.write(MODE, Width.WORD, 0x190, 0);
        dma.write(DATA, Width.WORD, 1, 0);
        assertThat(stolen).containsExactly(32, 32);
    }
}
