package org.trackzero.launcher.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.Images;

/** Runs disk commands in this process. A word that starts with {@code ~} is a path in the test directory. */
final class DiskCommandRunner implements Tools {
    private static final List<ImageFormat> FORMATS = Images.onClassPath().formats();

    final List<String> output = new CopyOnWriteArrayList<>();
    final List<String> messages = new CopyOnWriteArrayList<>();
    final ByteArrayOutputStream binaryOutput = new ByteArrayOutputStream();

    private final Path directory;

    DiskCommandRunner(Path directory) {
        this.directory = directory;
    }

    /** Returns the exit code. */
    int run(String commandLine) {
        output.clear();
        messages.clear();
        String[] words = Stream.of(commandLine.split(" "))
                .map(word -> word.startsWith("~")
                        ? directory.resolve(word.substring(1)).toString()
                        : word)
                .toArray(String[]::new);
        return DiskCommand.createCommandLine(words[0], _ -> this)
                .setExecutionExceptionHandler((failure, _, _) -> {
                    assertThat(failure).isInstanceOf(BadInputException.class);
                    messages.add(String.valueOf(failure.getMessage()));
                    return 2;
                })
                .execute(words);
    }

    void runSuccessfully(String... commandLines) {
        for (String commandLine : commandLines) {
            assertThat(run(commandLine)).as(() -> commandLine + ": " + messages).isZero();
        }
    }

    /** Runs a command that must exit with 2, and returns its messages. */
    String runFailing(String commandLine) {
        assertThat(run(commandLine)).as(() -> commandLine + ": " + messages).isEqualTo(2);
        return String.join("\n", messages);
    }

    @Override
    public void start() {}

    @Override
    public List<ImageFormat> formats() {
        return FORMATS;
    }

    @Override
    public void print(String line) {
        output.add(line);
    }

    @Override
    public void writeBinary(byte[] bytes) {
        binaryOutput.writeBytes(bytes);
    }

    @Override
    public void printMessage(String message) {
        messages.add(message);
    }

    @Override
    public void showProgress(int done, int total, String unit) {}
}
