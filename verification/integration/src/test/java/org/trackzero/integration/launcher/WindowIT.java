package org.trackzero.integration.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trackzero.integration.Built;
import org.trackzero.integration.TestBundle;
import org.trackzero.integration.launcher.Launcher.Result;
import org.trackzero.integration.outsider.DriveBundle;

/** The window on a display of its own, worked with mouse and keys. */
@Tag("slow")
class WindowIT {
    private static final Pattern TRANSFER = Pattern.compile("(Read|Write) Sector, track \\d+ sector \\d+: done");

    @TempDir
    Path directory;

    private VirtualDisplay display;
    private Launcher launcher;

    @BeforeEach
    void startDisplay() throws Exception {
        display = VirtualDisplay.start();
        launcher = new Launcher(directory).with("DISPLAY", display.name());
    }

    @AfterEach
    void stopDisplay() {
        if (display != null) {
            display.close();
        }
    }

    private static String modelB() {
        String firmware = System.getenv().getOrDefault("TRACKZERO_FIRMWARE", "");
        Path file = Path.of(firmware, "model-b.cfg");
        assumeTrue(!firmware.isEmpty() && Files.exists(file), "TRACKZERO_FIRMWARE has no model-b.cfg");
        return file.toString();
    }

    private void newDisk() throws Exception {
        assertThat(launcher.run("disk", "new", "work.ssd").code()).isZero();
    }

    private Result make(Visit visit, String... arguments) throws IOException, InterruptedException {
        String classPath = String.join(
                File.pathSeparator,
                Built.HOME.resolve("lib") + "/*",
                Built.ROOT
                        .resolve("verification/integration/target/test-classes")
                        .toString());
        Stream<String> java = Stream.of("-cp", classPath, Visit.class.getName(), visit.name());
        return new Launcher(directory)
                .with("DISPLAY", display.name())
                .script(Path.of(System.getProperty("java.home"), "bin", "java"))
                .run(Stream.concat(java, Stream.of(arguments)).toArray(String[]::new));
    }

    @Test
    void aLoadSurvivesASwapByHandAndTheSavedScenarioPlaysTheSame() throws Exception {
        String machine = modelB();
        byte[] big = new byte[0x5000];
        new Random(1).nextBytes(big);
        Files.write(directory.resolve("big"), big);
        newDisk();
        launcher.run("disk", "put", "work.ssd", "big", "BIG");

        assertThat(make(Visit.LOAD_SWAP_AND_SAVE, "run", machine, "--window")).isEqualTo(new Result(0, "", ""));

        launcher.run("disk", "get", "work.ssd", "COPY", "copy");
        assertThat(directory.resolve("copy")).hasBinaryContent(big);
        String scenario = "trace -\n" + Files.readString(directory.resolve("by-hand.tz"));
        Result replay = new Launcher(directory).with("DISPLAY", "").feed(scenario, "run", machine, "-");
        assertThat(replay.err()).isEmpty();
        assertThat(replay.out())
                .containsSubsequence(
                        "Read Sector, track 0 sector 2", "from 525-80ds to 35-80ds", "Read Sector, track 8");
        assertThat(scenario.lines().filter(line -> line.startsWith("type")))
                .containsExactly("type \"*CAT\\n\"", "type \"*LOAD BIG 2000\\n\"", "type \"*SAVE COPY 2000+5000\\n\"");
        List<String> shown = Files.readAllLines(directory.resolve("commands.txt"));
        assertThat(String.join("\n", shown))
                .containsSubsequence("disk inserted in drive 0: work.ssd", "drive.0 swapped from 525-80ds to 35-80ds");
        assertThat(findTransfers(replay.out().lines()))
                .hasSizeGreaterThan(160)
                .isEqualTo(findTransfers(shown.stream()));
    }

