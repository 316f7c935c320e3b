package org.trackzero.window.link;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.trackzero.api.time.Time;

/**
 * Joins the keys that a user types one at a time into one {@code type} command for each line. Instants are in nanoseconds of
 * emulated time.
 */
final class TypedLines {
    static final String RETURN = "\\{return}";

    /** A longer pause separates a key from the line that follows, as when it answered a game's prompt. */
    private static final long MAX_PAUSE = 3 * Time.SECOND;

    /** Takes a command with the instant at which it starts. */
    interface Output {
        void addCommand(long start, String command);
    }

    /** Keys with no pause between them, and the time for which the keyboard was idle before the first. */
    private record Burst(long start, long pause, StringBuilder text) {}

    private final Output output;
    private final List<Burst> bursts = new ArrayList<>();
    private long idleSince = Time.NEVER;

    TypedLines(Output output) {
        this.output = output;
    }

    /** Call it often while the guest's keyboard has no key queued. */
    void recordIdle(long now) {
        idleSince = Math.min(idleSince, now);
    }

    /** Adds a character or a named key, as it is written between the quotes of {@code type}. */
    void addKey(String key, long now) {
        if (now - MAX_PAUSE > idleSince) {
            flush();
        }
        if (bursts.isEmpty() || idleSince != Time.NEVER) {
            bursts.add(new Burst(now, bursts.isEmpty() ? 0 : now - idleSince, new StringBuilder()));
        }
        idleSince = Time.NEVER;
        bursts.getLast().text.append(key.equals(RETURN) ? "\\n" : key);
        if (key.equals(RETURN)) {
            // The line starts later by the length of its pauses, so that Return comes at about the same instant.
            addType(
                    bursts.getFirst().start
                            + bursts.stream().mapToLong(Burst::pause).sum(),
                    bursts.stream().map(Burst::text).collect(Collectors.joining()));
            bursts.clear();
        }
    }

    /** Writes the keys that no Return has followed, each burst at its own instant. */
    void flush() {
        bursts.forEach(burst -> addType(burst.start, burst.text));
        bursts.clear();
    }

    private void addType(long start, CharSequence text) {
        output.addCommand(start, "type \"" + text + "\"");
    }
}
