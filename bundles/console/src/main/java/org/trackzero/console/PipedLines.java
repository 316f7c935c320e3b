package org.trackzero.console;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trackzero.media.text.TextFile;
import org.trackzero.scenario.Scenario;

/** Lines from a pipe or a file, each as soon as it arrives. */
final class PipedLines implements LineSource {
    static final String ORIGIN = "standard input";

    private final BufferedReader reader;

    private boolean afterReturn;

    PipedLines(InputStream source) {
        // This keeps the bytes of each line for TextFile to decode.
        reader = new BufferedReader(new InputStreamReader(source, StandardCharsets.ISO_8859_1));
    }

    @Override
    public Optional<String> next(boolean continuing) throws IOException {
        return Optional.ofNullable(readLine())
                .map(line -> String.join("", TextFile.lines(ORIGIN, line.getBytes(StandardCharsets.ISO_8859_1))));
    }

    /** As {@link BufferedReader#readLine}, which would fill the heap with a line that never ends. */
    private @Nullable String readLine() throws IOException {
        int next = reader.read();
        if (afterReturn && next == '\n') {
            next = reader.read();
        }
        StringBuilder line = new StringBuilder();
        for (; next >= 0 && next != '\n' && next != '\r'; next = reader.read()) {
            if (line.append((char) next).length() > Scenario.MAX_BYTES) {
                throw new IOException("a line exceeds the scenario limit of " + Scenario.MAX_BYTES + " bytes");
            }
        }
        afterReturn = next == '\r';
        return next < 0 && line.isEmpty() ? null : line.toString();
    }

    @Override
    public boolean isTerminal() {
        return false;
    }

    @Override
    public void close() {}
}
