package org.trackzero.adapter.latch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackzero.api.bus.Bus.PORTS;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.controller.Controller.Output;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.latch.LatchBoard;
import org.trackzero.api.latch.When;
import org.trackzero.api.part.Model;
import org.trackzero.api.time.Time;
import org.trackzero.contracts.BoardRig;

/** Addresses and bits as MAME and openMSX have them, worked by hand and not through the boards' drivers. */
class WiringTest {
    private static final int RESTORE = 0x08;
    private static final int WRITE_TRACK = 0xF0;
    private static final int STOP = 0xD0;

    private BoardRig rig;

    private void fit(String name) {
        List<AdapterModel> boards = new LatchBoards()
                .models().stream()
                        .filter(AdapterModel.class::isInstance)
                        .map(AdapterModel.class::cast)
                        .toList();
        rig = BoardRig.of(Model.named(name, boards));
        rig.ribbon().slot(0).insert(Disk.blank(), 0);
    }

    private void start(int address, int command, Output awaited) {
        rig.write(address, STOP);
        rig.pass(Time.MILLISECOND);
        rig.read(address);
        rig.write(address, command);
        rig.await(awaited.name(), rig.chips().inUse().line(awaited)::asserted);
    }

    @ParameterizedTest
    @CsvSource({
        "beta-128,       0x400000FF, 0x3C, 'drive 0, side 0, MFM'",
        "beta-128,       0xFF,       0x6F, 'drive 3, side 1, FM'",
        "beta-128,       0x400000FF, 0x39, 'drive 1, side 0, MFM, chip held in reset'",
        "oric-microdisc, 0x0314,     0x84, 'drive 0, side 0, MFM'",
        "oric-microdisc, 0x0317,     0xDC, 'drive 2, side 1, FM'",
        "kaypro-84,      0x40000014, 0xDE, 'drive 0, side 0, MFM'",
        "kaypro-84,      0x40000014, 0xF9, 'drive 1, side 1, FM'",
        "kaypro-84,      0x40000014, 0xDF, 'no drive, side 0, MFM'",
        "tandy-fd502,    0xFF40,     0x29, 'drive 0, side 0, MFM'",
        "tandy-fd502,    0xFF47,     0x4A, 'drive 1, side 1, FM'",
        "tandy-fd502,    0xFF40,     0x68, 'drive 3, side 0, MFM'",
        "msx-philips,    0x7FFD,     0x82, 'drive 0, side 0, MFM'",
        "msx-philips,    0x7FFD,     0x81, 'drive 1, side 0, MFM'",
        "msx-philips,    0x7FFD,     0x03, 'no drive, side 0, MFM'",
        "msx-philips,    0x7FFC,     0x01, 'drive 0, side 1, MFM'"
    })
    void aLatchValueMeansWhatItDoesOnTheRealBoard(String board, int address, int value, String meaning) {
        fit(board);
        rig.write(address, value);
        assertThat(rig.adapter().describe()).endsWith(": " + meaning);
    }

    @Test
    void theBetaShowsIntrqAndDrqAndRunsTheMotorWhileTheHeadIsLoaded() {
        fit("beta-128");
        rig.write(PORTS + 0xFF, 0x3C);
        assertThat(rig.ribbon().motorLine().asserted()).isFalse();
        start(PORTS + 0x1F, RESTORE, Output.INTERRUPT);
        assertThat(rig.read(PORTS + 0xFF)).isEqualTo(0xBF);
        assertThat(rig.ribbon().motorLine().asserted()).isTrue();
        start(PORTS + 0x1F, WRITE_TRACK, Output.DATA_REQUEST);
        assertThat(rig.read(PORTS + 0xFF)).isEqualTo(0x7F);
    }

    @Test
    void theBetaIsReadyOnlyWhileTheHeadIsLoaded() {
        fit("beta-128");
        rig.write(PORTS + 0xFF, 0x3C);
        start(PORTS + 0x1F, RESTORE, Output.INTERRUPT);
        assertThat(rig.read(PORTS + 0x1F) & 0x80).isZero();
        // HLD falls after 15 idle revolutions.
        rig.pass(4 * Time.SECOND);
        assertThat(rig.read(PORTS + 0x1F) & 0x80).isEqualTo(0x80);
    }

    @ParameterizedTest
    @CsvSource({
        "msx-philips, 0x7FFA, 0x3FFA",
        "msx-philips, 0x7FFA, 0xBFFA",
        "msx-philips, 0x7FFA, 0xFFFA",
        "tandy-fd502, 0xFF4A, 0xFF4E",
        "tandy-fd502, 0xFF4A, 0xFF5A",
        "tandy-fd502, 0xFF4A, 0xFF5E"
    })
    void aMirrorReachesTheSectorRegister(String board, int address, int mirror) {
        fit(board);
        rig.pass(Time.SECOND);
        rig.write(address, 0x5A);
        rig.pass(Time.MILLISECOND);
        assertThat(rig.read(mirror)).isEqualTo(0x5A);
        rig.write(mirror, 0xA5);
        rig.pass(Time.MILLISECOND);
        assertThat(rig.read(address)).isEqualTo(0xA5);
    }

