package org.trackzero.api.disk;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** An immutable ring of spans, equal only to itself. Any thread may use it. */
public final class Track {
    /** The angle of one revolution. At 300 rpm a unit of angle passes the head in one nanosecond. */
    public static final int TURN = 200_000_000;

    /** Surface that has never been written. */
    public static final Track BLANK = of(List.of(new Span.Weak(0, TURN)));

    private final List<Span> spans;
    private final List<Track> laterRevolutions;

    private Track(List<? extends Span> spans, List<Track> laterRevolutions) {
        this.spans = List.copyOf(spans);
        this.laterRevolutions = List.copyOf(laterRevolutions);
    }

    /** A track of cells that fill one revolution evenly; blank if there are none. */
    public static Track of(Cells cells) {
        return cells.count() == 0 ? BLANK : of(List.of(CellSpan.of(0, TURN, cells)));
    }

    /** A track of spans that follow one another from 0 to {@link #TURN}, with no gap and none empty. */
    public static Track of(List<? extends Span> spans) {
        int reached = 0;
        for (Span span : spans) {
            if (span.start() != reached || span.end() <= reached) {
                throw new IllegalArgumentException(
                        "the spans must be contiguous and non-empty: expected one that starts at angle " + reached
                                + ", actual " + span.start() + " to " + span.end());
            }
            reached = span.end();
        }
        if (reached != TURN) {
            throw new IllegalArgumentException("the spans end at angle " + reached + ", expected " + TURN);
        }
        return new Track(spans, List.of());
    }

    /** A track captured over several revolutions, at least one, which a drive reads cyclically. */
    public static Track ofRevolutions(List<Track> revolutions) {
        return new Track(revolutions.get(0).spans, revolutions.subList(1, revolutions.size()));
    }

    public int revolutions() {
        return laterRevolutions.size() + 1;
    }

    /** The track as it reads on revolution number {@code turn}. */
    public Track revolution(long turn) {
        int which = laterRevolutions.isEmpty() ? 0 : Math.floorMod(turn, revolutions());
        return which == 0 ? this : laterRevolutions.get(which - 1);
    }

    /** The spans of the first revolution, in order from the index. */
    public List<Span> spans() {
        return spans;
    }

    /** The index in {@link #spans()} of the span that covers an angle. */
    public int spanAt(int angle) {
        return findSpan(spans, angle);
    }

    private static int findSpan(List<Span> spans, int angle) {
        int low = 0;
        int high = spans.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (spans.get(middle).end() <= angle) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Whether nothing is recorded on it: every span of every revolution is weak. */
    public boolean isBlank() {
        return spans.stream().allMatch(Span.Weak.class::isInstance)
                && laterRevolutions.stream().allMatch(Track::isBlank);
    }

    /**
     * This track with an arc replaced, in every revolution. A span that extends past {@link #TURN} wraps around at the
     * index, and one longer than a revolution overwrites its own beginning.
     */
    public Track with(Span written) {
        Objects.checkIndex(written.start(), TURN);
        List<Span> result = spans;
        Span rest = written;
        while (rest.end() > TURN) {
            result = replace(result, rest.cut(rest.start(), TURN));
            rest = rest.cut(TURN, rest.end()).turned(-TURN);
        }
        return new Track(
                replace(result, rest),
                laterRevolutions.isEmpty()
                        ? laterRevolutions
                        : laterRevolutions.stream()
                                .map(other -> other.with(written))
                                .toList());
    }

    private static List<Span> replace(List<Span> old, Span arc) {
        if (arc.end() <= arc.start()) {
            return old;
        }
        int first = findSpan(old, arc.start());
        int last = findSpan(old, arc.end() - 1);
        List<Span> replacement = new ArrayList<>(3);
        if (old.get(first).start() < arc.start()) {
            replacement.add(old.get(first).cut(old.get(first).start(), arc.start()));
        }
        replacement.add(arc);
        if (old.get(last).end() > arc.end()) {
            replacement.add(old.get(last).cut(arc.end(), old.get(last).end()));
        }
        List<Span> result = new ArrayList<>(old);
        result.subList(first, last + 1).clear();
        result.addAll(first, replacement);
        return result;
    }
}
