package org.trackzero.scenario.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.text.TextFile;

/** Keeps a scenario's text within the limits that let any scenario be held in a small heap. */
public final class ScenarioText {
    public static final int MAX_BYTES = 16 << 20;
    public static final int MAX_LINES = 500_000;
    private static final int MAX_TOKEN_COUNT = 1_000_000;

    private ScenarioText() {}

    /** Reads no further than the limit, and makes no lines if there would be too many. */
    public static List<String> lines(String origin, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        requireAtMost(MAX_BYTES, "bytes", bytes.length, origin);
        int feeds = 0;
        int returns = 0;
        for (byte each : bytes) {
            feeds += each == '\n' ? 1 : 0;
            returns += each == '\r' ? 1 : 0;
        }
        requireAtMost(MAX_LINES, "lines", Math.max(feeds, returns), origin);
        return TextFile.lines(origin, bytes);
    }

    /** Rejects lines that are past a limit, in much less time than parsing them would take. */
    public static void requireWithinLimits(String origin, List<String> lines) {
        requireAtMost(MAX_LINES, "lines", lines.size(), origin);
        long characters = 0;
        long tokenizer = 0;
        for (String line : lines) {
            characters += line.length();
            requireAtMost(MAX_BYTES, "bytes", characters, origin);
            tokenizer += Tokenizer.countIn(line);
            requireAtMost(MAX_TOKEN_COUNT, "words", tokenizer, origin);
        }
    }

    private static void requireAtMost(int max, String what, long count, String origin) {
        if (count > max) {
            throw new BadInputException((origin.isEmpty() ? "" : origin + ": ")
                    + String.format(Locale.ROOT, "too large: the limit for a scenario is %,d %s", max, what));
        }
    }
}
