package org.trackzero.verification.machines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.bus.Width;
import org.trackzero.scenario.View;
import org.trackzero.testkit.TestBench;
import org.trackzero.testkit.TestMachine;
import org.trackzero.testkit.WithMachine;

@WithMachine("bbc-b")
class TraceTest {
    private static final String READ = "select 0 fm\nexec 0x08\nwrite data 3\nexec 0x18\nexec 0x88\nwait 3s";

    /** The microseconds at which a wire rose. */
    private static List<Long> rises(Path vcd, String wire) throws IOException {
        List<Long> rises = new ArrayList<>();
        String code = null;
        long now = -1;
        for (String line : Files.readAllLines(vcd)) {
            if (line.startsWith("$var") && line.split(" ")[4].equals(wire)) {
                code = line.split(" ")[3];
            } else if (line.startsWith("#")) {
                long next = Long.parseLong(line.substring(1));
                assertThat(next).as("time goes on").isGreaterThan(now);
                now = next;
            } else if (line.equals("1" + code)) {
                rises.add(now);
            }
        }
        return rises;
    }

    private static Path traced(TestMachine test) {
        test.insertFormatted(0, "dfs-80").play("trace bus.VCD", READ, "trace off", "exec 0x88");
        return test.output().resolve("bus.VCD");
    }

    @Test
    void theWaveformHasEveryPulseAtItsTime(TestMachine test) throws IOException {
        Path vcd = traced(test);
        List<Long> requests = rises(vcd, "drq");
        assertThat(requests).hasSize(256);
        assertThat(requests.get(255) - requests.get(0))
                .as("an FM byte takes 64 us")
                .isEqualTo(255 * 64);
        List<Long> steps = rises(vcd, "step");
        assertThat(steps).hasSize(3);
        assertThat(steps.get(2) - steps.get(1)).as("rate 0 is 6 ms").isEqualTo(6_000);
        assertThat(rises(vcd, "nmi")).hasSize(256 + 3);
        assertThat(rises(vcd, "busy")).hasSizeGreaterThanOrEqualTo(3);
        assertThat(rises(vcd, "index")).hasSizeGreaterThanOrEqualTo(10).allMatch(at -> at % 200_000 == 0);
    }

    @Test
    void theWaveformHasTheChipsOwnPins(TestBench bench) throws IOException {
        TestMachine test = bench.start("bare", "chip=fd1793");
        test.play("insert 0 blank", "select 0 mfm", "wait 10ms", "trace pins.vcd", "write track 50", "wait 1ms");
        test.play("after 200ms pin write-fault on", "exec 0xF0 0x66", "trace off");
        Path vcd = test.output().resolve("pins.vcd");
        assertThat(rises(vcd, "write_fault")).containsExactly(211_000L);
        assertThat(rises(vcd, "double_density")).containsExactly(10_000L);
        assertThat(rises(vcd, "tg43")).hasSize(1);
        // 0x66 has one early and one late pulse in every four bits, which is 16 us.
        assertThat(rises(vcd, "early")).hasSizeBetween(685, 688);
        assertThat(rises(vcd, "late")).hasSizeBetween(685, 688);
    }

    @Test
    void sigrokCountsTheSameDataRequests(TestMachine test) throws IOException, InterruptedException {
        ProcessBuilder sigrok = new ProcessBuilder(
                        "sigrok-cli",
                        "-I",
                        "vcd",
                        "-i",
                        traced(test).toString(),
                        "-P",
                        "counter:data=drq:data_edge=rising",
                        "-A",
                        "counter=edge_count")
                .redirectErrorStream(true);
        Process process;
        try {
            process = sigrok.start();
        } catch (IOException e) {
            process = abort("sigrok-cli is not installed");
        }
        List<String> lines = process.inputReader().lines().toList();
        assertThat(process.waitFor()).isZero();
        assertThat(lines).hasSize(256).last().asString().endsWith(": 256");
    }

    @Test
    void theLogSaysWhyASectorWasNotFoundEvenIfTheScenarioFails(TestMachine test) throws IOException {
        test.insertFormatted(0, "dfs-80")
                .play("trace log.txt", "trace also.vcd", "select 0 fm", "exec 0x08")
                .seek(6);
        assertThatThrownBy(() -> test.play("write track 12", "write sector 3", "exec 0x88", "expect status 0x80"))
                .isInstanceOf(AssertionError.class);
        assertThat(Files.readString(test.output().resolve("log.txt")))
                .contains("drive 0 side 0 selected", "motor on", "Seek, track 0 to 6: 6 steps")
                .contains(
                        "Read Sector, track 12 sector 3: Record Not Found after 6 index pulses; IDs seen were track 6");
        assertThat(rises(test.output().resolve("also.vcd"), "step")).hasSize(6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bbc-b", "atari-st", "trs80-3"})
    void tracingAndLookingChangeNothing(String machine, TestBench bench) {
        List<List<String>> results = new ArrayList<>();
        for (boolean watched : new boolean[] {false, true}) {
            TestMachine test = bench.start(machine).insertFormatted(0, "pc-180");
            test.play(
                    watched ? "trace a.vcd\ntrace a.log" : "",
                    "select 0",
                    "exec 0x08",
                    "write sector 2",
                    "exec 0xA8 7 for 20ms");
            Stream.of(View.values()).filter(view -> watched).forEach(test::describe);
            results.add(test.play("await intrq", "exec 0x88", "print time status sha256")
                    .printed());
        }
        assertThat(results.get(1)).isEqualTo(results.get(0));
    }

    @Test
    void theViewsShowWiringChipAndDrives(TestMachine test) {
        test.insertFormatted(0, "dfs-80")
                .play("set drive.1 none", "select 0 fm", "exec 0x08")
                .seek(2)
                .readSector(77);
        assertThat(test.describe(View.WIRING))
                .contains("acorn-1770", "0xFE80", "drives nmi", "clock 8MHz", "drive.1  none");
        assertThat(test.describe(View.CHIP))
                .contains("wd1770, FM, idle", "0x90 (motor on, record not found)", "busy=0");
        assertThat(test.describe(View.DRIVES))
                .contains(
                        "selected, side 0, head on cylinder 2",
                        "300.0 rpm",
                        "FM track 2 side 0, 256-byte sectors 0 1 2 3 4 5 6 7 8 9");
    }

    @Test
    void statusBitsAreNamedForACommandThatFirmwareWrote(TestMachine test) {
        test.insertFormatted(0, "dfs-80").play("select 0 fm", "exec 0x08", "write sector 77");
        test.machine().host().bus().write(0xFE84, Width.BYTE, 0x88);
        assertThat(test.await("intrq").describe(View.CHIP)).contains("0x90 (motor on, record not found)");
    }
}
