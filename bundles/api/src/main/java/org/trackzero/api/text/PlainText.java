package org.trackzero.api.text;

import java.util.Locale;

/**
 * Makes untrusted text safe for a terminal and for XML. It escapes control characters, those that reorder or break a
 * line, and those that XML cannot hold: Escape becomes {@code \x1B}. It is idempotent and thread-safe.
 */
public final class PlainText {
    private PlainText() {}

    /** The text as one line. */
    public static String of(String text) {
        return escape(text, false);
    }

    /** As {@link #of}, but preserves tabs and line ends. */
    public static String ofLines(String text) {
        return escape(text, true);
    }

    private static String escape(String text, boolean keepLayout) {
        StringBuilder plain = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); ) {
            int point = text.codePointAt(at);
            if (isPlain(point) || (keepLayout && (point == '\t' || point == '\n' || text.startsWith("\r\n", at)))) {
                plain.appendCodePoint(point);
            } else {
                plain.append(String.format(Locale.ROOT, point < 0x80 ? "\\x%02X" : "\\u%04X", point));
            }
            at += Character.charCount(point);
        }
        return plain.toString();
    }

    private static boolean isPlain(int point) {
        boolean directionMark = point == 0x061C || point == 0x200E || point == 0x200F;
        boolean separatorOrOverride = point >= 0x2028 && point <= 0x202E;
        boolean isolate = point >= 0x2066 && point <= 0x2069;
        boolean notXml = (point >= 0xD800 && point <= 0xDFFF) || point == 0xFFFE || point == 0xFFFF;
        return !(Character.isISOControl(point) || directionMark || separatorOrOverride || isolate || notXml);
    }
}
