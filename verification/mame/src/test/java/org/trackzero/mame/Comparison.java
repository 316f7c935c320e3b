package org.trackzero.mame;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Our chip's play of some steps, held against MAME's. */
final class Comparison {
    /** In microseconds. The chips start work up to 70 apart, and the guest inside MAME looks every 40. */
    static final long TOLERANCE = 100;

    final List<String> unexplained = new ArrayList<>();
    final Set<Enum<?>> rulesUsed = new HashSet<>();

    /** Adds one run of MAME. */
    void add(Mame chip, long seed, List<Step> steps, List<Outcome> theirs) {
        Trackzero trackzero = new Trackzero(chip.chipName());
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            Outcome ours = trackzero.play(step, theirs.get(i), lateness(chip, step));
            int before = Math.max(0, i - 1);
            applyRules(new Exchange(chip, step, steps.get(before), theirs.get(before).status, ours));
            List<String> differences = ours.differences(theirs.get(i), TOLERANCE);
            if (!differences.isEmpty()) {
                unexplained.add("seed " + seed + " step " + i + ", " + step + ": " + String.join("; ", differences)
                        + " in MAME");
            }
        }
    }

    private long lateness(Mame chip, Step step) {
        long micros = 0;
        for (Delay delay : Delay.values()) {
            int millis = delay.millis(chip, step);
            if (millis != 0) {
                rulesUsed.add(delay);
            }
            micros += millis * 1000L;
        }
        return micros;
    }

    private void applyRules(Exchange exchange) {
        for (Rule rule : Rule.values()) {
            String before = exchange.ours().toString();
            rule.apply(exchange, exchange.step(), exchange.ours());
            if (!exchange.ours().toString().equals(before)) {
                rulesUsed.add(rule);
            }
        }
    }
}
