package org.trackzero.api.disk;

/** An immutable arc of a track, from the angle {@link #start} up to but not including {@link #end}. */
public sealed interface Span permits CellSpan, FluxSpan, Span.Weak, Span.Silent {
    int start();

    int end();

    /** The part between two angles, which lie inside this span. Every reversal keeps its angle. */
    Span cut(int from, int to);

    /** Returns the same recording, rotated by {@code angle}. */
    Span turned(int angle);

    /** Blank or half-erased surface, where a drive's amplifier generates different noise on every revolution. */
    record Weak(int start, int end) implements Span {
        @Override
        public Span cut(int from, int to) {
            return new Weak(from, to);
        }

        @Override
        public Span turned(int angle) {
            return new Weak(start + angle, end + angle);
        }
    }

    /** A no-flux area, which gives no pulses at all. */
    record Silent(int start, int end) implements Span {
        @Override
        public Span cut(int from, int to) {
            return new Silent(from, to);
        }

        @Override
        public Span turned(int angle) {
            return new Silent(start + angle, end + angle);
        }
    }
}
