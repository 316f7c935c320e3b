package org.trackzero.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** ROMs, images and programs that are not ours. A test that needs one that is absent is skipped. */
final class Outside {
    private Outside() {}

    static Path rom(String name) {
        return existing("TRACKZERO_FIRMWARE", name);
    }

    static Path corpus(String name) {
        return existing("TRACKZERO_TEST_DATA", "corpus/" + name);
    }

    private static Path existing(String variable, String name) {
        Path file = Path.of(System.getenv().getOrDefault(variable, "absent"), name);
        assumeTrue(Files.exists(file), variable + " has no " + name);
        return file;
    }

    static byte[] unpacked(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return (file.toString().endsWith(".gz") ? new GZIPInputStream(in) : in).readAllBytes();
        }
    }

    /** Runs a program in a directory, with no display, and returns what it printed. */
    static String run(Path directory, Map<String, String> environment, String commandLine) throws Exception {
        List<String> words = new ArrayList<>(List.of(commandLine.split(" ")));
        words.set(0, program(words.get(0)).toString());
        Path output = Files.createTempFile(directory, "output", ".txt");
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().putAll(environment);
        builder.environment()
                .putAll(Map.of("SDL_VIDEODRIVER", "dummy", "SDL_AUDIODRIVER", "dummy", "HOME", directory.toString()));
        Process process = builder.start();
        process.getOutputStream().close();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as(commandLine + " ends")
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        String printed = Files.readString(output, StandardCharsets.ISO_8859_1);
        // MAME sometimes crashes as it exits, after its work is done.
        assertThat(process.exitValue() == 0 || commandLine.startsWith("mame "))
                .as(commandLine + "\n" + printed)
                .isTrue();
        return printed;
    }

    static Path program(String name) {
        return Stream.concat(Stream.of(System.getenv("PATH").split(File.pathSeparator)), Stream.of("/usr/games"))
                .map(directory -> Path.of(directory, name))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> abort(name + " is not installed"));
    }

    /** Runs Hatari's ST, at its real disk speed, with {@code disk.st} in drive A. */
    static String hatari(Path directory, Path rom, String options) throws Exception {
        Files.copy(rom, directory.resolve("hatari.rom"));
        return run(
                directory,
                Map.of(),
                "hatari --machine st --memsize 1 --tos hatari.rom --disk-a disk.st --drive-b off --fastfdc off"
                        + " --fast-boot off --timer-d off --sound off --fast-forward on --confirm-quit off " + options);
    }
}
