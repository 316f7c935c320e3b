package org.trackzero.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Keeps lines up to a limit, so that a scenario that prints indefinitely cannot take the others' memory. */
final class Transcript implements Consumer<String> {
    private static final int MAX_CHARACTERS = 1 << 16;

    private final List<String> lines = new ArrayList<>();
    private int remainingCharacters = MAX_CHARACTERS;

    /** Takes one line, or several, as the screen's text is. */
    @Override
    public synchronized void accept(String text) {
        Stream.of(text.split("\n", -1)).forEach(this::keep);
    }

    private void keep(String line) {
        if (remainingCharacters >= 0) {
            lines.add(
                    line.length() < remainingCharacters
                            ? line
                            : line.substring(0, remainingCharacters) + "... (output truncated)");
            remainingCharacters -= line.length() + 1;
        }
    }

    synchronized List<String> lines() {
        return List.copyOf(lines);
    }
}
