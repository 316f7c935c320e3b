package org.trackzero.formats.atari.pasti;

/** A ring of bits that can be changed. Positions wrap around in both directions. Rows have the latest bit lowest. */
final class BitRing {
    private final int length;

    // The first bit is the highest of the first word.
    private final long[] words;

    /** All zeros. */
    BitRing(int length) {
        this(length, new long[length / Long.SIZE + 1]);
    }

    private BitRing(int length, long[] words) {
        this.length = length;
        this.words = words;
    }

    BitRing copy() {
        return new BitRing(length, words.clone());
    }

    int length() {
        return length;
    }

    private int index(int position) {
        return position >= 0 && position < length ? position : Math.floorMod(position, length);
    }

    /** How many of the bits before a position lie in one word with the last of them. */
    private static int run(int last, int count) {
        return Math.min(count, last % Long.SIZE + 1);
    }

    /** The row of 1 to 64 bits that ends before {@code position}. */
    long before(int position, int count) {
        int last = index(position - 1);
        int run = run(last, count);
        long row = (words[last / Long.SIZE] >>> ~last) & (-1L >>> -run);
        return run == count ? row : (before(position - run, count - run) << run) | row;
    }

    /** Changes the bits of such a row that a mask selects. */
    void put(int position, int count, long row, long mask) {
        int last = index(position - 1);
        int run = run(last, count);
        long selected = (mask & (-1L >>> -run)) << ~last;
        words[last / Long.SIZE] = (words[last / Long.SIZE] & ~selected) | ((row << ~last) & selected);
        if (run < count) {
            put(position - run, count - run, row >>> run, mask >>> run);
        }
    }
}
