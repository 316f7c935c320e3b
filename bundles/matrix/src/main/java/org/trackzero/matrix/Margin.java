package org.trackzero.matrix;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The values of a key at which a scenario passes.
 *
 * @param nominal the machine's own value for the key
 * @param passes the range with no known failure that contains the nominal value, or else the widest; empty if no value passed
 * @param ranges every passing range in ascending order, {@code passes} included
 * @param gaps the failing ranges between those
 * @param outside the nearest failure on each side of {@code passes} that has one, lower first; or with no range, a typical failure
 * @param sampleCount how many values were run
 */
record Margin(
        Scale scale,
        Optional<BigDecimal> nominal,
        Optional<Range> passes,
        List<Range> ranges,
        List<Gap> gaps,
        List<Failure> outside,
        int sampleCount) {
    record Range(BigDecimal low, BigDecimal high) {}

    record Failure(BigDecimal value, Outcome outcome) {}

    /** The outcome is that at the gap's lowest value. */
    record Gap(Range range, Outcome outcome) {}

    /** Such as {@code passes from 0ms to 6.65ms}. */
    String verdict() {
        return passes.map(range ->
                        "passes " + describe(range) + (outside.isEmpty() ? ", which is the whole search range" : ""))
                .orElse("passes at no value " + describe(new Range(scale.from(), scale.to())));
    }

    String describe(Range range) {
        return "from " + scale.formatValue(range.low) + " to " + scale.formatValue(range.high);
    }

    /** One line for each gap, with its reason, and for each passing range other than {@link #passes}. */
    List<String> describeOtherRanges() {
        List<String> lines = new ArrayList<>();
        for (int index = 0; index < ranges.size(); index++) {
            if (!passes.equals(Optional.of(ranges.get(index)))) {
                lines.add("also passes " + describe(ranges.get(index)));
            }
            if (index < gaps.size()) {
                lines.add("gap " + describe(gaps.get(index).range) + ": "
                        + gaps.get(index).outcome.getFirstReason());
            }
        }
        return lines;
    }
}
