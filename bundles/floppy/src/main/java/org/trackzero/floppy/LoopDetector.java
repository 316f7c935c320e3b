package org.trackzero.floppy;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.api.time.Time;

/**
 * Detects that the guest repeats one loop exactly. It sees the guest as a sequence of <i>steps</i>: ticks, and reads with
 * their results.
 */
final class LoopDetector {
    /** The longest loop that is detected, in steps. */
    private static final int MAX_PERIOD = Integer.SIZE;

    private static final int ALL_PERIODS = -1;

    /** A real disk can bring a sector's first byte sooner than this after a command, so a guest is ready by then. */
    private static final long MIN_LOOP_NANOS = 2 * Time.MILLISECOND;

    private static final int MIN_ITERATIONS = 3;

    /** A ring of the latest steps. A tick is its positive count of cycles, and a read is negative. */
    private final long[] history = new long[MAX_PERIOD];

    private int nextIndex;

    /** Bit n is set if each step since {@link #startedAt} has equalled the one n + 1 steps before it. */
    private int periodMask = ALL_PERIODS;

    private long startedAt;
    private int stepCount;

    void recordTick(int cycles, long now) {
        record(cycles, now);
    }

    void recordRead(int address, int outcome, long now) {
        record(Long.MIN_VALUE | ((long) address << Integer.SIZE) | Integer.toUnsignedLong(outcome), now);
    }

    private void record(long step, long now) {
        for (int left = periodMask; left != 0; left &= left - 1) {
            int bit = Integer.numberOfTrailingZeros(left);
            if (getStep(bit) != step) {
                periodMask &= ~(1 << bit);
            }
        }
        history[nextIndex] = step;
        nextIndex = (nextIndex + 1) % MAX_PERIOD;
        stepCount = Math.min(stepCount + 1, MIN_ITERATIONS * MAX_PERIOD);
        if (periodMask == 0) {
            restart(now);
        }
    }

    /** Takes 0 for the latest step. */
    private long getStep(int age) {
        return history[(nextIndex - 1 - age) & (MAX_PERIOD - 1)];
    }

    void restart(long now) {
        periodMask = ALL_PERIODS;
        startedAt = now;
        stepCount = 0;
    }

    /** The steps in one iteration of a loop that has run for long enough to be a wait; else 0. */
    int getPeriod(long now) {
        int period = Integer.numberOfTrailingZeros(periodMask) + 1;
        return now - startedAt >= MIN_LOOP_NANOS && stepCount >= MIN_ITERATIONS * period ? period : 0;
    }

    /** The cycles in the last {@code period} steps. */
    long sumCycles(int period) {
        long cycles = 0;
        for (int age = 0; age < period; age++) {
            cycles += Math.max(0, getStep(age));
        }
        return cycles;
    }

    /** Whether any of the last {@code period} steps is a read. */
    boolean containsRead(int period) {
        for (int age = 0; age < period; age++) {
            if (getStep(age) < 0) {
                return true;
            }
        }
        return false;
    }

    void save(DataOutput out) throws IOException {
        for (int age = MAX_PERIOD - 1; age >= 0; age--) {
            out.writeLong(getStep(age));
        }
        out.writeInt(periodMask);
        out.writeLong(startedAt);
        out.writeInt(stepCount);
    }

    void load(DataInput in) throws IOException {
        for (int index = 0; index < MAX_PERIOD; index++) {
            history[index] = in.readLong();
        }
        nextIndex = 0;
        periodMask = in.readInt();
        startedAt = in.readLong();
        stepCount = in.readInt();
    }
}
