package org.trackzero.adapter.trs80;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.adapter.Transfer;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.time.Time;
import org.trackzero.codec.DiskLayout;
import org.trackzero.contracts.BoardRig;

/** The latches, interrupts and one-shots of the Model I and Model III. */
class PortsTest {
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

    private static BoardRig modelOne() {
        BoardRig rig = BoardRig.of(Trs80Boards.model("trs80-expansion"));
        insert(rig, "dfs-40ds");
        rig.write(0x37E0, 0x01);
        rig.pass(Time.MILLISECOND);
        return rig;
    }

    private static BoardRig modelThree() {
        BoardRig rig = BoardRig.of(Trs80Boards.model("trs80-model-3"));
        insert(rig, "adfs-s");
        rig.write(0xF4, 0x81);
        rig.pass(Time.MILLISECOND);
        rig.read(0xF0);
        return rig;
    }

    @Test
    void theModelOneSeesTrueDataFromItsInvertedChip() {
        BoardRig rig = modelOne();
        rig.write(0x37EE, 4);
        assertThat(readSector(rig)).hasSize(256).containsOnly(0xE5);
        assertThat(rig.read(0x37EC)).isZero();
    }

    @Test
    void theModelOneInterruptsFortyTimesASecondAndOnIntrq() {
        BoardRig rig = modelOne();
        assertThat(rig.read(0x37E0) & 0xC0).as("the Restore after power-on").isEqualTo(0x40);
        rig.read(0x37EC);
        rig.pass(24 * Time.MILLISECOND - 1);
        assertThat(rig.line("irq").asserted()).isFalse();
        rig.pass(1);
        assertThat(rig.line("irq").asserted()).isTrue();
        assertThat(rig.read(0x37E0) & 0xC0).isEqualTo(0x80);
        assertThat(rig.line("irq").asserted()).isFalse();
    }

    /** LDOS would repeat a read indefinitely if a tick met its first byte on every turn. */
    @Test
    void theModelOnesTickDoesNotKeepStepWithTheDisk() {
        BoardRig rig = modelOne();
        rig.read(0x37EC);
        List<Integer> ticks = new ArrayList<>();
        for (int millis = 2; millis < 2_060; millis++) {
            rig.pass(Time.MILLISECOND);
            if ((rig.read(0x37E0) & 0x80) != 0) {
                ticks.add(millis);
            }
        }
        assertThat(ticks).hasSize(82).startsWith(25, 50).endsWith(2_000, 2_027, 2_052);
    }

    @ParameterizedTest
    @CsvSource({"0x01, 0, 0", "0x09, 0, 1", "0x0C, 2, 1", "0x08, 3, 0", "0x00, -1, 0"})
    void theModelOnesFourthLineIsASideUnlessItIsAlone(int value, int slot, int side) {
        BoardRig rig = modelOne();
        rig.write(0x37E1, value);
        assertThat(rig.ribbon().selected()).isEqualTo(slot);
        assertThat(rig.ribbon().selectedSide()).isEqualTo(side);
    }

    @Test
    void anEmptyDriveIsReadyUntilTheOneShotEnds() {
        BoardRig rig = modelOne();
        rig.write(0x37E0, 0x02);
        rig.pass(3000 * Time.MILLISECOND - 1);
        assertThat(rig.read(0x37EC) & 0x80).isZero();
        rig.pass(1);
        assertThat(rig.read(0x37EC) & 0x80).isEqualTo(0x80);
        assertThat(rig.ribbon().motorLine().asserted()).isFalse();
        rig.write(0x37EC, 0x88);
        rig.pass(Time.MILLISECOND);
        assertThat(rig.read(0x37EC)).as("not ready, and not busy").isEqualTo(0x80);
    }

    @Test
    void theModelThreeMasksNmiButNotItsStatusPort() {
        BoardRig rig = modelThree();
        rig.write(0xF0, 0x88);
        awaitInterrupt(rig);
        assertThat(rig.read(0xE4)).isEqualTo(0x7E);
        assertThat(rig.line("nmi").asserted()).isFalse();
        rig.write(0xE4, 0xC0);
        assertThat(rig.line("nmi").asserted()).isTrue();
        rig.read(0xF0);
        assertThat(rig.line("nmi").asserted()).isFalse();
        rig.pass(3000 * Time.MILLISECOND);
        assertThat(rig.read(0xE4)).isEqualTo(0xBE);
        assertThat(rig.line("nmi").asserted()).isTrue();
    }

    @Test
    void theModelThreeStallsUntilTheChipAnswersOr1024Microseconds() {
        BoardRig rig = modelThree();
        rig.write(0xF4, 0xC1);
        rig.pass(1_023_999);
        assertThat(rig.line("wait").asserted()).isTrue();
        rig.pass(1);
        assertThat(rig.line("wait").asserted()).isFalse();

        rig.write(0xF0, 0xF0);
        rig.write(0xF4, 0xC1);
        rig.pass(140_000);
        assertThat(rig.line("wait").edges()).isEqualTo(2);
        assertThat(rig.line("wait").asserted()).isFalse(); // Write Track has asked for a byte
    }

    /** As in xtrs. */
    @Test
    void bitZeroOfTheModelThreesStatusPortReadsLow() {
        BoardRig rig = modelThree();
        assertThat(IntStream.rangeClosed(0xE4, 0xE7).map(rig::read)).containsOnly(0xFE);
    }
}
