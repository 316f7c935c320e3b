package org.trackzero.codec.channel;

import org.trackzero.api.cable.Rotation;
import org.trackzero.api.cable.Signal;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.CellCode;

/**
 * The span of track that the separator has reached. If it holds even cells at nearly the chip's own rate, the loop
 * would only find those same cells again, so they are read straight from it.
 */
final class SpanReader {
    private static final int FRACTION_BITS = 24;
    private static final double NANOSECOND = 1 << FRACTION_BITS;

    private Cells cells = new Cells.Builder().build();
    private boolean even;
    private int cell;
    private int endCell;
    private long turnStart;
    // From the start of the revolution, in nanoseconds with a fraction.
    private long origin;
    private long cellTime;
    private long loopUntil;

    /** Makes the next {@link #covers} fail. */
    void forget() {
        useLoopUntil(Long.MIN_VALUE);
    }

    private void useLoopUntil(long instant) {
        even = false;
        endCell = cell;
        loopUntil = instant;
    }

    boolean covers(ReadPosition cursor) {
        return even ? cell < endCell : cursor.time < loopUntil;
    }

    /** Whether cells can be read straight from the track. */
    boolean isEven() {
        return even;
    }

    void find(Signal signal, long time, double cellNanos, double lockRange) {
        Rotation rotation = signal.rotation();
        long turn = rotation.turnAt(time);
        double angle = rotation.angleAt(time);
        while (true) {
            Track track = signal.track().revolution(turn);
            Span span = track.spans().get(track.spanAt((int) angle));
            turnStart = rotation.startOf(turn);
            if (signal.jitter() != 0 || !rotation.isEvenIn(turn)) {
                useLoopUntil(Math.max(time + 1, rotation.startOf(turn + 1)));
                return;
            }
            if (!(span instanceof CellSpan found && suits(found, cellNanos / rotation.nanosPerAngle(), lockRange))) {
                useLoopUntil(Math.max(time + 1, turnStart + (long) Math.ceil(span.end() * rotation.nanosPerAngle())));
                return;
            }
            even = true;
            loopUntil = Long.MIN_VALUE;
            cells = found.cells();
            cell = found.cellFrom(angle);
            endCell = found.cellFrom(found.end());
            origin = Math.round((found.origin() * rotation.nanosPerAngle() + 0.5) * NANOSECOND);
            cellTime = Math.round(found.pitch() * rotation.nanosPerAngle() * NANOSECOND);
            if (cell < endCell) {
                return;
            }
            angle = span.end() % Track.TURN;
            turn += span.end() / Track.TURN;
        }
    }

    private static boolean suits(CellSpan span, double ownPitch, double lockRange) {
        double pitch = span.pitch();
        boolean filled = span.origin() - pitch <= span.start()
                && span.origin() + (span.cells().count() + 1) * pitch >= span.end();
        return filled && Math.abs(pitch - ownPitch) <= ownPitch * lockRange;
    }

    /** Until when the loop is needed; long ago if it is not. */
    long loopUntil() {
        return loopUntil;
    }

    /** Reads bytes that lie straight ahead, four at a time, into a part of two arrays. Returns how many it read. */
    int takeBytes(ReadPosition cursor, byte[] bytes, long[] ends, int from, int to) {
        int count = Math.min(to - from, (endCell - cell) / CellCode.CELLS_PER_BYTE) & -Integer.BYTES;
        if (count == 0) {
            return 0;
        }
        for (int i = 0; i < count; i += Integer.BYTES) {
            int four = CellCode.dataOfFour(cells.before(cell + (i + Integer.BYTES) * CellCode.CELLS_PER_BYTE));
            bytes[from + i] = (byte) (four >> 24);
            bytes[from + i + 1] = (byte) (four >> 16);
            bytes[from + i + 2] = (byte) (four >> 8);
            bytes[from + i + 3] = (byte) four;
        }
        long start = turnStart;
        long end = origin + cell * cellTime;
        long stride = CellCode.CELLS_PER_BYTE * cellTime;
        for (int i = from; i < from + count; i++) {
            end += stride;
            ends[i] = start + (end >> FRACTION_BITS);
        }
        take(cursor, count * CellCode.CELLS_PER_BYTE);
        return count;
    }

    /**
     * Reads towards a goal: at most the given number of cells, and none that ends after an instant. Returns false if it
     * read none. It never passes the goal, but may stop short of it.
     */
    boolean readTowards(ReadGoal goal, ReadPosition cursor, long maximum, long stopAt) {
        int count = (int) Math.min(maximum, endCell - cell);
        if (goal.isZeros()) {
            // An empty sector meets it at every bit, which is too often for the track's cache to list.
            count = goal.soonest(cursor.recent, Math.min(count, Long.SIZE - 1));
        } else if (goal != ReadGoal.NOTHING) {
            int met = findNextMatch(goal, cursor.recent, cell + count);
            count = met < 0 ? count : Math.min(count, met - cell);
        }
        if (endOf(cell + count) > stopAt) {
            count = Math.min(count, (int) (((stopAt - turnStart) * NANOSECOND - origin) / cellTime) + 1 - cell);
            while (count > 0 && endOf(cell + count) > stopAt) {
                count--;
            }
        }
        if (count > 0) {
            take(cursor, count);
        }
        return count > 0;
    }

    /** The track's cache covers only its own cells, so while others are in the shift register it goes cell by cell. */
    private int findNextMatch(ReadGoal goal, long recent, int limit) {
        long register = recent;
        for (int at = cell; at < limit; at++) {
            if (goal.canLookUp(register, cells.before(at))) {
                return cells.find(goal.pattern(), at);
            }
            register = (register << 1) | (cells.before(at + 1) & 1);
            if (goal.isMet(register)) {
                return at + 1;
            }
        }
        return -1;
    }

    private void take(ReadPosition cursor, int count) {
        cell += count;
        long latest = cells.before(cell);
        cursor.recent = count >= Long.SIZE ? latest : (cursor.recent << count) | (latest & ~(-1L << count));
        cursor.count += count;
        cursor.time = endOf(cell);
    }

    private long endOf(int cellsRead) {
        return turnStart + ((origin + cellsRead * cellTime) >> FRACTION_BITS);
    }
}
