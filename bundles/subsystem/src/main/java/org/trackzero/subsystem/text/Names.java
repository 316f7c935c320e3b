package org.trackzero.subsystem.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;
import org.trackzero.api.text.PlainText;

/** Messages about names that a user typed. Any thread may use it. */
public final class Names {
    private static final int MAX_QUOTE_LENGTH = 200;

    private Names() {}

    /** Returns a message that {@code name} is unknown, with the nearest of {@code known} and the complete list. */
    public static String unknown(String noun, String name, Collection<String> known) {
        String start = unknownAmongMany(noun, name, known);
        return known.isEmpty()
                ? start + "; no running bundle provides any"
                : start + (start.endsWith("?") ? "" : ".") + " Known: " + String.join(", ", known);
    }

    /** As {@link #unknown}, for a set that is too large to list. */
    public static String unknownAmongMany(String noun, String name, Collection<String> known) {
        String typed = name.toLowerCase(Locale.ROOT);
        return "unknown " + noun + " " + quote(name)
                + known.stream()
                        .filter(other -> isNear(typed, other.toLowerCase(Locale.ROOT)))
                        .min(Comparator.comparingInt(
                                other -> computeEditDistance(typed, other.toLowerCase(Locale.ROOT))))
                        .map(nearest -> "; did you mean " + quote(nearest) + "?")
                        .orElse("");
    }

    /** Whether at least three characters in five match, or {@code typed} is a prefix of {@code known}. */
    private static boolean isNear(String typed, String known) {
        return (typed.length() > 1 && known.startsWith(typed))
                || 5L * computeEditDistance(typed, known) <= 2L * Math.max(typed.length(), known.length());
    }

    /** Quotes and shortens a user's text, with control characters escaped for a terminal. */
    public static String quote(String text) {
        boolean whole = text.codePointCount(0, text.length()) <= MAX_QUOTE_LENGTH;
        return "'"
                + PlainText.of(whole ? text : text.substring(0, text.offsetByCodePoints(0, MAX_QUOTE_LENGTH)) + "...")
                + "'";
    }

    /** The edit distance, in which a transposition of adjacent characters counts as one edit. */
    private static int computeEditDistance(String from, String to) {
        int[] twoBack = new int[to.length() + 1];
        int[] previous = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int[] row = new int[to.length() + 1];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replace = previous[j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(replace, Math.min(previous[j], row[j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    row[j] = Math.min(row[j], twoBack[j - 2] + 1);
                }
            }
            twoBack = previous;
            previous = row;
        }
        return previous[to.length()];
    }
}
