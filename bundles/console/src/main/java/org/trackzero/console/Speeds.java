package org.trackzero.console;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.SpeedThrottle;
import org.trackzero.subsystem.text.Names;

/** Reads a speed as people type it: {@code 2}, {@code 0.5x}, {@code 10%}, {@code 1/100} or {@code max}. */
final class Speeds {
    private static final Pattern SPEED = Pattern.compile("x?(\\d*\\.?\\d+)(?:x|(%)|/([1-9]\\d*))?");

    private Speeds() {}

    static double parse(String typed) {
        String text = typed.toLowerCase(Locale.ROOT);
        if (text.matches("max|flat|flat-out")) {
            return SpeedThrottle.UNTHROTTLED;
        }
        Matcher parts = SPEED.matcher(text);
        if (!parts.matches()) {
            throw new BadInputException(Names.quote(typed)
                    + " is not a speed: expected a multiple of real time, such as 0.01 or 2, or max");
        }
        double divisor = parts.group(2) != null ? 100 : parts.group(3) != null ? Double.parseDouble(parts.group(3)) : 1;
        return Double.parseDouble(parts.group(1)) / divisor;
    }
}
