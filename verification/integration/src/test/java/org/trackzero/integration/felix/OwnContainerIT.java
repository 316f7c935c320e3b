package org.trackzero.integration.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trackzero.integration.Built;
import org.trackzero.integration.NoiseDisks;

/** A machine that is a user's {@code .cfg} file, in a plain Felix with File Install. */
@Tag("slow")
class OwnContainerIT {
    private static final String MACHINE = "org.trackzero.machine.Machine";
    private static final String MANAGED = "org.trackzero.runtime.ManagedMachine";
    private static final String TEXT = "# My own machine\nbase = bare\ndisk.0 = games.ssd\n";

    @TempDir
    private Path directory;

    private Path file;

    @BeforeEach
    void writeConfiguration() throws IOException {
        Path etc = Files.createDirectory(directory.resolve("etc"));
        Files.write(etc.resolve("games.ssd"), NoiseDisks.ssd());
        file = Files.writeString(etc.resolve("org.trackzero.machine-mine.cfg"), TEXT);
    }

    /** The jars that the manual says to install, except those that match {@code names}. */
    private static List<Path> jarsWithout(String names) {
        return Built.jars("lib", "bundles", "bundles/deploy").stream()
                .filter(jar -> !jar.getFileName().toString().matches(".*(launcher|framework|" + names + ")\\.jar"))
                .toList();
    }

    private String text() {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String keysOf(Object machine) {
        try {
            PlainFelix.call(machine, "applyChanges");
            return PlainFelix.call(machine, "spec").toString();
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void setNeverRewritesTheFileAndOutlivesAnEditOfAnotherKey() throws Exception {
        Path other = Files.write(directory.resolve("my other.ssd"), NoiseDisks.ssd());
        String edited = TEXT + "drive.2 = 35-80ss\n";
        try (PlainFelix felix = new PlainFelix(directory, jarsWithout("felix.log"))) {
            Object machine = felix.await(MACHINE, "(host=bench)");
            Object managed = felix.await(MANAGED, "(base=bare)");
            PlainFelix.call(managed, "set", "drive.1", "525-40ss");
            PlainFelix.call(managed, "set", "disk.1", other.toString());
            assertThat(keysOf(machine)).contains("drive.1=525-40ss", "other.ssd");
            assertThat(text()).isEqualTo(TEXT);

            Files.writeString(file, edited);
            Probe.await("the edit is applied", () -> keysOf(machine).contains("drive.2=35-80ss"));
            assertThat(keysOf(machine)).contains("drive.1=525-40ss", "other.ssd");
            assertThat(felix.await(MACHINE, "(drive.2=35-80ss)")).isSameAs(machine);
            PlainFelix.call(managed, "close");
        }
        assertThat(text()).isEqualTo(edited);
    }

    @Test
    void anArrayIsRefusedByName() throws Exception {
        Files.writeString(file, "base = \"bare\"\ndrive.0 = [ \"35-80ds\", \"525-80ds\" ]\n");
        try (PlainFelix felix = new PlainFelix(directory, jarsWithout("nothing"))) {
            Object managed = felix.await(MANAGED, "(base=bare)");
            assertThatThrownBy(() -> PlainFelix.call(managed, "machine")).hasMessageContainingAll("drive.0", "array");
        }
    }

    @Test
    void aMachineRunsWithNoScenarioLanguageNoLogServiceAndNoDesktop() throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "--limit-modules=java.base,java.xml",
                "-cp",
                Built.HOME.resolve("lib/org.apache.felix.framework.jar") + File.pathSeparator + "target/test-classes",
                PlainFelix.class.getName(),
                directory.toString()));
        jarsWithout("scenario|matrix|reports|\\.log").forEach(jar -> command.add(jar.toString()));

        Process java = new ProcessBuilder(command).redirectErrorStream(true).start();

        assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("host=bench", "drive.1=525-40ss")
                .doesNotContain("Error", "Exception");
        assertThat(java.waitFor()).isZero();
    }
}
