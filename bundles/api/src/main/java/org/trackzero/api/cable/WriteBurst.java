package org.trackzero.api.cable;

import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;

/**
 * What a controller sent while its write gate was open. Immutable; times are in nanoseconds.
 *
 * @param start when the gate opened, or when this surface came under an open gate
 * @param end when the gate closed, at most eight revolutions later
 * @param firstCell when cell 0 began: {@code start}, or earlier if the write began on another surface
 * @param precompensation how far a reversal was moved towards a neighbour two cells away
 */
public record WriteBurst(long start, long end, Cells cells, long firstCell, double cellNanos, int precompensation) {
    /** Returns the span that the burst records on a disk with this rotation. */
    public Span recordedAt(Rotation rotation) {
        double from = rotation.angleAt(start);
        double scale = rotation.nanosPerAngle();
        if (!rotation.isEvenIn(rotation.turnAt(start))) {
            // The ends have their exact angles, and the cells are spaced evenly between them.
            double to = (rotation.turnAt(end) - rotation.turnAt(start)) * (double) Track.TURN + rotation.angleAt(end);
            scale = to > from ? (end - start) / (to - from) : scale;
        }
        return new CellSpan(
                (int) from,
                (int) Math.ceil(from + (end - start) / scale),
                cells,
                from - (start - firstCell) / scale,
                cellNanos / scale,
                (int) Math.round(precompensation / scale));
    }
}