    @Test
    void aOneShotRunsTheMotorsUntilItsTimeoutAfterTheLastTrigger() {
        rig = BoardRig.of(LatchBoard.named("one-shot", "A board with a motor one-shot")
                .usualParts("fd1793", "525-40ds")
                .registers(0x10, 1)
                .latch(0x14, 1)
                .drives(When.high(0))
                .motorOneShot(2 * Time.SECOND, When.high(0))
                .readyWhile(When.ONE_SHOT_RUNNING)
                .build());
        rig.write(0x14, 0);
        assertThat(rig.ribbon().motorLine().asserted()).isFalse();
        rig.write(0x14, 1);
        rig.pass(Time.SECOND);
        rig.write(0x14, 1);
        rig.pass(Time.SECOND);
        rig.write(0x14, 0);
        rig.pass(Time.SECOND - 1);
        assertThat(rig.ribbon().motorLine().asserted()).isTrue();
        assertThat(rig.read(0x10) & 0x80).isZero();
        rig.pass(1);
        assertThat(rig.ribbon().motorLine().asserted()).isFalse();
        assertThat(rig.read(0x10) & 0x80).isEqualTo(0x80);
    }

    @Test
    void theMicrodiscInterruptsOnlyWhileBitZeroAllowsIt() {
        fit("oric-microdisc");
        start(0x0310, RESTORE, Output.INTERRUPT);
        assertThat(rig.read(0x0314)).isEqualTo(0xFF);
        assertThat(rig.line("irq").asserted()).isFalse();
        rig.write(0x0314, 0x85);
        assertThat(rig.read(0x0314)).isEqualTo(0x7F);
        assertThat(rig.line("irq").asserted()).isTrue();
        assertThat(rig.read(0x0318)).isEqualTo(0xFF);
        start(0x0310, WRITE_TRACK, Output.DATA_REQUEST);
        assertThat(rig.read(0x0318)).isEqualTo(0x7F);
    }

    @Test
    void theKayprosSystemPortReadsBackAndBothRequestsReachNmi() {
        fit("kaypro-84");
        rig.write(PORTS + 0x14, 0x9E);
        assertThat(rig.read(0x17)).isEqualTo(0x9E);
        start(PORTS + 0x10, RESTORE, Output.INTERRUPT);
        assertThat(rig.line("nmi").asserted()).isTrue();
        rig.read(PORTS + 0x10);
        assertThat(rig.line("nmi").asserted()).isFalse();
        start(PORTS + 0x10, WRITE_TRACK, Output.DATA_REQUEST);
        assertThat(rig.line("nmi").asserted()).isTrue();
    }

    @Test
    void theCocoHaltsBetweenBytesUntilTheCommandEnds() {
        fit("tandy-fd502");
        rig.write(0xFF40, 0x29);
        start(0xFF48, WRITE_TRACK, Output.DATA_REQUEST);
        rig.write(0xFF40, 0xA9);
        assertThat(rig.line("halt").asserted()).isFalse();
        rig.write(0xFF4B, 0x4E);
        assertThat(rig.line("halt").asserted()).isTrue();
        rig.await("NMI", rig.line("nmi")::asserted);
        rig.write(0xFF4B, 0x4E);
        rig.read(0xFF48);
        assertThat(rig.line("halt").asserted()).isFalse();
        assertThat(rig.adapter().describe()).startsWith("latch 0x29");
    }

    @Test
    void anMsxIsReadyOnlyWhileADiskTurns() {
        fit("msx-philips");
        start(0x7FF8, RESTORE, Output.INTERRUPT);
        assertThat(rig.read(0x7FFF)).isEqualTo(0xBF);
        assertThat(rig.read(0x7FF8) & 0x80).isEqualTo(0x80);
        rig.write(0x7FFD, 0x80);
        assertThat(rig.read(0x7FF8) & 0x80).isZero();
        rig.write(0x7FFD, 0x81);
        assertThat(rig.read(0x7FF8) & 0x80).isEqualTo(0x80);
    }

    @Test
    void eachOfTheSamsDrivesHasItsOwnRegistersAndSide() {
        fit("sam-coupe");
        rig.write(PORTS + 0xE2, 7);
        rig.write(PORTS + 0xF6, 9);
        rig.pass(Time.MILLISECOND);
        assertThat(rig.ribbon().selected() * 2 + rig.ribbon().selectedSide()).isEqualTo(3);
        assertThat(rig.read(PORTS + 0xF2)).isEqualTo(9);
        assertThat(rig.read(PORTS + 0xE2)).isEqualTo(7);

        start(PORTS + 0xE4, WRITE_TRACK | 0x08, Output.DATA_REQUEST);
        rig.read(PORTS + 0xF0);
        assertThat(rig.ribbon().selected() * 2 + rig.ribbon().selectedSide()).isEqualTo(1);
    }
}
