package org.trackzero.integration.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.trackzero.integration.Built;

/** The shipped bundles start from copies on the class path, which must never hide a user's change to a jar. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class ShippedBundlesIT {
    private static final String ENGINE_JAR = "bundles/trackzero-latch-engine.jar";
    private static final String CHIP_JAR = "bundles/trackzero-fdc-wd177x.jar";
    private static final String SHIPPED_TEXT = "latch 0x";
    private static final String CHANGED_TEXT = "LATCH 0x";

    @TempDir
    private static Path home;

    @TempDir
    private Path directory;

    private Launcher launcher;
    private byte[] changedJar;

    @BeforeAll
    static void copyInstallation() throws IOException {
        try (Stream<Path> files = Files.walk(Built.HOME)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, home.resolve(Built.HOME.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
    }

    /** The boards' bundles import the latch engine, so their output shows which of its versions they are linked to. */
    @BeforeEach
    void resetInstallation() throws IOException {
        launcher = new Launcher(directory).script(home.resolve("bin/trackzero"));
        for (String jar : List.of(ENGINE_JAR, CHIP_JAR)) {
            Files.copy(Built.HOME.resolve(jar), home.resolve(jar), StandardCopyOption.REPLACE_EXISTING);
        }
        changedJar =
                createChangedJar(ENGINE_JAR, "org/trackzero/api/latch/LatchAdapter.class", SHIPPED_TEXT, CHANGED_TEXT);
    }

    /** Returns a jar in which one class has {@code replacement} instead of {@code text}, which must be equally long. */
    private byte[] createChangedJar(String jar, String entry, String text, String replacement) throws IOException {
        Path copy =
                Files.copy(home.resolve(jar), directory.resolve("changed.jar"), StandardCopyOption.REPLACE_EXISTING);
        try (FileSystem entries = FileSystems.newFileSystem(copy)) {
            String code = Files.readString(entries.getPath(entry), StandardCharsets.ISO_8859_1);
            Files.writeString(entries.getPath(entry), code.replace(text, replacement), StandardCharsets.ISO_8859_1);
        }
        return Files.readAllBytes(copy);
    }

    @Test
    void unchangedBundlesLoadTheirClassesFromTheCopies() throws Exception {
        String log = launcher.with("TRACKZERO_OPTS", "-Xshare:off -Xlog:class+load")
                .run("list")
                .out();

        assertThat(log).containsPattern("LatchBoard source: .*/lib/connect/trackzero-latch-engine.jar");
    }

    @Test
    void theConsoleReportsAnUpdateThatStopsIt() throws Exception {
        Launcher.Result result = launcher.feed("bundle update org.trackzero.runtime\n", "run", "bbc-b");

        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains("the machine requires 'org.trackzero.runtime'");
    }

    @Test
    void aJarThatIsReplacedBeforeARunIsUsed() throws Exception {
        Files.write(home.resolve(ENGINE_JAR), changedJar);

        assertThat(launcher.feed("chip\n", "run", "bbc-b").out()).contains(CHANGED_TEXT);
    }

    @Test
    void aJarThatIsOverwrittenDuringARunIsUsedOnlyAfterAnUpdate() throws Exception {
        try (Launcher.Running console = launcher.start("run", "bbc-b")) {
            assertThat(console.send("print adapter\n").readLine()).isEqualTo("adapter = acorn-1770");
            Files.write(home.resolve(ENGINE_JAR), changedJar);

            Launcher.Result result = console.send("""
                    bundle stop org.trackzero.latch
                    bundle start org.trackzero.latch
                    chip
                    bundle update org.trackzero.latch
                    chip
                    """).finish();

            assertThat(result.code()).as(result.err()).isZero();
            assertThat(result.out())
                    .containsSubsequence(SHIPPED_TEXT, CHANGED_TEXT)
                    .containsOnlyOnce(SHIPPED_TEXT);
        }
    }

    @Test
    void gogosUpdateLoadsNewCodeToo() throws Exception {
        try (Launcher.Running console = launcher.start("run", "bbc-b")) {
            String id = console.send("lb -s | grep org.trackzero.fdc.wd177x\n")
                    .readLine()
                    .split("\\|")[0]
                    .strip();
            Files.write(
                    home.resolve(CHIP_JAR),
                    createChangedJar(CHIP_JAR, "org/trackzero/fdc/wd177x/Chip.class", "; status", "; STATUS"));

            Launcher.Result result =
                    console.send("felix:update " + id + "\nchip\n").finish();

            assertThat(result.out()).as(result.err()).contains("; STATUS");
        }
    }

    @Test
    void aJarThatIsRemovedTakesItsModelsAlong() throws Exception {
        Path jar = home.resolve("bundles/trackzero-adapter-latch-boards.jar");
        assertThat(launcher.run("list").out()).contains("beta-128");
        Path removed = Files.move(jar, directory.resolve("removed.jar"));
        try {
            assertThat(launcher.run("list").out()).contains("acorn-1770").doesNotContain("beta-128");
        } finally {
            Files.move(removed, jar);
        }
    }
}
