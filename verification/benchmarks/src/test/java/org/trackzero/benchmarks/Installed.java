package org.trackzero.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A directory to run programs in, with Trackzero as the archive has it: its first run makes the AOT cache. */
@State(Scope.Thread)
public class Installed {
    private Path directory;

    @Setup
    public void install() throws IOException {
        directory = Files.createTempDirectory("trackzero-benchmark");
        Path built = Path.of(System.getProperty("trackzero.home"));
        try (Stream<Path> files = Files.walk(built)) {
            for (Path file :
                    files.filter(each -> !each.toString().endsWith(".aot")).toList()) {
                Files.copy(file, file("home").resolve(built.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
    }

    @TearDown
    public void remove() throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }

    Path file(String name) {
        return directory.resolve(name);
    }

    /** Gives what it printed. It must succeed. */
    String trackzero(String arguments) throws IOException, InterruptedException {
        String printed = run(file("home/bin/trackzero"), arguments);
        Sample.check(printed.endsWith("exit 0"), "exit: " + printed);
        return printed;
    }

    /** Gives what it printed, and then its exit code. */
    String run(Path program, String arguments) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(Stream.concat(Stream.of(program.toString()), Stream.of(arguments.split(" ")))
                        .toList());
        builder.directory(directory.toFile()).redirectErrorStream(true);
        builder.environment().put("SDL_VIDEODRIVER", "dummy");
        builder.environment().put("HOME", directory.toString());
        builder.environment().remove("XDG_CACHE_HOME");
        Process process = builder.start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return printed + "exit " + process.waitFor();
    }
}
