package org.trackzero.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackzero.api.controller.Controller.Input.FORMAT_INHIBIT;
import static org.trackzero.api.controller.Controller.Input.HEAD_ENGAGED;
import static org.trackzero.api.controller.Controller.Input.WRITE_FAULT;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.Gaps;
import org.trackzero.codec.Marks;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;

/** The pins that no board lets a guest reach. Expected values are from the FD1771 and FD179x data sheets. */
class PinsTest {
    private static final Track TRACK = new TrackBuilder(Encoding.FM)
            .gap(40)
            .sector(new SectorId(0, 0, 1, 0), Marks.DATA, Bench.filled(0x11, 128), Gaps.of(Encoding.FM, 40, 20))
            .build();

    private static Bench bench(String chip) {
        return Bench.withChip(chip, Encoding.FM, TRACK);
    }

    private static Bench ready(Bench bench, boolean ready) {
        bench.machine.ribbon().wireReady(ready ? Ribbon.Ready.TRUE : Ribbon.Ready.FALSE, bench.now());
        return bench;
    }

    @ParameterizedTest
    @CsvSource({"fd1771, $8C", "fd1771, $1C", "fd1793, $8C", "fd1793, $88", "fd1793, $1C", "fd1797, $C0"})
    void aCommandLoadsTheHeadAndWaitsForItToEngage(String chip, String command) {
        try (Bench bench = bench(chip).set(HEAD_ENGAGED, false)) {
            bench.play("exec " + command + " for 2s; expect status 1 mask $21; expect count 0");
            assertThat(bench.is(Controller.Output.HEAD_LOAD)).isTrue();
            bench.set(HEAD_ENGAGED, true).play("await intrq within 220ms; expect status 0 mask $19");
        }
    }

    @Test
    void anFd1771WithoutTheEFlagDoesNotWaitForTheHead() {
        try (Bench bench = bench("fd1771").set(HEAD_ENGAGED, false)) {
            bench.play("exec $88; expect status 0; expect bytes $11*128");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fd1771", "fd1793"})
    void statusShowsTheHeadOnlyWhenLoadedAndEngaged(String chip) {
        try (Bench bench = bench(chip).set(HEAD_ENGAGED, false)) {
            bench.play("exec $08; expect status 0 mask $20");
            bench.set(HEAD_ENGAGED, true).play("expect status $20 mask $20");
        }
    }

    @ParameterizedTest
    @CsvSource({"fd1771, $A8", "fd1771, $F0", "fd1793, $A8", "fd1793, $F0"})
    void aWriteFaultEndsAWriteWithBit5(String chip, String command) {
        try (Bench bench = bench(chip)) {
            bench.play("write command " + command + "; repeat 10; await drq; write data 0; end");
            assertThat(bench.is(Controller.Output.WRITE_GATE)).isTrue();
            bench.set(WRITE_FAULT, true).play("expect intrq 1; expect status $20");
            assertThat(bench.is(Controller.Output.WRITE_GATE)).isFalse();
        }
    }

    @Test
    void dintMakesAnFd1771RefuseWriteTrackButNotWriteSector() {
        try (Bench bench = bench("fd1771").set(FORMAT_INHIBIT, true)) {
            bench.play("exec $F4 0; expect status $40; expect changed.0 0; exec $A8 0; expect status 0");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"wd1773", "fd1771", "fd1793", "fd1797"})
    void withoutReadyTransfersEndAtOnceButSeeksRun(String chip) {
        try (Bench bench = ready(bench(chip), false)) {
            for (String command : List.of("$88", "$A8", "$C0", "$E0", "$F0")) {
                bench.play("exec " + command + "; expect status $80; expect edges.intrq 1; expect took 0us..100us");
            }
            bench.play("write data 3; exec $18; expect head.0 3; expect status $80 mask $99");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "fd1771, $D1, 0, 1", "fd1771, $D2, 1, 0", "fd1771, $D3, 1, 1", "fd1771, $D0, 0, 0",
        "fd1793, $D1, 0, 1", "fd1793, $D2, 1, 0", "wd1773, $D1, 0, 1", "wd1773, $D2, 1, 0",
        "wd1770, $D3, 0, 0"
    })
    void forceInterruptWatchesTheEdgesOfReady(String chip, String command, int onFalling, int onRising) {
        try (Bench bench = bench(chip)) {
            bench.play("write command " + command + "; wait 1ms; expect intrq 0");
            ready(bench, false).play("expect intrq " + onFalling + "; read status");
            ready(bench, true).play("expect intrq " + onRising);
        }
    }

    @ParameterizedTest
    @CsvSource({"fd1771, 43, false", "fd1771, 44, true", "fd1793, 43, false", "fd1793, 44, true", "wd1770, 44, false"})
    void tg43IsUpForTransfersBeyondTrack43(String chip, int track, boolean up) {
        try (Bench bench = bench(chip)) {
            bench.play("write data " + track + "; exec $18; exec $A8 0 for 1ms");
            assertThat(bench.is(Controller.Output.REDUCE_CURRENT)).isEqualTo(up);
        }
    }

    @ParameterizedTest
    @CsvSource({"fd1771, 0xA5", "fd1791, 0xA5", "fd1795, 0xA5", "fd1793, 0x5A", "fd1797, 0x5A", "wd1773, 0x5A"})
    void someChipsInvertTheDataBus(String chip, int onThePins) {
        try (Bench bench = bench(chip).play("write track $5A; wait 32us")) {
            assertThat(bench.machine.controller().read(1, bench.now())).isEqualTo(onThePins);
        }
    }

    /** An IBM 3740 track: 26 sectors of 128 bytes, in 5,208 bytes at 360 rpm. */
    @ParameterizedTest
    @CsvSource({"fd1771, 60ms..60.1ms", "fd1793, 29ms..30.3ms"})
    void at2MegahertzItWorksAnEightInchDrive(String chip, String tenSteps) {
        String sectors = IntStream.rangeClosed(1, 26)
                .mapToObj(sector -> "0*6 $FE 10 0 " + sector + " 0 $F7 $FF*11 0*6 $FB $E5*128 $F7 $FF*27")
                .collect(Collectors.joining(" "));
        try (Bench bench = bench(chip)) {
            bench.play("set chip.clock 2MHz; set drive.0 8-77ds; insert 0 blank; exec 0; write data 10; exec $18")
                    .play("expect took " + tenSteps + "; exec $F4 $FF*40 0*6 $FC $FF*26 " + sectors)
                    .play("write sector 1; exec $98; expect bytes $E5*3328; exec $E0; expect count 5208");
        }
    }

    /** A write in progress takes the new clock from its next byte, and leaves a field that no one clock can read. */
    @Test
    void theClockMayChangeInTheMiddleOfAWrite() {
        try (Bench bench = bench("wd1772")) {
            bench.play("write command $A8; repeat 10; await drq; write data $77; end");
            bench.set(Controller.Input.DOUBLE_CLOCK, true)
                    .play("repeat 3; await drq; write data $77; end; expect took 32us; await intrq");
            bench.set(Controller.Input.DOUBLE_CLOCK, false)
                    .play("exec $88; expect status $88; expect bytes at 0 $77*8");
        }
    }
}
