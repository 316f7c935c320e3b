package org.trackzero.scenario.syntax;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.time.Time;
import org.trackzero.subsystem.text.Names;

/** Reads and writes the numbers and durations of the scenario language. */
public final class Numbers {
    /** About 31 years, so that adding durations to instants cannot overflow. */
    public static final long MAX_DURATION_NANOS = 1_000_000_000 * Time.SECOND;

    private static final Pattern INTEGER = Pattern.compile("([0-9]+)|(?:0x|\\$|&)([0-9a-f]+)");
    private static final Pattern FRACTION = Pattern.compile("[0-9]*\\.[0-9]+");
    private static final Pattern DURATION = Pattern.compile("(.+?)([num]?s)");
    private static final Map<String, Long> UNITS =
            Map.of("ns", 1L, "us", Time.MICROSECOND, "ms", Time.MILLISECOND, "s", Time.SECOND);

    private Numbers() {}

    /** A whole number from 0 to {@code max}; {@code what} names it in the message if it is not one. */
    public static long number(String word, String what, long max) {
        BigInteger value = integer(fold(word))
                .orElseThrow(() -> new BadInputException(Names.quote(word) + " is not a number: " + what
                        + " must be decimal, or hexadecimal after 0x, $ or &"));
        if (value.compareTo(BigInteger.valueOf(max)) > 0) {
            throw new BadInputException(word + " is too large: " + what + " is at most " + max);
        }
        return value.longValueExact();
    }

    /** As {@link #number}, from minus {@code max}. */
    public static long signed(String word, String what, long max) {
        boolean negative = word.startsWith("-") || word.startsWith("\u2212");
        return negative ? -number(word.substring(1), what, max) : number(word.replaceFirst("^\\+", ""), what, max);
    }

    public static boolean isUnit(String word) {
        return UNITS.containsKey(fold(word));
    }

    /** A duration such as {@code 1.5ms}, in nanoseconds. */
    public static long duration(String word) {
        Matcher parts = DURATION.matcher(fold(word));
        BigDecimal nanos = (parts.matches() ? decimal(parts.group(1)) : Optional.<BigDecimal>empty())
                .orElseThrow(() -> new BadInputException(Names.quote(word)
                        + " is not a duration: expected a number and a unit (ns, us, ms or s), such as 1.5ms"))
                .multiply(BigDecimal.valueOf(UNITS.getOrDefault(parts.group(2), 1L)));
        if (nanos.compareTo(BigDecimal.valueOf(MAX_DURATION_NANOS)) > 0) {
            throw new BadInputException(
                    word + " is too long: a duration is at most " + MAX_DURATION_NANOS / Time.SECOND + "s");
        }
        return nanos.setScale(0, RoundingMode.HALF_UP).longValueExact();
    }

    /** A whole number or a decimal fraction, if the word is one. */
    private static Optional<BigDecimal> decimal(String word) {
        return FRACTION.matcher(word).matches()
                ? Optional.of(new BigDecimal(word))
                : integer(fold(word)).map(BigDecimal::new);
    }

    /** Nanoseconds as facts are printed: {@code 78208.000us}. */
    public static String micros(long nanos) {
        return BigDecimal.valueOf(nanos, 3).toPlainString() + "us";
    }

    /** Nanoseconds in the largest unit that they fill, for messages: {@code 1.5ms}. */
    public static String brief(long nanos) {
        int step = nanos >= Time.SECOND ? 3 : nanos >= Time.MILLISECOND ? 2 : nanos >= Time.MICROSECOND ? 1 : 0;
        return BigDecimal.valueOf(nanos, 3 * step).stripTrailingZeros().toPlainString()
                + List.of("ns", "us", "ms", "s").get(step);
    }

    public static String hex(long value, int digits) {
        return String.format(Locale.ROOT, "0x%0" + digits + "X", value);
    }

    private static Optional<BigInteger> integer(String folded) {
        Matcher digits = INTEGER.matcher(folded);
        if (!digits.matches()) {
            return Optional.empty();
        }
        return Optional.of(
                digits.group(1) != null ? new BigInteger(digits.group(1)) : new BigInteger(digits.group(2), 16));
    }

    /** Lower case, with the micro sign and the Greek mu as {@code u}. */
    private static String fold(String word) {
        return word.toLowerCase(Locale.ROOT).replace('\u00B5', 'u').replace('\u03BC', 'u');
    }
}
