package org.trackzero.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 10, unit = TimeUnit.MINUTES)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "uses a POSIX shell")
class OtherProcessTest {
    private static final byte[] ORIGINAL = Fixtures.catalogue(new byte[204_800], 0, 800);

    @TempDir
    Path directory;

    private final List<Process> started = new ArrayList<>();
    private final DiskFiles files = new DiskFiles(Fixtures::formats, warning -> {});
    private Path image;

    @BeforeEach
    void createImage() throws IOException {
        image = Files.write(directory.resolve("a.ssd"), ORIGINAL);
    }

    @AfterEach
    void endProcesses() {
        started.forEach(Process::destroyForcibly);
    }

    private Process start(String setUp, int saves) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        "sh",
                        "-c",
                        setUp + "exec \"$@\"",
                        "sh",
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-XX:-UsePerfData",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SavingProcess.class.getName(),
                        image.toString(),
                        Integer.toString(saves))
                .start();
        started.add(process);
        assertThat(process.inputReader().readLine()).isEqualTo("open");
        return process;
    }

    private static void go(Process process, int value) throws IOException {
        process.getOutputStream().write(value);
        process.getOutputStream().close();
    }

    private static byte[] savedWith(int value) {
        byte[] sector = Fixtures.filled(256, value);
        return Fixtures.put(Fixtures.put(ORIGINAL, 2_560, sector), 204_544, sector);
    }

    @Test
    void aKilledProcessLeavesOneWholeStateAndTheNextOpenClearsUp() throws IOException, InterruptedException {
        Random random = new Random(1);
        for (int run = Integer.getInteger("trackzero.kills", 3); run > 0; run--) {
            Process process = start("", Integer.MAX_VALUE);
            go(process, 1);
            assertThat(process.inputReader().readLine()).isEqualTo("saved");
            // Each time that the temporary file is seen, a save is under way.
            for (int observations = 1 + random.nextInt(200); observations > 0 && process.isAlive(); ) {
                observations -= Files.exists(directory.resolve(".a.ssd.tz-new")) ? 1 : 0;
            }
            process.destroyForcibly().waitFor();

            assertThat(image).hasBinaryContent(savedWith(Files.readAllBytes(image)[2_560]));
            files.open(image).close();
            assertThat(directory.toFile().list()).containsExactly("a.ssd");
        }
    }

    @Test
    void ofTwoProcessesOneSavesAndTheOtherIsRescued() throws IOException {
        Process one = start("", 1);
        Process two = start("", 1);
        go(one, 1);
        go(two, 2);
        List<String> outcomes =
                List.of(one.inputReader().readLine(), two.inputReader().readLine());

        assertThat(outcomes).containsOnlyOnce("saved");
        int winner = outcomes.indexOf("saved") + 1;
        assertThat(image).hasBinaryContent(savedWith(winner));
        assertThat(Fixtures.read(
                        files.openImage(directory.resolve("a.ssd.rescue.tzd")).disk(), 1, 0, 0))
                .containsOnly(3 - winner);
    }

    @Test
    void runningOutOfRoomHalfwayLeavesTheOriginalWhole() throws IOException {
        Process process = start("ulimit -f 100; ", 1);
        go(process, 1);

        assertThat(process.inputReader().readLine()).contains("a.ssd was not saved", "a.ssd.rescue.tzd");
        assertThat(image).hasBinaryContent(ORIGINAL);
        assertThat(directory.toFile().list()).containsExactlyInAnyOrder("a.ssd", "a.ssd.rescue.tzd");
        assertThat(Fixtures.read(
                        files.openImage(directory.resolve("a.ssd.rescue.tzd")).disk(), 79, 0, 9))
                .containsOnly(1);
    }
}
