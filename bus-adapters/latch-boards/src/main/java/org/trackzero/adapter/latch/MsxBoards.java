package org.trackzero.adapter.latch;

import static org.trackzero.api.controller.Controller.Output.DATA_REQUEST;
import static org.trackzero.api.controller.Controller.Output.INTERRUPT;
import static org.trackzero.api.latch.When.bits;
import static org.trackzero.api.latch.When.high;
import static org.trackzero.api.latch.When.low;
import static org.trackzero.api.latch.When.released;

import java.util.Map;
import org.trackzero.api.cable.Ribbon.Ready;
import org.trackzero.api.latch.LatchBoard;

/** The disk interfaces of MSX computers. */
final class MsxBoards {
    /** It ignores A14 and A15, so it is mirrored in every page of its slot. */
    static final LatchBoard PHILIPS = LatchBoard.named(
                    "msx-philips", "Philips MSX: registers at $7FF8, side at $7FFC, drive at $7FFD, status at $7FFF")
            .usualParts("wd2793", "35-80ds", "img")
            .chipClock(1_000_000)
            .registers(0x7FF8, 1)
            .latch(0x7FFD, 1)
            .secondLatch(0x7FFC, 1)
            .latchesReadBack()
            .status(0x7FFF, 1, Map.of(7, released(DATA_REQUEST), 6, released(INTERRUPT)))
            .mirrored(-0x4000, 0x4000, 0x8000)
            .drives(low(0), bits(0x03, 1))
            .motor(high(7))
            .upperSide(high(8))
            .ready(Ready.DISK_TURNING)
            .build();

    private MsxBoards() {}
}
