package org.trackzero.integration.launcher;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trackzero.integration.Built;

/** Runs the installation's start script as a user would, in a directory of the test's. */
final class Launcher {
    record Result(int code, String out, String err) {}

    private final Path directory;
    private final Map<String, String> environment = new HashMap<>(Map.of("TRACKZERO_OPTS", "-XX:TieredStopAtLevel=1"));
    private long timeoutSeconds = 120;
    private Path script = Built.HOME.resolve("bin/trackzero");

    Launcher(Path directory) {
        this.directory = directory;
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("XDG_STATE_HOME", directory.resolve("state").toString());
    }

    Launcher script(Path other) {
        script = other;
        return this;
    }

    /** For a script that runs many commands. */
    Launcher withLongTimeout() {
        timeoutSeconds *= 5;
        return this;
    }

    Launcher with(String variable, String value) {
        environment.put(variable, value);
        return this;
    }

    Result run(String... arguments) throws IOException, InterruptedException {
        return feed("", arguments);
    }

    Result feed(String input, String... arguments) throws IOException, InterruptedException {
        try (Running running = start(arguments)) {
            return running.send(input).finish();
        }
    }

    Running start(String... arguments) throws IOException {
        Path errors = Files.createTempFile(directory, "errors", ".txt");
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(script.toString()), Stream.of(arguments))
                        .toList())
                .directory(directory.toFile())
                .redirectError(errors.toFile());
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        builder.environment().putAll(environment);
        return new Running(builder.start(), errors, timeoutSeconds);
    }

    /** A process, which is killed if it outstays its welcome so that no read blocks indefinitely. */
    static final class Running implements AutoCloseable {
        private final Process process;
        private final BufferedReader out;
        private final Path errors;

        private Running(Process process, Path errors, long timeoutSeconds) {
            this.process = process;
            this.errors = errors;
            out = process.inputReader(StandardCharsets.UTF_8);
            CompletableFuture.delayedExecutor(timeoutSeconds, TimeUnit.SECONDS).execute(this::close);
        }

        Running send(String input) throws IOException {
            OutputStream in = process.getOutputStream();
            in.write(input.getBytes(StandardCharsets.UTF_8));
            in.flush();
            return this;
        }

        String readLine() throws IOException {
            return out.readLine();
        }

        /** Waits until standard error holds a text. */
        void awaitMessage(String text) throws IOException, InterruptedException {
            while (!Files.readString(errors).contains(text)) {
                if (process.waitFor(20, TimeUnit.MILLISECONDS)) {
                    throw new AssertionError("it ended without saying '" + text + "': " + Files.readString(errors));
                }
            }
        }

        /** Sends SIGKILL, and gives the exit code. */
        int kill() throws InterruptedException {
            return process.destroyForcibly().waitFor();
        }

        /** Sends SIGTERM, and leaves standard input open. */
        Result terminate() throws IOException, InterruptedException {
            process.toHandle().destroy();
            return result();
        }

        Result finish() throws IOException, InterruptedException {
            process.getOutputStream().close();
            return result();
        }

        Result result() throws IOException, InterruptedException {
            String rest = out.lines().map(line -> line + "\n").collect(Collectors.joining());
            return new Result(process.waitFor(), rest, Files.readString(errors));
        }

        @Override
        public void close() {
            process.destroyForcibly();
        }
    }
}
