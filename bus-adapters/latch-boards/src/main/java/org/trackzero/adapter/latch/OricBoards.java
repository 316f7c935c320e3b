package org.trackzero.adapter.latch;

import static org.trackzero.api.controller.Controller.Output.DATA_REQUEST;
import static org.trackzero.api.controller.Controller.Output.HEAD_LOAD;
import static org.trackzero.api.controller.Controller.Output.INTERRUPT;
import static org.trackzero.api.latch.When.asserted;
import static org.trackzero.api.latch.When.bits;
import static org.trackzero.api.latch.When.high;
import static org.trackzero.api.latch.When.low;
import static org.trackzero.api.latch.When.released;

import java.util.Map;
import org.trackzero.api.cable.Ribbon.Ready;
import org.trackzero.api.latch.LatchBoard;

/** The Oric's disk interfaces. */
final class OricBoards {
    /** Bits 1 and 7 page the ROMs, so the host must monitor the latch too. */
    static final LatchBoard MICRODISC = LatchBoard.named(
                    "oric-microdisc", "Oric Microdisc: registers at $0310, latch at $0314, DRQ at $0318")
            .usualParts("fd1793", "35-80ds", "oric")
            .chipClock(1_000_000)
            .registers(0x0310, 1)
            .latch(0x0314, 4)
            .status(0x0314, 4, Map.of(7, released(INTERRUPT).or(low(0))))
            .status(0x0318, 4, Map.of(7, released(DATA_REQUEST)))
            .line("irq", asserted(INTERRUPT).and(high(0)))
            .doubleDensity(low(3))
            .upperSide(high(4))
            .drives(bits(0x60, 0x00), bits(0x60, 0x20), bits(0x60, 0x40), bits(0x60, 0x60))
            .motor(asserted(HEAD_LOAD))
            .ready(Ready.TRUE)
            .build();

    private OricBoards() {}
}
