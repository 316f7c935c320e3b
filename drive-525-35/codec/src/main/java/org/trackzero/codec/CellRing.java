package org.trackzero.codec;

import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;

/**
 * One revolution as a data separator set to one rate would clock it. The cells continue past the index for as long as
 * the longest sector, so that fields can be read across it.
 */
final class CellRing {
    /** How far, as a fraction, the recording's rate may be from the separator's. */
    static final double CAPTURE = 0.12;

    private static final int OVERLAP = 1_100 * 16;
    private static final int CELLS_PER_LANDMARK = 16;
    private static final double FREQUENCY_GAIN = 0.03;
    private static final double PHASE_KEPT = 0.45;

    private final double nominal;
    private final Cells.Builder builder = new Cells.Builder();
    private final int[] landmarks;
    private final int length;
    private final Cells cells;
    private double period;

    /** The angle of the centre of the last cell, which holds a reversal. */
    private double clock;

    CellRing(Track track, double pitch) {
        nominal = pitch;
        period = pitch;
        landmarks = new int[(int) (Track.TURN / pitch * 2) / CELLS_PER_LANDMARK + 2];
        double first = firstReversal(track);
        clock = first;
        track.spans().forEach(this::play);
        // Closing the ring on the first reversal keeps a field that crosses the index in step.
        pulse(first + Track.TURN, 0);
        length = builder.count();
        Cells once = builder.build();
        for (int left = OVERLAP; length > 0 && left > 0; left -= length) {
            append(once, 0, Math.min(left, length));
        }
        cells = builder.build();
    }

    /** The number of cells in one revolution. */
    int length() {
        return length;
    }

    Cells cells() {
        return cells;
    }

    /** The byte whose first cell is this one, which may lie before the index or after it. */
    int byteAt(int cell) {
        return CellCode.data((int) cells.before(Math.floorMod(cell, length) + 16));
    }

    /** The angle of a cell, accurate to a few cells. It does not wrap at the index. */
    int angleOf(int cell) {
        int inTurn = cell % length;
        return cell / length * Track.TURN
                + landmarks[inTurn / CELLS_PER_LANDMARK]
                + (int) (inTurn % CELLS_PER_LANDMARK * nominal);
    }

    private static double firstReversal(Track track) {
        for (Span span : track.spans()) {
            if (span instanceof FluxSpan flux && flux.count() > 0) {
                return flux.reversalAt(0);
            }
            if (span instanceof CellSpan even) {
                int cell = even.cells().nextReversal(even.cellFrom(even.start()));
                if (cell < even.cellFrom(even.end())) {
                    return centre(even, cell);
                }
            }
        }
        return 0;
    }

    private static double centre(CellSpan span, int cell) {
        return span.origin() + (cell + 0.5) * span.pitch();
    }

    private void play(Span span) {
        if (span instanceof FluxSpan flux) {
            for (int i = 0; i < flux.count(); i++) {
                follow(flux.reversalAt(i));
            }
        } else if (span instanceof CellSpan even) {
            // Some images store several cells for each of the recording's.
            period = clamp(even.pitch()
                    * Math.max(1, Math.round(nominal / even.pitch()))
                    / Math.max(1, Math.round(even.pitch() / nominal)));
            int limit = even.cellFrom(even.end());
            int cell = even.cells().nextReversal(even.cellFrom(even.start()));
            for (; cell < limit; cell = even.cells().nextReversal(cell + 1)) {
                pulse(centre(even, cell), 0);
                if (period == even.pitch() && clock == centre(even, cell)) {
                    copy(even, cell + 1, limit);
                    break;
                }
            }
        }
    }

    /** Takes cells as they are, up to the last reversal, once the clock is in step with them. */
    private void copy(CellSpan span, int from, int limit) {
        int end = limit;
        while (end > from && !span.cells().get(end - 1)) {
            end--;
        }
        positionLandmarks(end - from);
        append(span.cells(), from, end);
        clock = centre(span, end - 1);
    }

    private void append(Cells source, int from, int to) {
        for (int at = from; at < to; at += Long.SIZE) {
            int end = Math.min(to, at + Long.SIZE);
            builder.append(source.before(end), end - at);
        }
    }

    /** A phase-locked loop, for reversals that wander. */
    private void follow(double angle) {
        long count = Math.round((angle - clock) / period);
        if (count < 1) {
            return;
        }
        double error = angle - clock - count * period;
        pulse(angle, error * PHASE_KEPT);
        period = clamp(period + FREQUENCY_GAIN * (count <= 4 ? error : nominal - period));
    }

    private double clamp(double expected) {
        return Math.clamp(expected, nominal * (1 - CAPTURE), nominal * (1 + CAPTURE));
    }

    private void pulse(double angle, double lag) {
        int count = (int) ((angle - clock) / period + 0.5);
        if (count < 1) {
            return;
        }
        positionLandmarks(count);
        for (; count > Long.SIZE; count -= Long.SIZE) {
            builder.append(0, Long.SIZE);
        }
        builder.append(1, count);
        clock = angle - lag;
    }

    /** Records the angles of the next {@code count} cells. */
    private void positionLandmarks(int count) {
        int from = builder.count();
        int landmark = (from + CELLS_PER_LANDMARK - 1) / CELLS_PER_LANDMARK;
        for (; landmark * CELLS_PER_LANDMARK < from + count && landmark < landmarks.length; landmark++) {
            landmarks[landmark] = (int) (clock + (landmark * CELLS_PER_LANDMARK - from + 0.5) * period);
        }
    }
}
