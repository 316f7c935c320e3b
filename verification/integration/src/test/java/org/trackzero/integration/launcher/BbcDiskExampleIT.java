package org.trackzero.integration.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.trackzero.integration.Built;

/** The example project, as its author would run it. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class BbcDiskExampleIT {
    @TempDir
    private Path directory;

    @Test
    void itBuildsItsDiskFailsOnTwoDrivesAndFindsItsMargins() throws Exception {
        Path machine = Path.of(System.getenv().getOrDefault("TRACKZERO_FIRMWARE", "absent"), "model-b.cfg");
        assumeTrue(Files.exists(machine), "TRACKZERO_FIRMWARE has no model-b.cfg");
        for (String name : List.of("run", "boots.tz", "loader.txt", "message.txt")) {
            Files.copy(
                    Built.ROOT.resolve("examples/bbc-disk/" + name),
                    directory.resolve(name),
                    StandardCopyOption.COPY_ATTRIBUTES);
        }
        Launcher.Result result = new Launcher(directory)
                .script(directory.resolve("run"))
                .with("TRACKZERO", Built.HOME.resolve("bin/trackzero").toString())
                .with("TRACKZERO_OPTS", "")
                .withLongTimeout()
                .run(machine.toAbsolutePath().toString());
        assertThat(result.code()).as(result.toString()).isZero();
        assertThat(result.out())
                .contains("8 passed, 0 failed, 2 failed as expected", "its minimum is 40 ms", "20.0% above nominal")
                .contains("drive.0.rpm: passes from 2", "  shugart-sa400: ", "  teac-fd55g: ")
                .doesNotContainPattern("(?m)^  at .*actual $");
        assertThat(directory.resolve("build/drives.html")).content().contains("data:image/png", "lost 16 of 20 steps");
        assertThat(directory.resolve("build/margins.html")).content().contains("<svg", "drive.0.jitter");
    }
}
