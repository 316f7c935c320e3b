package org.trackzero.adapter.latch;

import static org.trackzero.api.bus.Bus.PORTS;
import static org.trackzero.api.controller.Controller.Output.DATA_REQUEST;
import static org.trackzero.api.controller.Controller.Output.INTERRUPT;
import static org.trackzero.api.latch.When.asserted;
import static org.trackzero.api.latch.When.high;
import static org.trackzero.api.latch.When.low;

import org.trackzero.api.cable.Ribbon.Ready;
import org.trackzero.api.latch.LatchBoard;

/** The disk circuits of Kaypro's main boards. */
final class KayproBoards {
    /**
     * The latch is the system port, whose other bits are the host's. The host forwards NMI only while the Z80 is
     * halted.
     */
    static final LatchBoard KAYPRO_84 = LatchBoard.named(
                    "kaypro-84", "Kaypro 2/84 and 4/84: registers at port $10, system port at $14")
            .usualParts("fd1793", "525-40ds", "kaypro")
            .chipClock(1_000_000)
            .registers(PORTS + 0x10, 1)
            .latch(PORTS + 0x14, 4)
            .latchesReadBack()
            .powerOn(0xFF)
            .drives(low(0), low(1))
            .upperSide(low(2))
            .motor(high(4))
            .doubleDensity(low(5))
            .line("nmi", asserted(INTERRUPT).or(asserted(DATA_REQUEST)))
            .ready(Ready.TRUE)
            .build();

    private KayproBoards() {}
}
