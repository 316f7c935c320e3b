package org.trackzero.machine.keys;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.part.Setting;

/**
 * The parameters by which any drive can differ from an ideal one. Each value is a number in the setting's default unit.
 */
public final class DriveSettings {
    private static final Pattern QUANTITY = Pattern.compile("([0-9]{1,12}(?:\\.[0-9]{1,12})?) *(ns|us|ms|s|%)?");
    private static final List<String> TIME_UNITS = List.of("ns", "us", "ms", "s");

    private static final Setting<Double> STEP =
            createQuantitySetting("step", "The minimum step interval", "ms", 1_000, "6");
    private static final Setting<Double> SETTLE =
            createQuantitySetting("settle", "The head settling time after a step", "ms", 10_000, "15");
    private static final Setting<Double> SPIN_UP =
            createQuantitySetting("spin-up", "The time that the spindle takes to reach its speed", "ms", 10_000, "500");
    private static final Setting<Double> WOBBLE =
            createQuantitySetting("wobble", "The speed variation within one revolution", "%", 50, "1.5");
    private static final Setting<Double> JITTER =
            createQuantitySetting("jitter", "The maximum timing error of a pulse", "ns", 2_000, "200");

    public static final List<Setting<Double>> ALL = List.of(STEP, SETTLE, SPIN_UP, WOBBLE, JITTER);

    private DriveSettings() {}

    private static Setting<Double> createQuantitySetting(
            String name, String description, String unit, int max, String example) {
        return Setting.of(
                name,
                description,
                0.0,
                (unit.equals("%") ? "a percentage" : "a time") + " from 0 to " + max + unit + ", such as " + example
                        + unit,
                text -> parseQuantity(text, unit).filter(value -> value <= max),
                value -> BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() + unit);
    }

    private static Optional<Double> parseQuantity(String text, String unit) {
        Matcher match = QUANTITY.matcher(text);
        if (!match.matches()) {
            return Optional.empty();
        }
        String typed = match.group(2) == null ? unit : match.group(2);
        int exponent = 3 * (TIME_UNITS.indexOf(typed) - TIME_UNITS.indexOf(unit));
        return typed.equals("%") == unit.equals("%")
                ? Optional.of(
                        new BigDecimal(match.group(1)).movePointRight(exponent).doubleValue())
                : Optional.empty();
    }

    /** A model's own value for the setting with a name, if that is one of these. */
    public static Optional<String> getDefault(String name, DriveModel model) {
        DriveOptions defaults = model.usualOptions();
        OptionalLong nanos = name.equals(STEP.name())
                ? defaults.step()
                : name.equals(SETTLE.name())
                        ? defaults.settle()
                        : name.equals(SPIN_UP.name()) ? defaults.spinUp() : OptionalLong.empty();
        return ALL.stream()
                .filter(setting -> setting.name().equals(name))
                .findAny()
                .map(setting -> setting.write(nanos.orElse(0) / 1e6));
    }
}
