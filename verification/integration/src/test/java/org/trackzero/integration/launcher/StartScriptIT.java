package org.trackzero.integration.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.integration.Built;

/** The checkout's start script, in a small checkout whose build only counts how often it is run. */
@DisabledOnOs(OS.WINDOWS)
class StartScriptIT {
    private static final String BUILDING = "trackzero: building what is missing or stale\n";

    @TempDir
    private Path directory;

    private Path checkout;
    private Launcher launcher;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = directory.resolve("my checkout");
        for (String file : List.of("trackzero", "launcher/src/main/dist/bin/locale.sh")) {
            Files.createDirectories(checkout.resolve(file).getParent());
            Files.copy(Built.ROOT.resolve(file), checkout.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
        }
        for (String file :
                List.of("pom.xml", "part/src/main/java/test/Part.java", "part/src/test/java/PartTest.java")) {
            Files.createDirectories(checkout.resolve(file).getParent());
            Files.createFile(checkout.resolve(file));
        }
        Files.writeString(checkout.resolve("mvnw"), """
                cat >/dev/null
                echo build >>builds
                [ ! -e broken ] || { echo 'Part.java does not compile'; exit 1; }
                bin=launcher/target/trackzero/bin
                mkdir -p $bin
                printf '#!/bin/sh\\necho "$1 $(cat)"\\n' >$bin/trackzero
                chmod +x $bin/trackzero
                touch launcher/target/warm-up.log
                """);
        launcher = new Launcher(directory)
                .script(Files.createSymbolicLink(directory.resolve("link"), checkout.resolve("trackzero")));
    }

    @Test
    void buildsOnceAndPassesOnArgumentsAndInput() throws Exception {
        assertThat(launcher.feed("input", "a b")).isEqualTo(new Launcher.Result(0, "a b input\n", BUILDING));
        assertThat(launcher.feed("input", "a b")).isEqualTo(new Launcher.Result(0, "a b input\n", ""));
    }

    @ParameterizedTest
    @CsvSource({
        "pom.xml, true",
        "part/src/main/java/test/Part.java, true",
        "part/src/main/java, true",
        "part/src/test/java/PartTest.java, false"
    })
    void buildsAgainOnlyForWhatShips(String changed, boolean builds) throws Exception {
        launcher.run();
        Files.setLastModifiedTime(
                checkout.resolve(changed), FileTime.from(Instant.now().plusSeconds(5)));

        assertThat(launcher.run().err()).isEqualTo(builds ? BUILDING : "");
    }

    @Test
    void twoAtOnceShareOneBuild() throws Exception {
        try (Launcher.Running first = launcher.start("first");
                Launcher.Running second = launcher.start("second")) {
            assertThat(first.finish().out()).startsWith("first");
            assertThat(second.finish().out()).startsWith("second");
        }
        assertThat(checkout.resolve("builds")).hasContent("build");
    }

    @ParameterizedTest
    @CsvSource({
        "JAVA_TOOL_OPTIONS, -XX:+UseG1GC, 0",
        "TRACKZERO_OPTS, -XX:+UseParallelGC, 0",
        "TRACKZERO_OPTS, -Xshare:off, 0",
        "TRACKZERO_OPTS, -Xmx1k, 2",
        "JDK_JAVA_OPTIONS, --no-such-option, 2"
    })
    void javaOptionsStartTheLauncherOrExitWithTwo(String variable, String option, int exitCode) throws Exception {
        ProcessBuilder builder =
                new ProcessBuilder(Built.HOME.resolve("bin/trackzero").toString(), "--version");
        builder.environment().put(variable, option);

        assertThat(builder.start().waitFor()).isEqualTo(exitCode);
    }

    @Test
    void aFailedBuildRunsNothingAndLeavesNoLock() throws Exception {
        Files.createFile(checkout.resolve("broken"));
        Launcher.Result result = launcher.run();
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains("Part.java does not compile", "the build failed");

        Files.delete(checkout.resolve("broken"));
        assertThat(launcher.run().err()).isEqualTo(BUILDING);
    }
}