    @Test
    void aChoiceSwapsOnceAndARecordingReplaysWithItsDeployedBundle() throws Exception {
        String machine = modelB();
        newDisk();
        Files.createDirectory(directory.resolve("deploy"));
        TestBundle.write(directory.resolve("drive.jar"), DriveBundle.IMPORTS, DriveBundle.class);

        assertThat(make(
                        Visit.DEPLOY_CHOOSE_AND_BOOT,
                        "run",
                        machine,
                        "--window",
                        "--deploy",
                        "deploy",
                        "--set",
                        "disk.0=work.ssd"))
                .isEqualTo(new Result(0, "", ""));

        assertThat(Files.readAllLines(directory.resolve("commands.txt")))
                .anyMatch(line -> line.endsWith("reset holding shift"))
                .filteredOn(line -> line.contains("swapped"))
                .hasSize(2);
        Files.delete(directory.resolve("deploy/drive.jar"));
        String scenario = Files.readString(directory.resolve("by-hand.tz")) + "print drive.0";
        assertThat(launcher.feed(scenario, "run", machine, "-")).isEqualTo(new Result(0, "drive.0 = my-drive\n", ""));
    }

    /** A typed line replays only at about its instant, so the swap may interrupt another sector, which DFS then reads again. */
    private static List<String> findTransfers(Stream<String> lines) {
        return lines.flatMap(line -> TRANSFER.matcher(line).results())
                .map(MatchResult::group)
                .distinct()
                .toList();
    }

    @Test
    void aRescueIsShownBeforeTheWindowGoes() throws Exception {
        String machine = modelB();
        newDisk();

        Result result =
                make(Visit.SAVE_ON_A_FILE_THAT_HAS_CHANGED, "run", machine, "--window", "--set", "disk.0=work.ssd");

        String shown = Files.readString(directory.resolve("shown.txt"));
        assertThat(result.code()).as(result.err()).isEqualTo(3);
        assertThat(result.err()).contains(shown.lines().findFirst().orElseThrow());
        try (Stream<Path> files = Files.list(directory)) {
            String rescue = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".tzd"))
                    .findFirst()
                    .orElseThrow();
            assertThat(shown).contains(rescue);
            assertThat(launcher.run("disk", "ls", rescue).out()).contains("NOTE");
        }
    }

    @Test
    void theButtonsWorkAndAnErrorIsInTheCommandLinesWords() throws Exception {
        newDisk();
        Path broken = Files.writeString(directory.toRealPath().resolve("broken.hfe"), "not a disk");

        assertThat(make(Visit.USE_THE_BUTTONS, "run", "bbc-b", "--window")).isEqualTo(new Result(0, "", ""));

        assertThat(launcher.run("disk", "info", broken.toString()).err())
                .isEqualTo("trackzero: " + Files.readString(directory.resolve("shown.txt")) + "\n");
    }

    @Test
    void theListsFollowTheRegistryAndClosingEndsAScenario() throws Exception {
        Files.writeString(
                directory.resolve("s.tz"), "wait 1s\nbundle stop org.trackzero.drive.mechanics\nwait 1000s\n");

        Result result = make(Visit.WATCH_THE_DRIVES_GO, "run", "bbc-b", "s.tz", "--window");

        assertThat(result.code()).as(result.err()).isEqualTo(1);
        assertThat(result.err()).endsWith("the window was closed before the scenario had ended\n");
    }

    @Test
    void aRunIsTheSameWithTheWindowWhichCanBeStoppedAndStarted() throws Exception {
        newDisk();
        String scenario = """
                trace -
                insert 0 work.ssd scratch
                select 0 fm
                exec 0x00
                exec 0xA0 "text"
                %s
                set drive.0 35-80ds
                %s
                exec 0x90
                print time sha256
                """;
        String restarting = scenario.formatted("bundle stop org.trackzero.window", "bundle start org.trackzero.window");

        Result watched = launcher.feed(restarting, "run", "bbc-b", "-", "--window");

        assertThat(watched.out()).contains("Write Sector", "sha256 = ");
        assertThat(watched).isEqualTo(launcher.feed(scenario.formatted("", ""), "run", "bbc-b", "-"));
    }
}
