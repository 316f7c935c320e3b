package org.trackzero.fdc.wd177x.datapath;

import org.trackzero.api.time.Time;
import org.trackzero.fdc.wd177x.model.ProgramModel;
import org.trackzero.fdc.wd177x.variants.Generation;
import org.trackzero.fdc.wd177x.variants.Variant;

/**
 * The chip's clocks, in nanoseconds. The bit clock and the timer run freely from time zero, so they need no events. A
 * change of density or clock does not affect a delay in progress.
 */
public final class Timing {
    private static final int MAX_COMMIT_DELAY_BITS = 2;

    private final ProgramModel model;
    private final double baseCellNanos;
    private final double baseTickNanos;
    private double cell;
    private double bit;
    private double word;
    private double tick;

    Timing(Variant variant, long hertz) {
        Generation generation = variant.generation();
        model = variant.model();
        baseCellNanos = (double) Time.SECOND * generation.clocksPerCell() / hertz;
        baseTickNanos = (double) Time.MILLISECOND * generation.sheetClock() / hertz;
    }

    void applyInputs(Inputs inputs) {
        double scale = (inputs.is(Inputs.Pin.DOUBLE_CLOCK) ? 0.5 : 1) * (inputs.is(Inputs.Pin.HALF_CLOCK) ? 2 : 1);
        cell = baseCellNanos * scale;
        bit = 2 * cell(inputs.is(Inputs.Pin.DOUBLE_DENSITY));
        word = model.getWordNanos(bit);
        tick = inputs.is(Inputs.Pin.TEST) ? word : baseTickNanos * scale;
    }

    double cell(boolean mfm) {
        return mfm ? cell : 2 * cell;
    }

    public long bits(double count) {
        return (long) (count * bit + 0.5);
    }

    /** The duration of {@code count} program words; 0 on a chip whose microcode is unknown. */
    public long words(int count) {
        return (long) (count * word + 0.5);
    }

    /** Converts {@code micros}, specified at the data sheet's clock, to nanoseconds at the actual clock. */
    public long sheetMicros(int micros) {
        return Math.round(baseTickNanos * cell / baseCellNanos * micros / 1000);
    }

    /** The index of the half bit that contains {@code instant}. */
    public long halfBitAt(long instant) {
        return (long) (2 * instant / bit);
    }

    /** The time at which a byte written at {@code writeTime} reaches its register. */
    public long getCommitTime(long writeTime) {
        return model.getCommitTime(writeTime, bit);
    }

    /** An upper bound of the delay that {@link #getCommitTime} adds. */
    public long getMaxCommitDelay() {
        return bits(MAX_COMMIT_DELAY_BITS) + 1;
    }

    /** The first byte boundary from {@code instant} on. The byte counter runs freely until a mark sets it. */
    public long byteEndFrom(long instant) {
        return model.getByteBoundary(instant, bit);
    }

    /** The end of a wait for {@code count} ticks that starts at {@code from}. */
    public long afterTicks(long from, int count) {
        return count == 0 ? from : model.getTimerExpiry(from, count, tick);
    }
}
