package org.trackzero.subsystem.port;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.cable.Rotation;

/** Converts {@link DriveOptions} to and from the settings that a configuration and a saved state hold. */
public final class DriveOptionsCodec {
    private static final String RPM = "rpm";
    private static final String DOUBLE_STEP = "double-step";
    private static final String SEED = "seed";
    private static final String STEP = "step";
    private static final String SETTLE = "settle";
    private static final String SPIN_UP = "spin-up";
    private static final String WOBBLE = "wobble";
    private static final String JITTER = "jitter";
    private static final int MILLIS_TO_NANOS_DIGITS = 6;

    /** The settings that every drive has. */
    public static final Set<String> NAMES = Set.of(RPM, DOUBLE_STEP, SEED, STEP, SETTLE, SPIN_UP, WOBBLE, JITTER);

    private DriveOptionsCodec() {}

    /** Omits each setting that has its default value, except the seed. */
    public static Map<String, String> encode(DriveOptions options) {
        Map<String, String> settings = new HashMap<>();
        settings.put(SEED, Long.toString(options.seed()));
        options.rotation().ifPresent(rotation -> settings.put(RPM, Double.toString(rotation.rpm())));
        options.step().ifPresent(nanos -> settings.put(STEP, formatMillis(nanos)));
        options.settle().ifPresent(nanos -> settings.put(SETTLE, formatMillis(nanos)));
        options.spinUp().ifPresent(nanos -> settings.put(SPIN_UP, formatMillis(nanos)));
        if (options.doubleStep()) {
            settings.put(DOUBLE_STEP, "true");
        }
        if (options.wobble() != 0) {
            settings.put(
                    WOBBLE,
                    BigDecimal.valueOf(options.wobble()).movePointRight(2).toPlainString() + "%");
        }
        if (options.jitter() != 0) {
            settings.put(JITTER, options.jitter() + "ns");
        }
        return settings;
    }

    private static String formatMillis(long nanos) {
        return BigDecimal.valueOf(nanos, MILLIS_TO_NANOS_DIGITS).toPlainString() + "ms";
    }

    /** Parses values in the units that {@link #encode} writes, and ignores other settings. */
    public static DriveOptions decode(Map<String, String> settings) {
        DriveOptions options = DriveOptions.DEFAULT;
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            String value = setting.getValue();
            options = switch (setting.getKey()) {
                case RPM -> options.withRotation(Rotation.ofRpm(Double.parseDouble(value)));
                case DOUBLE_STEP -> options.withDoubleStep(Boolean.parseBoolean(value));
                case SEED -> options.withSeed(Long.parseLong(value));
                case STEP -> options.withStep(parseMillis(value));
                case SETTLE -> options.withSettle(parseMillis(value));
                case SPIN_UP -> options.withSpinUp(parseMillis(value));
                case WOBBLE ->
                    options.withWobble(parseNumber(value, "%").movePointLeft(2).doubleValue());
                case JITTER ->
                    options.withJitter(Math.round(parseNumber(value, "ns").floatValue()));
                default -> options;
            };
        }
        return options;
    }

    private static long parseMillis(String value) {
        return parseNumber(value, "ms").movePointRight(MILLIS_TO_NANOS_DIGITS).longValue();
    }

    private static BigDecimal parseNumber(String value, String unit) {
        return new BigDecimal(value.replace(unit, ""));
    }
}
