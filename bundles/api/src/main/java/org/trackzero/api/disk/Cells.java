package org.trackzero.api.disk;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable sequence of cells, each with a flux reversal or without. Any thread may use it. */
public final class Cells {
    private final long[] words;
    private final int count;

    // Racing threads at worst repeat a search: an entry's fields are final.
    private @Nullable Found found;

    private Cells(long[] words, int count) {
        this.words = words;
        this.count = count;
    }

    public int count() {
        return count;
    }

    /** Whether a cell, from 0 and below {@link #count()}, holds a reversal. */
    public boolean get(int index) {
        return words[index >>> 6] << index < 0;
    }

    /** The 64 cells before {@code end}, the latest in bit 0. Those before the first cell are 0. */
    public long before(int end) {
        int word = end >>> 6;
        long earlier = word == 0 ? 0 : words[word - 1];
        // Shifts count modulo 64, and in two steps the second can shift a whole word away.
        return (earlier << end) | (words[word] >>> 1 >>> ~end);
    }

    /** The first cell from {@code from} on that holds a reversal, or {@link #count()}. */
    public int nextReversal(int from) {
        for (int at = from; at < count; at = (at | 63) + 1) {
            long rest = words[at >>> 6] << at;
            if (rest != 0) {
                return at + Long.numberOfLeadingZeros(rest);
            }
        }
        return count;
    }

    /** The least {@code end} above {@code after} for which {@link #before} matches, or -1. Results are cached. */
    public int find(CellPattern pattern, int after) {
        int[] ends = endsOf(pattern);
        int hit = Arrays.binarySearch(ends, after + 1);
        int next = hit < 0 ? -hit - 1 : hit;
        return next < ends.length ? ends[next] : -1;
    }

    private int[] endsOf(CellPattern pattern) {
        Found known = found;
        for (Found entry = known; entry != null; entry = entry.next) {
            if (entry.cells == pattern.cells() && entry.mask == pattern.mask()) {
                return entry.ends;
            }
        }
        IntStream.Builder ends = IntStream.builder();
        for (int word = 0; word < words.length; word++) {
            long hits = pattern.endsIn(word == 0 ? 0 : words[word - 1], words[word]);
            for (; hits != 0; hits ^= Long.highestOneBit(hits)) {
                int end = word * Long.SIZE + Long.numberOfLeadingZeros(hits) + 1;
                if (end <= count) {
                    ends.add(end);
                }
            }
        }
        Found entry = new Found(pattern, ends.build().toArray(), known);
        found = entry;
        return entry.ends;
    }

    private static final class Found {
        private final long cells;
        private final long mask;
        private final int[] ends;
        private final @Nullable Found next;

        Found(CellPattern pattern, int[] ends, @Nullable Found next) {
            this.cells = pattern.cells();
            this.mask = pattern.mask();
            this.ends = ends;
            this.next = next;
        }
    }

    /** Collects cells, on one thread. It can be cleared and used again without allocating. */
    public static final class Builder {
        private long[] words = new long[128];
        private int count;

        public int count() {
            return count;
        }

        /** Adds the low {@code length} bits of {@code cells}, 1 to 64 of them, highest first. */
        public Builder append(long cells, int length) {
            int word = count >>> 6;
            if (word + 2 > words.length) {
                words = Arrays.copyOf(words, words.length * 2);
            }
            long aligned = cells << (64 - length);
            int used = count & 63;
            if (used == 0) {
                words[word] = aligned;
            } else {
                words[word] |= aligned >>> used;
                words[word + 1] = aligned << (64 - used);
            }
            count += length;
            return this;
        }

        public void clear() {
            count = 0;
        }

        public Cells build() {
            return build(count);
        }

        /** The first {@code length} cells. */
        public Cells build(int length) {
            Objects.checkIndex(length, count + 1);
            long[] copy = Arrays.copyOf(words, (length >>> 6) + 1);
            copy[length >>> 6] &= ~(-1L >>> length);
            return new Cells(copy, length);
        }
    }
}
