package org.trackzero.matrix;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.MachineKeys;
import org.trackzero.subsystem.text.Names;

/**
 * The values of a numeric key between two ends, in a thousand even steps.
 *
 * @param unit that of the key's canonical form, which all the numbers are in
 * @param whole whether the key takes only whole numbers
 */
public record Scale(String key, BigDecimal from, BigDecimal to, String unit, boolean whole) {
    static final int STEPS = 1_000;

    private static final Pattern QUANTITY = Pattern.compile("(-?[0-9]+(?:\\.[0-9]+)?)([A-Za-z%]*)");

    /**
     * Reads the ends in any spelling that the key takes, and in either order.
     *
     * @throws BadInputException if the key is unknown or not numeric, or cannot take an end
     */
    public static Scale parse(String typedKey, String typedFrom, String typedTo, Catalog catalog) {
        String key = MachineKeys.key(typedKey);
        Matcher one = quantity(key, "--from", typedFrom, catalog);
        Matcher other = quantity(key, "--to", typedTo, catalog);
        BigDecimal from = new BigDecimal(one.group(1));
        BigDecimal to = new BigDecimal(other.group(1));
        if (from.compareTo(to) == 0 || !one.group(2).equals(other.group(2))) {
            throw new BadInputException("--from and --to must be different values with the same unit, not '"
                    + one.group() + "' and '" + other.group() + "'");
        }
        Scale fine = new Scale(key, from.min(to), from.max(to), one.group(2), false);
        try {
            getDefaultScales(
                    key,
                    fine.from.add(new BigDecimal("0.5")
                                    .min(fine.to.subtract(fine.from).movePointLeft(1)))
                            + fine.unit,
                    catalog);
            return fine;
        } catch (BadInputException takesNoFraction) {
            return new Scale(key, fine.from, fine.to, fine.unit, true);
        }
    }

    private static Matcher quantity(String key, String option, String typed, Catalog catalog) {
        try {
            Matcher match = QUANTITY.matcher(getDefaultScales(key, typed, catalog));
            if (!match.matches()) {
                throw new BadInputException(
                        key + " is not a number, so it has no margin; try its values with 'test --vary'");
            }
            return match;
        } catch (BadInputException e) {
            throw new BadInputException(option + " " + Names.quote(typed) + ": " + e.getMessage(), e);
        }
    }

    private static String getDefaultScales(String key, String typed, Catalog catalog) {
        String value = MachineKeys.value(key, typed, Path.of(""));
        MachineKeys.requireModel(key, value, catalog);
        return value;
    }

    /** The number in a key's canonical form, if it has one. */
    static Optional<BigDecimal> parseNumber(String value) {
        Matcher match = QUANTITY.matcher(value);
        return match.matches() ? Optional.of(new BigDecimal(match.group(1))) : Optional.empty();
    }

    BigDecimal at(int step) {
        BigDecimal value = from.add(to.subtract(from).multiply(BigDecimal.valueOf(step, 3)));
        return new BigDecimal((whole ? value.setScale(0, RoundingMode.HALF_UP) : value)
                .stripTrailingZeros()
                .toPlainString());
    }

    /** The step that is nearest to a value. */
    int stepOf(BigDecimal value) {
        double fraction = value.subtract(from).doubleValue() / to.subtract(from).doubleValue();
        return (int) Math.round(Math.clamp(fraction, 0, 1) * STEPS);
    }

    String formatValue(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString() + unit;
    }
}
