package org.trackzero.adapter.bbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.adapter.Transfer;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Encoding;
import org.trackzero.codec.DiskLayout;
import org.trackzero.contracts.BoardRig;

/** Each board's latch, written with the values that its own filing system uses. */
class LatchTest {
    private static BoardRig rig(String adapter) {
        return BoardRig.of(BbcBoards.model(adapter));
    }

    private static void insert(BoardRig rig, String layout) {
        rig.ribbon().slot(0).insert(DiskLayout.named(layout).orElseThrow().formatted(), 0);
    }

    private static byte[] readSector(BoardRig rig) {
        Transfer transfer = rig.driver().receive(3);
        rig.run(0x88, transfer);
        return transfer.received();
    }

    private static void awaitInterrupt(BoardRig rig) {
        rig.await("interrupt", rig.chips().inUse().line(Controller.Output.INTERRUPT)::asserted);
    }

    @ParameterizedTest
    @CsvSource({
        // adapter, registers, latch, drive 0 in FM, drive 1 side 1 in MFM, NMI edges for 256 bytes
        "acorn-1770, 0xFE84, 0xFE80, 0x29, 0x26, 257",
        "acorn-1770, 0xFE9C, 0xFE8B, 0x29, 0x26, 257",
        "acorn-b-plus, 0xFE84, 0xFE80, 0x29, 0x26, 257",
        "acorn-master, 0xFE28, 0xFE24, 0x25, 0x16, 257",
        "acorn-compact, 0xFE28, 0xFE24, 0x25, 0x16, 257",
        "acorn-plus-3, 0xFCC4, 0xFCC0, 0x29, 0x26, 0",
        "opus-1770, 0xFE80, 0xFE84, 0x00, 0x43, 256",
        "watford-ddb2, 0xFE84, 0xFE80, 0x09, 0x0E, 257",
        "watford-ddb2, 0xFE84, 0xFE80, 0x01, 0x06, 257",
        "watford-ddb3, 0xFE84, 0xFE80, 0x29, 0x26, 257",
        "solidisk-1, 0xFE80, 0xFE84, 0x04, 0x03, 256",
        "solidisk-dfdc, 0xFE80, 0xFE84, 0x04, 0x03, 256",
        "solidisk-2, 0xFE84, 0xFE80, 0x29, 0x26, 257"
    })
    void theLatchSelectsAndNmiFollowsTheChip(
            String adapter, int registers, int latch, int firstFm, int secondMfm, int edges) {
        BoardRig rig = rig(adapter);
        insert(rig, "dfs-80");
        byte[] marked = new byte[8192];
        Arrays.fill(marked, 4096, 8192, (byte) 0x11);
        rig.ribbon().slot(1).insert(DiskLayout.named("adfs-l").orElseThrow().disk(marked), 0);

        rig.write(latch, firstFm);
        rig.write(registers + 2, 5);
        assertThat(readSector(rig)).hasSize(256).containsOnly(0xE5);
        assertThat(rig.line("nmi").edges()).isEqualTo(edges);
        assertThat(rig.read(registers)).isEqualTo(0x80);
        assertThat(rig.line("nmi").asserted()).isFalse();

        rig.write(latch, secondMfm);
        assertThat(readSector(rig)).hasSize(256).containsOnly(0x11);
        rig.driver().select(0, 0, Encoding.FM);
        assertThat(readSector(rig)).hasSize(256).containsOnly(0xE5);
        rig.driver().select(1, 1, Encoding.MFM);
        assertThat(readSector(rig)).hasSize(256).containsOnly(0x11);
    }

    @Test
    void theChipIsInResetUntilTheLatchIsWrittenAndAfterBreak() {
        BoardRig rig = rig("acorn-1770");
        insert(rig, "dfs-80");
        rig.write(0xFE85, 0x5A);
        rig.write(0xFE84, 0x08);
        assertThat(List.of(rig.read(0xFE84), rig.read(0xFE85), rig.read(0xFE80)))
                .containsExactly(0, 0x5A, 0xFE);
        rig.write(0xFE80, 0x29);
        rig.write(0xFE84, 0x08);
        assertThat(rig.read(0xFE84) & 0x81).isEqualTo(0x81);
        rig.host().reset();
        assertThat(rig.read(0xFE84)).isZero();
    }

    @Test
    void theMasterHasAThirdDrive() {
        BoardRig rig = rig("acorn-master");
        rig.write(0xFE24, 0x0C);
        rig.run(0x58, rig.driver().receive(3));
        assertThat(rig.ribbon().slot(2).cylinder()).isEqualTo(1);
    }

    /** As in b-em, and for the Solidisk boards in MAME. */
    @ParameterizedTest
    @CsvSource({"solidisk-1, 0x5A", "solidisk-dfdc, 0x5A", "opus-1770, 0xFE"})
    void onlyASolidiskBoardShowsTheChipAtItsLatch(String adapter, int seen) {
        BoardRig rig = rig(adapter);
        rig.write(0xFE81, 0x5A);
        assertThat(List.of(rig.read(0xFE85), rig.read(0xFE9D))).containsOnly(seen);
    }

    @Test
    void aStatusReadAtASolidiskLatchEndsTheInterrupt() {
        BoardRig rig = rig("solidisk-1");
        insert(rig, "dfs-80");
        rig.write(0xFE80, 0x08);
        awaitInterrupt(rig);
        assertThat(rig.read(0xFE84) & 0x81).isEqualTo(0x80);
        assertThat(rig.chips().inUse().line(Controller.Output.INTERRUPT).asserted())
                .isFalse();
    }

    @Test
    void aWatfordDdb2TakesCommandsFromPowerOn() {
        BoardRig rig = rig("watford-ddb2");
        rig.write(0xFE84, 0x08);
        assertThat(rig.read(0xFE84) & 0x81).isEqualTo(0x81);
    }
}
