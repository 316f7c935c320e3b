package org.trackzero.api.part;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A parameter of a part that users can set, declared by a {@link Configurable} model. Its machine key is the part's, a
 * dot and its name, as in {@code host.monitor}. Values are not case-sensitive. Immutable.
 *
 * @param <T> the type of its values
 */
public final class Setting<T> {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]*");

    private final String name;
    private final String description;
    private final T defaultValue;
    private final Syntax<T> syntax;

    private record Syntax<T>(
            String accepted, List<String> choices, Function<String, Optional<T>> reader, Function<T, String> writer) {}

    private Setting(String name, String description, T defaultValue, Syntax<T> syntax) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("invalid setting name '" + name
                    + "': expected a lower-case letter followed by letters, digits and hyphens");
        }
        this.name = name;
        this.description = Objects.requireNonNull(description);
        this.defaultValue = Objects.requireNonNull(defaultValue);
        this.syntax = syntax;
    }

    /** True or false, which users may also write as yes and no, on and off, or 1 and 0. */
    public static Setting<Boolean> flag(String name, String description, boolean defaultValue) {
        Function<String, Optional<Boolean>> reader = text -> switch (text) {
            case "true", "yes", "on", "1" -> Optional.of(true);
            case "false", "no", "off", "0" -> Optional.of(false);
            default -> Optional.empty();
        };
        return new Setting<>(
                name,
                description,
                defaultValue,
                new Syntax<>("true or false", List.of("true", "false"), reader, String::valueOf));
    }

    /**
     * One of several words, of which the first is the default. A value is returned in the letter case that is given
     * here.
     */
    public static Setting<String> choice(String name, String description, String defaultValue, String... others) {
        List<String> words =
                Stream.concat(Stream.of(defaultValue), Stream.of(others)).toList();
        Function<String, Optional<String>> reader =
                text -> words.stream().filter(text::equalsIgnoreCase).findFirst();
        return new Setting<>(
                name,
                description,
                defaultValue,
                new Syntax<>(String.join(" or ", words), words, reader, Function.identity()));
    }

    /**
     * An integer in a range that includes both ends. Users may write hexadecimal after 0x, a dollar or an ampersand.
     */
    public static Setting<Long> number(String name, String description, long defaultValue, long min, long max) {
        if (defaultValue < min || defaultValue > max) {
            throw new IllegalArgumentException(
                    "the default of '" + name + "' must be " + min + " to " + max + ", not " + defaultValue);
        }
        boolean any = min == Long.MIN_VALUE && max == Long.MAX_VALUE;
        return of(
                name,
                description,
                defaultValue,
                any ? "an integer" : "an integer from " + min + " to " + max,
                text -> wholeNumber(text).filter(value -> value >= min && value <= max),
                String::valueOf);
    }

    private static Optional<Long> wholeNumber(String text) {
        String digits = text.replaceFirst("^(0x|\\$|&)", "");
        try {
            return Optional.of(digits.equals(text) ? Long.parseLong(text) : Long.parseUnsignedLong(digits, 16));
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    /**
     * A setting of any other type.
     *
     * @param accepted ends the sentence "it must be", as in "a speed from 100 to 1000"
     * @param reader takes text in lower case, and returns empty if it is invalid
     * @param writer returns a value's canonical form, which {@code reader} must accept
     */
    public static <T> Setting<T> of(
            String name,
            String description,
            T defaultValue,
            String accepted,
            Function<String, Optional<T>> reader,
            Function<T, String> writer) {
        return new Setting<>(name, description, defaultValue, new Syntax<>(accepted, List.of(), reader, writer));
    }

    public String name() {
        return name;
    }

    /** A one-line description, for lists of settings. */
    public String description() {
        return description;
    }

    public T defaultValue() {
        return defaultValue;
    }

    /** The default value in its canonical form. */
    public String defaultText() {
        return write(defaultValue);
    }

    /** A description of the accepted values. */
    public String accepted() {
        return syntax.accepted;
    }

    /** All the accepted values, if they are few enough for a menu; otherwise empty. */
    public List<String> choices() {
        return syntax.choices;
    }

    /** Parses a user's text; empty if it is invalid. */
    public Optional<T> read(String text) {
        return syntax.reader.apply(text.strip().toLowerCase(Locale.ROOT));
    }

    /** Formats a value in its canonical form. */
    public String write(T value) {
        return syntax.writer.apply(value);
    }
}
