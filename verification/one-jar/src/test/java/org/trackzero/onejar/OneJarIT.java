package org.trackzero.onejar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.trackzero.floppy.Floppy;

class OneJarIT {
    /** Sector 3 starts at offset 512, which leaves 10 when divided by 251. */
    private static final String[] PRINTED = {"trd", "10 11 12 13 status 0", "true"};

    private static Path homeOf(Class<?> type) throws Exception {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    private static String run(String... command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    @Test
    void itIsSmallAndNeedsOnlyTheBaseModule() throws Exception {
        Path jar = homeOf(Floppy.class);
        assertThat(jar.toString()).endsWith("-all.jar");
        assertThat(Files.size(jar)).isLessThan(1_500_000);
        assertThat(run(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "--limit-modules=java.base",
                                "-cp",
                                jar + File.pathSeparator + homeOf(ReadASector.class),
                                ReadASector.class.getName())
                        .lines())
                .containsExactly(PRINTED);
    }
}
