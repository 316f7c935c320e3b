package org.trackzero.media.roundtrip;

import java.util.List;
import java.util.stream.IntStream;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;

/** Returns whether two tracks that were made apart are the same to the last reversal. */
public final class Recordings {
    private Recordings() {}

    public static boolean same(Track one, Track other) {
        return one.equals(other)
                || (one.revolutions() == other.revolutions()
                        && IntStream.range(0, one.revolutions())
                                .allMatch(turn -> same(
                                        one.revolution(turn).spans(),
                                        other.revolution(turn).spans())));
    }

    /** Returns whether both tracks have a part of the same recording at {@code angle}. */
    public static boolean haveSameSource(Track one, Track other, int angle) {
        return same(
                one.spans().get(one.spanAt(angle)).cut(angle, angle + 1),
                other.spans().get(other.spanAt(angle)).cut(angle, angle + 1));
    }

    private static boolean same(List<Span> one, List<Span> other) {
        return one.size() == other.size()
                && IntStream.range(0, one.size()).allMatch(i -> same(one.get(i), other.get(i)));
    }

    private static boolean same(Span one, Span other) {
        if (one instanceof CellSpan a && other instanceof CellSpan b) {
            return a.equals(new CellSpan(b.start(), b.end(), a.cells(), b.origin(), b.pitch(), b.precompensation()))
                    && same(a.cells(), b.cells());
        }
        if (one instanceof FluxSpan a && other instanceof FluxSpan b) {
            return a.end() == b.end()
                    && a.count() == b.count()
                    && IntStream.range(0, a.count()).allMatch(i -> a.reversalAt(i) == b.reversalAt(i));
        }
        return one.equals(other);
    }

    private static boolean same(Cells one, Cells other) {
        return one.count() == other.count()
                && IntStream.iterate(one.count(), end -> end > 0, end -> end - Long.SIZE)
                        .allMatch(end -> one.before(end) == other.before(end));
    }
}
