package org.trackzero.adapter.latch;

import static org.trackzero.api.bus.Bus.PORTS;
import static org.trackzero.api.controller.Controller.Output.DATA_REQUEST;
import static org.trackzero.api.controller.Controller.Output.HEAD_LOAD;
import static org.trackzero.api.controller.Controller.Output.INTERRUPT;
import static org.trackzero.api.latch.When.asserted;
import static org.trackzero.api.latch.When.bits;
import static org.trackzero.api.latch.When.high;
import static org.trackzero.api.latch.When.low;

import java.util.Map;
import org.trackzero.api.latch.LatchBoard;

/** The ZX Spectrum's disk interfaces. */
final class SpectrumBoards {
    static final LatchBoard BETA_128 = LatchBoard.named(
                    "beta-128", "ZX Spectrum Beta 128: registers at ports $1F to $7F, latch at $FF")
            .usualParts("fd1793", "525-86ds", "trd")
            .chipClock(1_000_000)
            .registers(PORTS + 0x1F, 0x20)
            .latch(PORTS + 0xFF, 1)
            .status(PORTS + 0xFF, 1, Map.of(7, asserted(INTERRUPT), 6, asserted(DATA_REQUEST)))
            .drives(bits(0x03, 0), bits(0x03, 1), bits(0x03, 2), bits(0x03, 3))
            .reset(low(2))
            .headEngaged(high(3))
            .upperSide(low(4))
            .doubleDensity(low(6))
            .motor(asserted(HEAD_LOAD))
            .readyWhile(asserted(HEAD_LOAD))
            .build();

    private SpectrumBoards() {}
}
