package org.trackzero.integration.plain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trackzero.integration.Built;
import org.trackzero.integration.NoiseDisks;

class PlainJavaIT {
    private static final String NEEDED = "api|codec|fdc-wd177x|drive-.*";

    @Test
    void aProgramWithNoOsgiReadsADiskFromBytes(@TempDir Path directory) throws Exception {
        Path ownClasses = Path.of(PlainEmulator.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Stream<Path> jars = Built.jars("lib", "bundles").stream()
                .filter(jar -> Built.module(jar).orElse("").matches(NEEDED));
        String classPath = Stream.concat(Stream.of(ownClasses), jars)
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");

        Process process = new ProcessBuilder(java.toString(), "-cp", classPath, PlainEmulator.class.getName())
                .redirectInput(
                        Files.write(directory.resolve("in"), NoiseDisks.ssd()).toFile())
                .redirectOutput(directory.resolve("out").toFile())
                .redirectError(directory.resolve("err").toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }

        assertThat(process.exitValue())
                .as(Files.readString(directory.resolve("err")))
                .isZero();
        assertThat(directory.resolve("out")).hasBinaryContent(NoiseDisks.ssd());
    }
}
