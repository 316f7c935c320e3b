package org.trackzero.launcher;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.trackzero.launcher.cli.Subcommand;
import org.trackzero.launcher.container.Container;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;
import org.trackzero.runtime.ManagedMachine;
import org.trackzero.scenario.Player;
import org.trackzero.scenario.Scenario;

final class DemoCommand extends Subcommand {
    private static final List<DemoSpec> DEMOS = List.of(
            new DemoSpec("BBC Micro", "bbc-b", "dfs-80", "fm", 800, "35-80ds"),
            new DemoSpec("Atari ST", "atari-st", "st-720", "mfm", 1440, "525-80ds"));

    private final Launch launch;

    private final WindowOption window = new WindowOption(syntax);

    private record DemoSpec(
            String title, String machine, String layout, String density, int sectors, String otherDrive) {}

    DemoCommand(Launch launch) {
        super("demo", "Formats, writes, swaps the drive and reads back, on a BBC Micro and on an Atari ST.");
        this.launch = launch;
    }

    @Override
    public Integer call() {
        Container container = launch.container();
        window.open(launch);
        for (DemoSpec demo : DEMOS) {
            ManagedMachine managed = container.startMachine(MachineSpec.load(demo.machine(), container.catalog()));
            int code = window.play(launch, managed.machine(), new DemoRun(demo, managed)::run);
            if (code != ExitCode.OK) {
                return code;
            }
        }
        return ExitCode.OK;
    }

    private final class DemoRun {
        private final DemoSpec demo;
        private final Machine machine;
        private final Player player;
        private long totalRealNanos;

        DemoRun(DemoSpec demo, ManagedMachine managed) {
            this.demo = demo;
            machine = managed.machine();
            player = new Player(machine, launch.out()::println, managed.surroundings());
        }

        void run() {
            String drive = player.fact("drive.0");
            String text = "Hello from the " + demo.title();
            launch.out()
                    .printf(
                            "%s: chip %s, board %s, drive %s%n",
                            demo.title(), player.fact("chip"), player.fact("adapter"), drive);
            runStep("formatted a blank disk as " + demo.layout(), "insert 0 blank", "format 0 " + demo.layout());
            runStep(
                    "wrote \"" + text + "\" to track 40, sector 1",
                    "select 0 " + demo.density(),
                    "exec 0x00",
                    "write data 40",
                    "exec 0x14",
                    "write sector 1",
                    "exec 0xA0 \"" + text + "\" 0",
                    "expect status 0x80");
            runStep(
                    "swapped " + drive + " for " + demo.otherDrive() + ", with the motor running",
                    "expect motor 1",
                    "set drive.0 " + demo.otherDrive(),
                    "expect drive.0 " + demo.otherDrive(),
                    "expect motor 1");
            runStep(
                    "read the sector back: the same text",
                    "exec 0x80",
                    "expect status 0x80",
                    "expect bytes at 0 \"" + text + "\" 0");
            runStep(
                    "read all " + demo.sectors() + " sectors: no errors",
                    "scan 0",
                    "expect good " + demo.sectors(),
                    "expect bad 0");
            printTimes("in total", getEmulatedTime(), totalRealNanos);
        }

        /** Runs {@code lines}, and prints {@code description} only after their checks have passed. */
        private void runStep(String description, String... lines) {
            long emulatedStart = getEmulatedTime();
            long realStart = System.nanoTime();
            player.play(Scenario.parse(List.of(lines), "demo on " + demo.machine(), Path.of("")));
            long elapsedNanos = System.nanoTime() - realStart;
            totalRealNanos += elapsedNanos;
            printTimes(description, getEmulatedTime() - emulatedStart, elapsedNanos);
        }

        private long getEmulatedTime() {
            return machine.call(machine.host()::now);
        }

        private void printTimes(String description, long emulatedNanos, long realNanos) {
            launch.out()
                    .printf(
                            Locale.ROOT,
                            "  %-56s %6.2f s emulated %6.3f s real%n",
                            description,
                            emulatedNanos / 1e9,
                            realNanos / 1e9);
        }
    }
}
