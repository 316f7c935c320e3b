package org.trackzero.adapter.latch;

import static org.trackzero.api.controller.Controller.Output.DATA_REQUEST;
import static org.trackzero.api.controller.Controller.Output.INTERRUPT;
import static org.trackzero.api.latch.When.asserted;
import static org.trackzero.api.latch.When.bits;
import static org.trackzero.api.latch.When.high;
import static org.trackzero.api.latch.When.released;

import org.trackzero.api.cable.Ribbon.Ready;
import org.trackzero.api.latch.LatchBoard;

/** The Tandy Color Computer's disk cartridges. */
final class ColorComputerBoards {
    /** Bit 6 is drive 3's select line, which double-sided drives use as the side select. */
    static final LatchBoard FD_502 = LatchBoard.named(
                    "tandy-fd502", "Color Computer FD-502: registers at $FF48, latch at $FF40")
            .usualParts("wd1773", "525-40ds", "jvc")
            .chipClock(8_000_000)
            .registers(0xFF48, 1)
            .repeated(2, 4)
            .latch(0xFF40, 8)
            .mirrored(0x10)
            .drives(high(0), high(1), high(2), bits(0x47, 0x40))
            .upperSide(high(6).and(high(0).or(high(1)).or(high(2))))
            .motor(high(3))
            .doubleDensity(high(5))
            .line("nmi", asserted(INTERRUPT).and(high(5)))
            .line("halt", high(7).and(released(DATA_REQUEST)))
            .clears(0x80, asserted(INTERRUPT))
            .ready(Ready.TRUE)
            .build();

    private ColorComputerBoards() {}
}
