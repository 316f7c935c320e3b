package org.trackzero.integration.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trackzero.integration.TestBundle;
import org.trackzero.integration.outsider.JumperedBundle;

/** A third party's host has a setting, which the launcher has never heard of. */
@Tag("slow")
class SettingsIT {
    @TempDir
    private Path directory;

    private Launcher launcher;

    @BeforeEach
    void makeMachine() throws IOException {
        TestBundle.write(directory.resolve("host.jar"), JumperedBundle.class);
        Files.writeString(directory.resolve("my.cfg"), "host = jumpered\nhost.links = 6\n");
        launcher = new Launcher(directory);
    }

    @Test
    void itIsSetPrintedAndRestored() throws Exception {
        String scenario = """
                snapshot six.tzs
                set host.links 0xC
                read 0
                expect value 12
                expect host.links $C
                print host.links
                restore six.tzs
                set seed 1
                print host.links
                """;
        assertThat(launcher.feed(scenario, "run", "my.cfg", "-", "--bundle", "host.jar"))
                .isEqualTo(new Launcher.Result(0, "host.links = 12\nhost.links = 6\n", ""));
    }

    @Test
    void itIsVaried() throws Exception {
        Files.writeString(directory.resolve("three.tz"), "read 0\nexpect value 3\n");
        Launcher.Result result = launcher.run(
                "test", "three.tz", "--machine", "my.cfg", "--vary", "host.links=3,4", "--bundle", "host.jar");
        assertThat(result.out()).contains("1 passed", "1 failed", "host.links=4");
    }

    @Test
    void itIsListed() throws Exception {
        assertThat(launcher.run("list", "--bundle", "host.jar").out())
                .contains("host.links: The links on the board (an integer from 0 to 15; default: 5)");
    }
}
