package org.trackzero.matrix;

import java.util.Locale;
import org.trackzero.api.text.PlainText;

/** Builds HTML and SVG. Whatever fills a template is escaped, so users' text stays text. */
final class Markup {
    private final StringBuilder text = new StringBuilder();

    /** Adds a template, with each {@code {}} replaced by the next value. A fraction gets one decimal place. */
    void add(String template, Object... values) {
        String[] parts = template.split("\\{}", -1);
        for (int i = 0; i < values.length; i++) {
            String value = values[i] instanceof Double number
                    ? String.format(Locale.ROOT, "%.1f", number)
                    : values[i].toString();
            text.append(parts[i]).append(escaped(value));
        }
        text.append(parts[values.length]);
    }

    private static String escaped(String value) {
        return PlainText.ofLines(value)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
