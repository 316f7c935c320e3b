package org.trackzero.console;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** Collects what Gogo commands print on standard error. Any thread may use it. */
final class ErrorCapture {
    private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    private final PrintStream stream = new PrintStream(buffer, true, StandardCharsets.UTF_8);

    PrintStream getStream() {
        return stream;
    }

    /** The text since the last call, on one line. */
    String takeText() {
        synchronized (buffer) {
            String text = buffer.toString(StandardCharsets.UTF_8);
            buffer.reset();
            return text.strip().replaceAll("\\s*\\R\\s*", " ");
        }
    }
}
