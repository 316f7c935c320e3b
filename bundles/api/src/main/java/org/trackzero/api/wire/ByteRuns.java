package org.trackzero.api.wire;

/**
 * Bulk transfer: returns many bytes of a read in one call, for a caller that would have served each data request at its
 * instant. The resulting state equals that of a transfer byte by byte. By default no bulk transfer is available. It is
 * confined to the emulation thread, and instants are in nanoseconds.
 *
 * <pre>{@code
 * long until = Math.min(chip.runEnd(), nextThingOfMyOwn);
 * if (until > now) {
 *     filled += chip.takeRun(until, sector, filled);
 *     now = until;
 * }
 * }</pre>
 */
public interface ByteRuns {
    /** Earlier than any instant. */
    long NO_RUN = Long.MIN_VALUE;

    /** The maximum number of bytes in one bulk transfer. */
    int LONGEST_RUN = 256;

    /**
     * Returns the instant up to which the only events are data requests. It is {@link #NO_RUN} if another event is
     * earlier, or if a per-byte listener disables bulk transfer. It has no side effect.
     */
    default long runEnd() {
        return NO_RUN;
    }

    /**
     * Runs up to an instant no later than {@link #runEnd}, and reads the data register at each request. A bulk transfer
     * never continues past the end of a sector.
     *
     * @return the number of bytes stored in {@code into}; 0 on a board whose DMA chip has stored them in memory
     */
    default int takeRun(long until, byte[] into, int offset) {
        return 0;
    }

    /** Whether a DMA chip serves the requests, so that a bulk transfer needs no guest and returns no bytes. */
    default boolean hasDma() {
        return false;
    }
}
