package org.trackzero.api.text;

import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Patterns for model names, such as {@code teac-*}: {@code *} matches any text, and {@code ?} one character. Any thread may use it. */
public final class NamePattern {
    private NamePattern() {}

    /** Whether the text contains a wildcard. */
    public static boolean isPattern(String text) {
        return text.contains("*") || text.contains("?");
    }

    /** Whether the whole name matches, in any letter case. */
    public static boolean matches(String pattern, String name) {
        String regex = pattern.replaceAll("\\*+", "*")
                .codePoints()
                .mapToObj(symbol -> switch (symbol) {
                    case '*' -> ".*";
                    case '?' -> ".";
                    default -> Pattern.quote(Character.toString(symbol));
                })
                .collect(Collectors.joining());
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE).matcher(name).matches();
    }
}
