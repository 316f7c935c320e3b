package org.trackzero.api.disk;

import java.util.Arrays;

/** Flux reversals at any angles. Immutable. */
public final class FluxSpan implements Span {
    private final int start;
    private final int end;
    private final int[] angles;

    private FluxSpan(int start, int end, int[] angles) {
        this.start = start;
        this.end = end;
        this.angles = angles;
    }

    /** Copies the reversals' angles, which must not descend and must lie inside the arc. */
    public static FluxSpan of(int start, int end, int[] angles) {
        int previous = start;
        for (int angle : angles) {
            if (angle < previous || angle >= end) {
                throw new IllegalArgumentException("the reversal at " + angle + " is out of order or outside its span");
            }
            previous = angle;
        }
        return new FluxSpan(start, end, angles.clone());
    }

    @Override
    public int start() {
        return start;
    }

    @Override
    public int end() {
        return end;
    }

    /** The number of reversals. */
    public int count() {
        return angles.length;
    }

    /** The angle of a reversal, from 0 and below {@link #count()}. */
    public int reversalAt(int index) {
        return angles[index];
    }

    /** The first reversal at or after an angle, or {@link #count()}. */
    public int reversalFrom(int angle) {
        int hit = Arrays.binarySearch(angles, angle);
        while (hit > 0 && angles[hit - 1] == angle) {
            hit--;
        }
        return hit < 0 ? -hit - 1 : hit;
    }

    @Override
    public FluxSpan cut(int from, int to) {
        return new FluxSpan(from, to, Arrays.copyOfRange(angles, reversalFrom(from), reversalFrom(to)));
    }

    @Override
    public FluxSpan turned(int angle) {
        return new FluxSpan(
                start + angle,
                end + angle,
                Arrays.stream(angles).map(at -> at + angle).toArray());
    }
}
