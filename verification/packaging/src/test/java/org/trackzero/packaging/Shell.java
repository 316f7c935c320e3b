package org.trackzero.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs commands through {@code sh} in a directory, as a user would type them. */
public final class Shell {
    public static final Path ROOT = Path.of(System.getProperty("trackzero.root"));
    private static final long TIMEOUT_MINUTES = 10;

    /** The output is standard output and standard error together. */
    public record Result(int code, String output) {}

    private final Path directory;
    private final Map<String, String> environment = new HashMap<>(Map.of(
            "JAVA_HOME", System.getProperty("java.home"),
            "TRACKZERO_OPTS", "-XX:TieredStopAtLevel=1",
            "MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"));

    public Shell(Path directory) {
        this.directory = directory;
    }

    public Shell with(String variable, Object value) {
        environment.put(variable, value.toString());
        return this;
    }

    /** The output of a command that must succeed. */
    public String run(String command) throws IOException, InterruptedException {
        Result result = feed("", command);
        assertThat(result.code()).as("%s%n%s", command, result.output()).isZero();
        return result.output();
    }

    public Result feed(String input, String command) throws IOException, InterruptedException {
        Path output = Files.createTempFile("trackzero-shell", ".txt");
        Process process = builder(command).redirectOutput(output.toFile()).start();
        try {
            try (var in = process.outputWriter(StandardCharsets.UTF_8)) {
                in.write(input);
            }
            assertThat(process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES))
                    .as("%s ends", command)
                    .isTrue();
            return new Result(process.exitValue(), new String(Files.readAllBytes(output), StandardCharsets.UTF_8));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            Files.delete(output);
        }
    }

    public ProcessBuilder builder(String command) {
        ProcessBuilder builder = new ProcessBuilder("sh", "-ec", command)
                .directory(directory.toFile())
                .redirectErrorStream(true);
        builder.environment()
                .keySet()
                .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "MAVEN_BASEDIR"));
        builder.environment().putAll(environment);
        return builder;
    }
}
