package org.trackzero.api.disk;

/**
 * Evenly spaced cells. A cell's reversal is at its centre, and the span holds the cells whose centres lie inside it.
 * Immutable.
 *
 * @param origin the angle at which cell 0 begins, whether or not the span still holds it
 * @param pitch the angle that one cell takes
 * @param precompensation the angle by which the writer moved a reversal towards a neighbour two cells away
 */
public record CellSpan(int start, int end, Cells cells, double origin, double pitch, int precompensation)
        implements Span {
    public CellSpan {
        if (!(pitch > 0)) {
            throw new IllegalArgumentException("the cell pitch must be positive, not " + pitch);
        }
    }

    /** Spreads cells, at least one, evenly over an arc. */
    public static CellSpan of(int start, int end, Cells cells) {
        return new CellSpan(start, end, cells, start, (end - start) / (double) Math.max(1, cells.count()), 0);
    }

    /** The first cell whose centre is at or after an angle, or the number of cells if there is none. */
    public int cellFrom(double angle) {
        return (int) Math.max(0, Math.min(cells.count(), Math.ceil((angle - origin) / pitch - 0.5)));
    }

    /** The angle of the reversal that a cell holds. */
    public double reversalAt(int cell) {
        double centre = origin + (cell + 0.5) * pitch;
        if (precompensation == 0) {
            return centre;
        }
        boolean closeBefore = cell >= 2 && cells.get(cell - 2);
        boolean closeAfter = cell + 2 < cells.count() && cells.get(cell + 2);
        if (closeBefore == closeAfter) {
            return centre;
        }
        return closeBefore ? centre - precompensation : centre + precompensation;
    }

    @Override
    public CellSpan cut(int from, int to) {
        return new CellSpan(from, to, cells, origin, pitch, precompensation);
    }

    @Override
    public CellSpan turned(int angle) {
        return new CellSpan(start + angle, end + angle, cells, origin + angle, pitch, precompensation);
    }
}
