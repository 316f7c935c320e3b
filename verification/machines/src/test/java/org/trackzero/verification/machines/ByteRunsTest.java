package org.trackzero.verification.machines;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.controller.Controller;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.subsystem.port.RegisterWatcher;
import org.trackzero.testkit.TestBench;
import org.trackzero.testkit.TestMachine;
import org.trackzero.testkit.WithMachine;

/** Runs of bytes are a matter of speed only. A watcher that will not take them makes a machine go byte by byte. */
@WithMachine
class ByteRunsTest {
    private static final int ROUNDS = Boolean.getBoolean("trackzero.thorough") ? 10 : 2;
    private static final int STEPS = 60;

    private static final class Counter implements RegisterWatcher {
        private final boolean willing;
        private int inRuns;

        Counter(boolean willing) {
            this.willing = willing;
        }

        @Override
        public void read(int register, int value, long at) {}

        @Override
        public void written(int register, int value, long at) {}

        @Override
        public boolean takesRuns() {
            return willing;
        }

        @Override
        public void tookRun(byte[] bytes, int count) {
            inRuns += count;
        }
    }

    private static String any(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String interruption(Random random, String facts) {
        return any(
                random,
                facts,
                "write command 0xD0",
                "write command 0xD8",
                "write command 0x98",
                "write data 0x55",
                "read data",
                "read status",
                "snapshot middle.tzs",
                "snapshot middle.tzs",
                "set drive.0 " + any(random, "35-80ds", "525-80ds", "teac-fd55f"),
                "set drive.0.rpm " + (295 + random.nextInt(10)),
                "set drive.0.jitter " + any(random, "0ns", "100ns"));
    }

    /** Commands that are mostly reads, and are often cut short, looked into or disturbed. */
    private static List<String> script(Random random, String select, String facts) {
        List<String> lines = new ArrayList<>(List.of("trace log.txt", select, "exec 0x00", "snapshot middle.tzs"));
        for (int step = 0; step < STEPS; step++) {
            for (int left = random.nextInt(3); left > 0; left--) {
                String when = random.nextInt(12) == 0
                        ? (1 + random.nextInt(200)) + " bytes "
                        : (1 + random.nextInt(250_000_000)) + "ns ";
                lines.add("after " + when + interruption(random, facts));
            }
            lines.add("write sector " + (1 + random.nextInt(5)));
            String command = any(random, "0x88", "0x88", "0x88", "0x98", "0x98", "0xC8", "0xA8 1 2 3", "0x58", "0x08");
            lines.add("exec " + command + " for " + (1 + random.nextInt(400_000_000)) + "ns");
            lines.add(facts);
            if (random.nextInt(10) == 0) {
                lines.addAll(List.of("restore middle.tzs", facts, "wait 3ms", facts));
            }
            if (random.nextInt(4) > 0) {
                lines.addAll(List.of("write command 0xD0", "wait 1ms", select));
            }
        }
        lines.add("trace off");
        return lines;
    }

    private static TestMachine start(TestBench bench, String machine, String layoutName, Counter counter) {
        Geometry standard = DiskLayout.named(layoutName).orElseThrow().geometry();
        // Few cylinders keep the snapshots quick.
        DiskLayout layout =
                DiskLayout.of(new Geometry(4, 1, standard.encoding(), standard.sectors(), standard.sectorSize(), 1));
        byte[] data = new byte[layout.geometry().size()];
        new Random(1).nextBytes(data);
        TestMachine test = bench.start(machine, "drive.0=35-80ds").insert(0, layout.disk(data));
        test.machine().watch(counter);
        return test;
    }

    private static List<String> allThatCanBeSeen(TestMachine test) throws IOException {
        List<String> seen = new ArrayList<>(test.printed());
        seen.addAll(Files.readAllLines(test.output().resolve("log.txt")));
        Memory memory = test.machine().host().memory();
        byte[] top = new byte[Math.min(memory.size(), 0x8000)];
        for (int i = 0; i < top.length; i++) {
            top[i] = (byte) memory.read(memory.size() - top.length + i);
        }
        seen.add(HexFormat.of().formatHex(top));
        seen.add(HexFormat.of().formatHex(Files.readAllBytes(test.output().resolve("middle.tzs"))));
        return seen;
    }

    @ParameterizedTest
    @CsvSource({
        "atari-st, st-720, mfm, gpip5",
        "bbc-master, adfs-l, mfm, nmi",
        "bbc-b, dfs-80, fm, nmi",
        "bare, adfs-d, mfm, irq",
        "beta-128, trdos-80ds, mfm, intrq"
    })
    void randomCommandsGiveTheSameWithRunsAndWithout(
            String machine, String layout, String density, String line, TestBench bench) throws IOException {
        String facts = "print time status data sector count sha256 drq edges.drq edges." + line;
        for (int seed = 0; seed < ROUNDS; seed++) {
            String script = String.join("\n", script(new Random(seed), "select 0 " + density, facts));
            Counter willing = new Counter(true);
            Counter unwilling = new Counter(false);
            TestMachine inRuns = start(bench, machine, layout, willing).play(script);
            TestMachine singly = start(bench, machine, layout, unwilling).play(script);

            assertThat(allThatCanBeSeen(inRuns))
                    .as("seed %d", seed)
                    .containsExactlyElementsOf(allThatCanBeSeen(singly));
            assertThat(willing.inRuns).isPositive();
            assertThat(unwilling.inRuns).isZero();
        }
    }

    @Test
    void aListenerHearsEveryRequest(TestBench bench) {
        Counter counter = new Counter(true);
        TestMachine test = start(bench, "bbc-master", "adfs-l", counter).play("select 0 mfm", "exec 0x00");
        List<Boolean> received = new ArrayList<>();
        test.machine().controller().line(Controller.Output.DATA_REQUEST).listen((level, at) -> received.add(level));

        test.play("exec 0x88");

        assertThat(received).hasSize(2 * 256);
        assertThat(counter.inRuns).isZero();
    }
}
