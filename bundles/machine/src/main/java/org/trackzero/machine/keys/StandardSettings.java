package org.trackzero.machine.keys;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.trackzero.api.cable.Rotation;
import org.trackzero.api.part.Setting;

/**
 * The settings that every drive and every chip has, and the machine's seed. The defaults of speed and clock are
 * placeholders for each model's own.
 */
public final class StandardSettings {
    private static final Pattern FREQUENCY = Pattern.compile("([0-9]+(?:\\.[0-9]+)?) *(mhz|khz|hz)");
    private static final long MIN_CLOCK_HERTZ = 100_000;
    private static final long MAX_CLOCK_HERTZ = 100_000_000;

    public static final Setting<Long> CLOCK = Setting.of(
            "clock",
            "The chip's clock",
            8_000_000L,
            "a frequency from 100kHz to 100MHz, such as 8MHz",
            StandardSettings::parseHertz,
            hertz -> formatDecimal(hertz / 1e6) + "MHz");
    public static final Setting<Rotation> RPM = Setting.of(
            "rpm",
            "The spindle's speed",
            Rotation.RPM_300,
            "a speed from 100 to 1000, such as 303.5",
            StandardSettings::parseRotation,
            rotation -> formatDecimal(rotation.rpm()));
    public static final Setting<Boolean> DOUBLE_STEP =
            Setting.flag("double-step", "Whether each step pulse moves the head two cylinders", false);
    public static final Setting<Long> SEED =
            Setting.number("seed", "The random seed for weak bits and jitter", 0, Long.MIN_VALUE, Long.MAX_VALUE);

    private static final List<Setting<?>> DRIVE = Stream.<Setting<?>>concat(
                    Stream.of(RPM, DOUBLE_STEP), DriveSettings.ALL.stream())
            .toList();

    private StandardSettings() {}

    static List<Setting<?>> of(Key.Subject subject) {
        return switch (subject) {
            case CHIP -> List.of(CLOCK);
            case DRIVE -> DRIVE;
            default -> List.of();
        };
    }

    /** The standard setting that a key sets, if it sets one. */
    static Optional<Setting<?>> of(Key key) {
        return key.subject() == Key.Subject.SEED ? Optional.of(SEED) : PartSettings.named(key, of(key.subject()));
    }

    private static Optional<Long> parseHertz(String text) {
        Matcher match = FREQUENCY.matcher(text);
        if (!match.matches()) {
            return Optional.empty();
        }
        int exponent = List.of("hz", "khz", "mhz").indexOf(match.group(2)) * 3;
        double hertz = new BigDecimal(match.group(1)).movePointRight(exponent).doubleValue();
        return hertz >= MIN_CLOCK_HERTZ && hertz <= MAX_CLOCK_HERTZ ? Optional.of(Math.round(hertz)) : Optional.empty();
    }

    private static Optional<Rotation> parseRotation(String text) {
        try {
            return Optional.of(Rotation.ofRpm(new BigDecimal(text.replaceFirst(" *rpm$", "")).doubleValue()));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static String formatDecimal(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
