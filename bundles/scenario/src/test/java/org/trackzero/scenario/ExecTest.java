package org.trackzero.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.DiskLayout;
import org.trackzero.machine.Machine;

class ExecTest {
    @ParameterizedTest
    @ValueSource(strings = {"bare", "bbc-b", "bbc-master", "electron", "atari-st"})
    void theLastByteRepeatsAndAfterCountsBytes(String machine) {
        try (Rig rig = Rig.withDisk(machine, "st-720")) {
            rig.play("write sector 2;exec 0xA0 1 2 3;print count changed.0")
                    .play("after 100 bytes print count;write data 0;exec 0x10;exec 0x80;expect bytes 1 2 3*510")
                    .play("exec 0xA0;exec 0x80;expect bytes 0*512;exec 0xC0;print count");
            assertThat(rig.printed).containsExactly("count = 512", "changed.0 = 1", "count = 100", "count = 6");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bare", "atari-st"})
    void awaitSeesARequestThatIsServedAtOnce(String machine) {
        try (Rig rig = Rig.withDisk(machine, "st-720")) {
            rig.play("write sector 1;write command 0x80;await drq");
            assertThat(rig.fact("edges.drq")).isEqualTo("1");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0x80", "0x90", "0xA0", "0xC0", "0xE0", "0xF0"})
    void endsAtTheInstantThatBusyFalls(String command) {
        try (Rig rig = Rig.withDisk("atari-st", "st-720")) {
            long[] raisedAt = {-1};
            rig.machine.controller().line(Controller.Output.INTERRUPT).listen((high, at) -> {
                if (high) {
                    raisedAt[0] = at;
                }
            });
            rig.play("write sector 1;exec " + command + " 0x4E");
            assertThat(rig.machine.host().now()).isEqualTo(raisedAt[0]);
        }
    }

    /** The chip does not listen for marks on {@link Track#BLANK}, and does on any other noise. */
    @ParameterizedTest
    @ValueSource(strings = {"dfs-80", "adfs-m"})
    void aSearchThatStartsOnABlankTrackEndsAsOnAnyNoise(String layout) {
        Disk formatted = DiskLayout.named(layout).orElseThrow().formatted();
        List<List<String>> outcomes = new ArrayList<>();
        for (Track noise : List.of(Track.BLANK, Track.of(List.of(new Span.Weak(0, Track.TURN))))) {
            try (Rig rig = Rig.withDisk("bare", layout)) {
                String density = layout.startsWith("dfs") ? " fm" : " mfm";
                rig.insert(Disk.of(80, 2, (cylinder, side) -> side == 0 ? formatted.track(cylinder, 0) : noise))
                        .play("select 0 side 1" + density + ";exec 0xC0;print status time")
                        .play("after 333ms select 0" + density + ";exec 0xC0;expect count 6;print status time bytes");
                outcomes.add(rig.printed);
            }
        }
        assertThat(outcomes.get(0)).startsWith("status = 0x90").isEqualTo(outcomes.get(1));
    }

    @Test
    void forStopsServingWithoutFailing() {
        try (Rig rig = new Rig("bare")) {
            rig.play("select 0;exec 0x80 for 12s");
            assertThat(List.of(rig.fact("took"), rig.fact("value"))).containsExactly("12000000.000us", "0x81");
        }
    }

    @Test
    void waitsTimeOutAfterTenSecondsAndSayWhy() {
        try (Rig rig = new Rig("bare")) {
            ScenarioException failure = rig.failure("select 0;exec 0x80");
            assertThat(failure)
                    .hasMessage("test.tz:2: command 0x80 timed out with no disk in drive 0: "
                            + "expected BUSY to fall within 10s, actual status 0x81 (motor on, busy)");
            assertThat(failure.exitCode()).isEqualTo(1);
            assertThat(rig.fact("time")).isEqualTo("10000000.000us");
            assertThat(rig.failure("await motor low within 1.5ms").expected()).contains("motor = 0 within 1.5ms");
        }
    }

    @Test
    void putOffCommandsRunAtTheirInstantsOldestFirst() {
        try (Rig rig = Rig.withDisk("bare", "st-720")) {
            rig.play("after 30ms print time;after 7ns print time;after 30ms print count;after 1ms after 1ms print time")
                    .play("after 0s print time;after 9s print time;exec 0x00");
            assertThat(rig.printed)
                    .containsExactly(
                            "time = 0.000us", "time = 0.007us", "time = 2000.000us", "time = 30000.000us", "count = 0");
        }
    }

    @Test
    void aPutOffFailureGivesItsOwnLine() {
        try (Rig rig = new Rig("bare")) {
            assertThat(rig.failure("wait 1s;after 1s expect motor 1;wait 5s").line())
                    .isEqualTo(2);
            assertThat(rig.fact("time")).isEqualTo("2000000.000us");
        }
    }

    @Test
    void aDriveThatGoesInTheMiddleOfASectorLeavesACrcError() {
        try (Rig rig = Rig.withDisk("bbc-b", "dfs-80")) {
            rig.play("after 100 bytes set drive.0 none;exec 0x80;expect bytes at 0 0xE5*100");
            assertThat(List.of(rig.fact("status"), rig.fact("count"))).containsExactly("0x88", "256");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"chip", "adapter"})
    void endsWhenAPartGoes(String key) {
        try (Rig rig = Rig.withDisk("bbc-b", "dfs-80")) {
            rig.play("after 100 bytes set " + key + " none;exec 0x80");
            assertThat(List.of(rig.fact("value"), rig.fact("count"))).containsExactly("0xFE", "100");
        }
    }

    @Test
    void appliesQueuedChangesWhileTimePasses() {
        Surroundings queuing = new Surroundings() {
            @Override
            public void bundle(BundleAction action, String name, Path directory) {}

            @Override
            public void set(Machine machine, String key, String value) {
                machine.reconfigure(machine.spec().with(key, value, Path.of("")));
            }
        };
        try (Rig rig = new Rig("bare", queuing)) {
            rig.play("after 1ms set drive.0 none;after 1ms print drive.0;wait 2ms");
            assertThat(rig.printed).containsExactly("drive.0 = none");
        }
    }
}
