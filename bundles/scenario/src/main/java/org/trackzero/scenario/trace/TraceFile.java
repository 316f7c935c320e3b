package org.trackzero.scenario.trace;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.trackzero.media.FileErrors;

/** A text file that grows. It is open only while a batch is written, so a trace that is never stopped leaks nothing. */
final class TraceFile {
    private static final int BATCH = 1 << 16;

    private final Path path;
    private final StringBuilder waiting = new StringBuilder();
    private @Nullable IOException failure;

    /** Empties the file, or makes it. */
    TraceFile(Path path) {
        this.path = path;
        write();
        flush();
    }

    /** Never throws, because the chip may be in the middle of an event. {@link #flush} reports a failure. */
    void line(String text) {
        waiting.append(text).append('\n');
        if (waiting.length() >= BATCH) {
            write(StandardOpenOption.APPEND);
        }
    }

    void flush() {
        if (!waiting.isEmpty()) {
            write(StandardOpenOption.APPEND);
        }
        if (failure != null) {
            throw FileErrors.refusal(path + ": the trace cannot be written", failure);
        }
    }

    private void write(OpenOption... options) {
        try {
            if (failure == null) {
                Files.write(path, waiting.toString().getBytes(StandardCharsets.UTF_8), options);
            }
        } catch (IOException e) {
            failure = e;
        }
        waiting.setLength(0);
    }
}
