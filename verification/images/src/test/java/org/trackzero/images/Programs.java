package org.trackzero.images;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs other programs in a directory. A test that needs one that is not installed is skipped. */
record Programs(Path directory) {
    record Result(int code, String out, String err) {}

    /** Runs a program that must succeed, and returns what it printed. */
    String run(String commandLine) throws Exception {
        List<String> words = new ArrayList<>(List.of(commandLine.split(" ")));
        words.set(0, find(words.get(0)).toString());
        Result result = start(words, Map.of());
        assertThat(result.code).as(commandLine + "\n" + result).isZero();
        return result.out;
    }

    static Path find(String name) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(trackIndex -> Path.of(trackIndex, name))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> abort(name + " is not installed"));
    }

    Result trackzero(Map<String, String> environment, String... arguments) throws Exception {
        Path script = Path.of(System.getProperty("trackzero.root"), "launcher/target/trackzero/bin/trackzero");
        if (!Files.exists(script)) {
            abort("the launcher has not been packaged");
        }
        return start(
                Stream.concat(Stream.of(script.toString()), Stream.of(arguments))
                        .toList(),
                environment);
    }

    private Result start(List<String> words, Map<String, String> environment) throws Exception {
        Path out = directory.resolve("stdout");
        Path err = directory.resolve("stderr");
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(directory.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        builder.environment()
                .putAll(Map.of("HOME", directory.toString(), "SDL_VIDEODRIVER", "dummy", "SDL_AUDIODRIVER", "dummy"));
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).as(words + " ends").isTrue();
            return new Result(
                    process.exitValue(),
                    Files.readString(out, StandardCharsets.ISO_8859_1),
                    Files.readString(err, StandardCharsets.ISO_8859_1));
        } finally {
            process.destroyForcibly();
        }
    }
}
