package org.trackzero.host.bbc;

import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trackzero.api.part.Setting;

/** The setting that puts RAM in a Model B's sideways slots. Its value has a bit for each slot. */
final class SidewaysRam {
    static final Setting<Integer> SLOTS = Setting.of(
            "sideways-ram",
            "The sideways slots that hold RAM",
            0,
            "none, or slots from 0 to 15 such as 4 or 4-7 or 0 4-7",
            SidewaysRam::read,
            SidewaysRam::write);

    private static final String NONE = "none";
    private static final Pattern RANGE = Pattern.compile("(1[0-5]|[0-9])(?:(?:-|\\.\\.)(1[0-5]|[0-9]))?");

    private SidewaysRam() {}

    private static Optional<Integer> read(String text) {
        if (text.equals(NONE)) {
            return Optional.of(0);
        }
        int slots = 0;
        for (String word : text.split("[ ,]+", -1)) {
            Matcher range = RANGE.matcher(word);
            if (!range.matches()) {
                return Optional.empty();
            }
            int one = Integer.parseInt(range.group(1));
            int other = range.group(2) == null ? one : Integer.parseInt(range.group(2));
            slots |= (2 << Math.max(one, other)) - (1 << Math.min(one, other));
        }
        return Optional.of(slots);
    }

    private static String write(int slots) {
        StringJoiner text = new StringJoiner(" ").setEmptyValue(NONE);
        for (int remainingSlots = slots;
                remainingSlots != 0;
                remainingSlots &= remainingSlots + Integer.lowestOneBit(remainingSlots)) {
            int first = Integer.numberOfTrailingZeros(remainingSlots);
            int last = first + Integer.numberOfTrailingZeros(~(remainingSlots >> first)) - 1;
            text.add(first == last ? Integer.toString(first) : first + "-" + last);
        }
        return text.toString();
    }
}
