package org.trackzero.api.cable;

import java.util.stream.IntStream;

/**
 * The sine from a table and a Taylor series. Like {@link StrictMath#sin} it gives the same result on every platform, but it
 * allocates nothing and is fast enough to call for every pulse. The error is below 1e-12.
 */
final class Sine {
    private static final int STEP_COUNT = 512;
    private static final double STEP = 2 * Math.PI / STEP_COUNT;
    private static final double[] TABLE = IntStream.range(0, STEP_COUNT)
            .mapToDouble(index -> StrictMath.sin(index * STEP))
            .toArray();

    private Sine() {}

    /** The sine of an angle of at most a few revolutions. */
    static double of(double radians) {
        int index = (int) (radians * (1 / STEP));
        double rest = radians - index * STEP;
        double square = rest * rest;
        double restSine = rest * (1 - square * (1.0 / 6) * (1 - square * (1.0 / 20)));
        double restCosine = 1 - square * 0.5 * (1 - square * (1.0 / 12));
        return TABLE[index & (STEP_COUNT - 1)] * restCosine
                + TABLE[(index + STEP_COUNT / 4) & (STEP_COUNT - 1)] * restSine;
    }
}
