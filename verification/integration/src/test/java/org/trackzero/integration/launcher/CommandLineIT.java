package org.trackzero.integration.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.integration.Built;
import org.trackzero.integration.NoiseDisks;
import org.trackzero.integration.TestBundle;
import org.trackzero.integration.outsider.HostBundle;
import org.trackzero.integration.outsider.MachineBundle;
import org.trackzero.integration.outsider.ThreadedHost;

@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class CommandLineIT {
    @TempDir
    private Path directory;

    @Test
    void theDemoChecksWhatItWroteOnBothMachines() throws Exception {
        Launcher.Result result = new Launcher(directory).run("demo");

        assertThat(result.out())
                .containsSubsequence("BBC Micro", "800 sectors", "Atari ST", "1440 sectors", "emulated", "real");
        assertThat(result.err()).isEmpty();
        assertThat(result.code()).isZero();
    }

    @Test
    void listShowsEveryKindOfModelAndThoseOfAnotherBundle() throws Exception {
        TestBundle.write(directory.resolve("more.jar"), MachineBundle.class);

        assertThat(new Launcher(directory).run("list", "--bundle", "more.jar").out())
                .containsSubsequence("machines", "bbc-b", "homebrew", "hosts", "boards", "chips", "wd1772")
                .containsSubsequence("drive models", "525-80ds", "image formats", "ssd");
    }

    @Test
    void theConsoleTakesCommandsWhileTheMachineRuns() throws Exception {
        try (Launcher.Running console = new Launcher(directory).start("run", "bbc-b")) {
            console.send("after 30ms print drive.0\nset drive.0 35-80ds\ngo 1/2\n");
            assertThat(console.readLine()).isEqualTo("drive.0 = 35-80ds");

            console.send("pause\nprint time\n");
            String paused = console.readLine();

            assertThat(console.send("print time\n").finish()).isEqualTo(new Launcher.Result(0, paused + "\n", ""));
        }
    }

    @Test
    void withNoDisplayTheWindowIsRefusedAndWithoutItNothingOfItIsLoaded() throws Exception {
        Launcher.Result refused = new Launcher(directory).with("DISPLAY", "").run("demo", "--window");
        Launcher.Result plain = new Launcher(directory)
                .with("TRACKZERO_OPTS", "-Xlog:class+load:file=classes.txt")
                .feed("wait 1ms", "run", "bbc-b", "-");

        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err())
                .startsWith("trackzero: --window requires a display")
                .hasLineCount(1);
        assertThat(plain.code()).isZero();
        assertThat(Files.readString(directory.resolve("classes.txt")))
                .contains("org.trackzero.scenario.Player")
                .doesNotContain("org.trackzero.window", "javax.swing", "java.awt.GraphicsEnvironment");
    }

    @Test
    void helpAndVersionGoToStandardOutput() throws Exception {
        assertThat(new Launcher(directory).run("--help").out()).contains("demo", "run", "list");
        assertThat(new Launcher(directory).run("run", "--help").out()).contains("--set", "--bundle", "--deploy");
        assertThat(new Launcher(directory).run("--version").out()).matches("trackzero \\d+\\.\\d+\\.\\d+\\S*\n");
    }

    @Test
    void setAndBundleHaveTakenEffectOnTheNextLine() throws Exception {
        Files.write(directory.resolve("disk.ssd"), NoiseDisks.ssd());
        String scenario = """
                insert 0 disk.ssd scratch
                select 0 fm
                exec 0x00
                repeat 50
                set drive.0 525-40ss
                expect drive.0 525-40ss
                set drive.0 35-80ds
                expect drive.0 35-80ds
                end
                bundle stop org.trackzero.drive.mechanics
                print drive.0
                bundle start org.trackzero.drive.mechanics
                print drive.0
                bundle uninstall org.trackzero.fdc.wd177x
                print chip
                bundle install org.trackzero.fdc.wd177x
                bundle update org.trackzero.fdc.wd177x
                bundle stop org.trackzero.adapter.bbc
                set drive.1 none
                print adapter drive.1
                bundle start org.trackzero.adapter.bbc
                scan 0
                print sha256
                """;

        assertThat(new Launcher(directory).feed(scenario, "run", "bbc-b", "-"))
                .isEqualTo(new Launcher.Result(0, """
                drive.0 = none
                drive.0 = 35-80ds
                chip = none
                adapter = none
                drive.1 = none
                sha256 = %s
                """.formatted(NoiseDisks.sha256(NoiseDisks.ssd())), ""));
    }

    @Test
    void bundlesComeFromTheCommandLineAndFromAWatchedDirectory() throws Exception {
        Path deploy = Files.createDirectory(directory.resolve("deploy"));
        TestBundle.write(deploy.resolve("host.jar"), HostBundle.class, ThreadedHost.class);
        Path later = TestBundle.write(directory.resolve("machine.jar"), MachineBundle.class);

        assertThat(new Launcher(directory)
                        .feed(
                                "print host seed",
                                "run",
                                "homebrew",
                                "-",
                                "--deploy",
                                "deploy",
                                "--bundle",
                                "machine.jar"))
                .isEqualTo(new Launcher.Result(0, "host = threaded\nseed = 7\n", ""));

        try (Launcher.Running running = new Launcher(directory).start("run", "bare", "--deploy", "deploy")) {
            assertThat(running.send("print chip\n").readLine()).isEqualTo("chip = wd1772");
            Files.move(later, deploy.resolve("machine.jar"));
            String line = running.send("lb -s\n").readLine();
            while (!line.contains("example.machinebundle")) {
                line = line.contains("START LEVEL") ? running.send("lb -s\n").readLine() : running.readLine();
            }
            assertThat(running.finish().err()).isEmpty();
        }
    }

    @Test
    void aDeployedJarThatCannotRunIsNamed() throws Exception {
        Path deploy = Files.createDirectory(directory.resolve("my jars"));
        Files.writeString(deploy.resolve("junk.jar"), "not a zip");
        TestBundle.write(deploy.resolve("good.jar"), HostBundle.class, ThreadedHost.class);

        Launcher.Result result = new Launcher(directory).run("run", "bare", "-", "--deploy", "my jars");

        assertThat(result.err()).contains("junk.jar").hasLineCount(1);
    }

    @Test
    void theConsoleCanBringBackTheHostOfAMachineThatHasStopped() throws Exception {
        String lines = """
                write sector 9
                try { bundle stop org.trackzero.host.bbc } { }
                bundle start org.trackzero.host.bbc
                print sector
                """;

        assertThat(new Launcher(directory).feed(lines, "run", "bbc-b"))
                .isEqualTo(new Launcher.Result(0, "sector = 0x01\n", ""));
    }

    @Test
    void theConsoleTakesPipedLinesUntilTheFirstFailure() throws Exception {
        String lines = """
                write sector &2A # a comment
                repeat 2
                  print sector
                end
                set seed 5
                lb -s | grep wd177x
                scr:list
                print seed
                expect sector 1
                print sector
                """;

        Launcher.Result result = new Launcher(directory).feed(lines, "run", "bare");

        assertThat(result.out())
                .startsWith("sector = 0x2A\nsector = 0x2A\n")
                .containsSubsequence("org.trackzero.fdc.wd177x", "ConfiguredMachine")
                .endsWith("seed = 5\n");
        assertThat(result.err()).hasLineCount(1).contains("standard input:9", "0x2A");
        assertThat(result.code()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        prnit sector;print seed      | 2 | 'print'
        felix:uninstall 0;print seed | 2 | system bundle
        after 1s expect track 9;exit | 1 | never ran
        """)
    void everyKindOfFailureStopsAPipedConsole(String lines, int code, String message) throws Exception {
        Launcher.Result result = new Launcher(directory).feed(lines.replace(';', '\n'), "run", "bare");

        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains(message).hasLineCount(1);
        assertThat(result.code()).isEqualTo(code);
    }

    @Test
    void aScheduledFailureDuringGoStopsAPipedConsole() throws Exception {
        try (Launcher.Running console = new Launcher(directory).start("run", "bare")) {
            console.send("after 1ms expect track 9\ngo\n").awaitMessage("paused");
            Launcher.Result result = console.send("print seed\n").finish();
            assertThat(result.out()).isEmpty();
            assertThat(result.code()).isEqualTo(1);
        }
    }

    @Test
    void aCopyRunsThroughALinkWithAccentsInAnAsciiLocaleAndStaysUnchanged() throws Exception {
        Path copy = directory.resolve("a copy 100%");
        try (Stream<Path> files = Files.walk(Built.HOME)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(Built.HOME.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        Files.createSymbolicLink(directory.resolve("link"), Path.of("a copy 100%/bin/trackzero"));
        Files.write(directory.resolve("disk.ssd"), NoiseDisks.ssd());
        // The shell makes the name, because this test's own locale may be ASCII too.
        Files.writeString(directory.resolve("start"), """
                mkdir café && mv disk.ssd café/é.ssd && cd café
                printf 'insert 0 é.ssd\\nscan 0\\nprint good' | ../link run bbc-b -
                find "../a copy 100%" -newer ../start
                cd .. && rm -r café
                """);

        assertThat(new Launcher(directory)
                        .script(Path.of("sh"))
                        .with("LC_ALL", "C")
                        .run("start"))
                .isEqualTo(new Launcher.Result(0, "good = 800\n", ""));
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aRunThatHasClosedOneOfItsFrameworksKeepsItsDirectoryFromOtherRuns() throws Exception {
        Path temporary = Files.createDirectory(directory.resolve("tmp"));
        Files.writeString(directory.resolve("1.tz"), "bundle stop org.trackzero.drive.mechanics");
        assertThat(new Launcher(directory).script(Path.of("mkfifo")).run("2.tz").code())
                .isZero();
        Launcher launcher =
                new Launcher(directory).with("TRACKZERO_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=tmp");

        try (Launcher.Running matrix = launcher.start("test", "1.tz", "2.tz", "--jobs", "1", "--machine", "bare")) {
            // The pipe opens when the first scenario is over, and holds the run up until it is closed.
            try (var second = Files.newBufferedWriter(directory.resolve("2.tz"))) {
                assertThat(launcher.run("list").code()).isZero();
                assertThat(temporary).isNotEmptyDirectory();
                second.write("expect chip wd1772");
            }
            assertThat(matrix.finish().out()).contains("2 passed");
        }
        assertThat(temporary).isEmptyDirectory();
    }
}
