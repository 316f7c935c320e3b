package org.trackzero.integration.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.integration.Built;
import org.trackzero.integration.NoiseDisks;

@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class WriteBackIT {
    private static final String WRITE = """
            insert 0 disk.ssd
            select 0 fm
            exec 0x00
            write sector 3
            exec 0xA0 0x5A*256
            expect status 0x80
            """;

    private static final String ENDLESS = "repeat 1000000000000\nread status\nend\n";

    @TempDir
    private Path directory;

    private Path image;
    private byte[] written;

    @BeforeEach
    void makeImage() throws IOException {
        image = Files.write(directory.resolve("disk.ssd"), NoiseDisks.ssd());
        written = NoiseDisks.ssd();
        Arrays.fill(written, 3 * 256, 4 * 256, (byte) 0x5A);
    }

    @Test
    void aSectorIsThereForTheNextRunAndNoOtherByteChanges() throws Exception {
        assertThat(new Launcher(directory).feed(WRITE, "run", "bbc-b", "-")).isEqualTo(new Launcher.Result(0, "", ""));
        assertThat(image).hasBinaryContent(written);

        assertThat(new Launcher(directory).feed("scan 0\nprint sha256", "run", "bare", "-", "--set", "disk.0=disk.ssd"))
                .isEqualTo(new Launcher.Result(0, "sha256 = " + NoiseDisks.sha256(written) + "\n", ""));
    }

    @Test
    void aFailedExpectationStillSaves() throws Exception {
        Launcher.Result result = new Launcher(directory).feed(WRITE + "expect sector 4", "run", "bbc-b", "-");

        assertThat(result.code()).isEqualTo(1);
        assertThat(result.err()).contains(":7", "0x03");
        assertThat(image).hasBinaryContent(written);
    }

    @Test
    void sigtermSavesInTheMiddleOfAScenario() throws Exception {
        Files.writeString(directory.resolve("endless.tz"), WRITE + "print changed.0\n" + ENDLESS);
        try (Launcher.Running running = new Launcher(directory).start("run", "bbc-b", "endless.tz")) {
            assertThat(running.readLine()).isEqualTo("changed.0 = 1");

            assertThat(running.terminate()).isEqualTo(new Launcher.Result(143, "", ""));
        }
        assertThat(image).hasBinaryContent(written);
    }

    @Test
    void controlCAtATerminalStopsTheCommandAndNotTheConsole() throws Exception {
        // util-linux's script supplies the terminal. A build that runs in the background has SIGINT ignored.
        Launcher terminal = new Launcher(directory)
                .script(Path.of("env"))
                .with("TERM", "xterm")
                .with("SHELL", "/bin/sh");
        assumeTrue(
                terminal.run("--default-signal=INT", "script", "-qec", "true", "/dev/null")
                                .code()
                        == 0,
                "script is not installed");
        terminal.with("LAUNCHER", Built.HOME.resolve("bin/trackzero").toString());
        try (Launcher.Running running =
                terminal.start("--default-signal=INT", "script", "-qec", "exec \"$LAUNCHER\" run bbc-b", "/dev/null")) {
            assertThat(running.readLine()).contains("Tab completes");
            running.send("repeat 1\n" + WRITE + "print changed.0\n" + ENDLESS + "end\n");
            String line = running.readLine();
            while (!line.contains("changed.0 = 1")) {
                line = running.readLine();
            }

            running.send("\003");
            while (!line.contains("interrupted at")) {
                line = running.readLine();
            }
            Launcher.Result result = running.send("print sector\nexit\n").result();
            assertThat(result.out()).contains("sector = 0x03");
            assertThat(result.code()).isZero();
        }
        assertThat(image).hasBinaryContent(written);
    }

    @ParameterizedTest(name = "signalled: {0}")
    @ValueSource(booleans = {false, true})
    void aDiskWhoseFileHasChangedIsRescued(boolean signalled) throws Exception {
        byte[] theirs = Arrays.copyOf(NoiseDisks.ssd(), 2560);
        try (Launcher.Running running = new Launcher(directory).start("run", "bbc-b")) {
            assertThat(running.send(WRITE + "print changed.0\n").readLine()).isEqualTo("changed.0 = 1");
            Files.write(image, theirs);

            Launcher.Result result = signalled ? running.terminate() : running.finish();

            assertThat(result.code()).isEqualTo(3);
            assertThat(result.err()).contains("disk.ssd", "rescue").hasLineCount(1);
        }
        assertThat(image).hasBinaryContent(theirs);
    }
}
