package org.trackzero.integration.plain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.trackzero.adapter.bbc.BbcBoards;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.Chips;
import org.trackzero.api.bus.Ram;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.wire.Line;
import org.trackzero.codec.DiskLayout;
import org.trackzero.drive.Drives;
import org.trackzero.fdc.wd177x.WdControllers;
import org.trackzero.integration.NoiseDisks;

/** One of Trackzero's own boards in a third party's emulator, with no machine round it. */
class ShippedBoardIT {
    private static final int LATCH = 0xFE80;
    private static final int COMMAND = 0xFE84;
    private static final int SECTOR = 0xFE86;
    private static final int DATA = 0xFE87;

    private final Controller chip = WdControllers.create("wd1770");
    private final Line nmi = new Line();
    private long now;

    @Test
    void anAcornBoardGivesAnNmiForEachByteAndOneAtTheEnd() {
        byte[] image = NoiseDisks.ssd();
        Ribbon ribbon = new Ribbon();
        ribbon.slot(0).fit(Drives.create("525-80ds"), 0);
        ribbon.slot(0).insert(DiskLayout.named("dfs-80").orElseThrow().disk(image), 0);
        chip.connect(ribbon, 0);
        Adapter board = BbcBoards.model("acorn-1770")
                .create(new Board(Chips.only(chip), ribbon, new Ram(0), name -> nmi, Line::listen));
        board.reset(0);

        board.write(LATCH, Width.BYTE, 0x29, now);
        board.write(SECTOR, Width.BYTE, 3, now);
        board.write(COMMAND, Width.BYTE, 0x80, now);
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        while (received.size() < 256) {
            awaitNmi();
            received.write(board.read(DATA, Width.BYTE, now));
        }
        awaitNmi();

        assertThat(received.toByteArray()).isEqualTo(Arrays.copyOfRange(image, 3 * 256, 4 * 256));
        assertThat(board.read(COMMAND, Width.BYTE, now)).isEqualTo(0x80);
        assertThat(nmi.edges()).isEqualTo(257);
    }

    private void awaitNmi() {
        while (!nmi.asserted()) {
            now = chip.deadline().due();
            assertThat(now).as("the chip has an event to come").isLessThan(Long.MAX_VALUE);
            chip.runUntil(now);
        }
    }
}
