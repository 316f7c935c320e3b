package org.trackzero.drive;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.trackzero.api.time.Time;

/** Counts a run of step pulses, to report how many were lost. It is no part of the drive's state. */
final class StepCount {
    private final long needed;
    private int steps;
    private int lost;
    private long lastAt = -Time.SECOND;
    private long shortest = Time.NEVER;

    StepCount(long needed) {
        this.needed = needed;
    }

    void pulse(long now, boolean taken) {
        if (now - lastAt > 2 * needed || now < lastAt) {
            forget();
        } else if (!taken) {
            shortest = Math.min(shortest, now - lastAt);
        }
        lastAt = now;
        steps++;
        lost += taken ? 0 : 1;
    }

    private void forget() {
        steps = 0;
        lost = 0;
        shortest = Time.NEVER;
    }

    /** Adds the words if any were lost, and starts the count again. */
    void addCauses(List<String> causes, int cylinder) {
        if (lost > 0 && shortest != Time.NEVER) {
            String what = steps == 1 ? "lost a step" : "lost " + lost + " of " + steps + " steps";
            causes.add(what + ": the step interval was " + millis(shortest) + " ms, and its minimum is "
                    + millis(needed) + " ms; the head is on cylinder " + cylinder);
        }
        forget();
    }

    /** To three figures, or to the millisecond. */
    static String millis(long nanos) {
        BigDecimal exact = BigDecimal.valueOf(nanos, 6);
        BigDecimal rounded =
                nanos >= Time.SECOND ? exact.setScale(0, RoundingMode.HALF_UP) : exact.round(new MathContext(3));
        return rounded.stripTrailingZeros().toPlainString();
    }
}
