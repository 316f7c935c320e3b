package org.trackzero.api.disk;

/**
 * A run of up to 64 cells to look for, the latest in bit 0. Immutable.
 *
 * @param mask the cells that are compared
 */
public record CellPattern(long cells, long mask) {
    /**
     * Which of 64 cells end this pattern, given the 64 before them. All 64 positions are tested in parallel, for one
     * cell of the pattern at a time.
     */
    long endsIn(long earlier, long latest) {
        long hits = (cells & ~mask) == 0 ? -1 : 0;
        for (long left = mask; left != 0 && hits != 0; left &= left - 1) {
            int back = Long.numberOfTrailingZeros(left);
            long seen = (latest >>> back) | (earlier << 1 << ~back);
            hits &= ((cells >>> back) & 1) == 0 ? ~seen : seen;
        }
        return hits;
    }
}
