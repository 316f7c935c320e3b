package org.trackzero.api.controller;

import org.trackzero.api.wire.ByteRuns;
import org.trackzero.api.wire.Line;

/**
 * The next data requests of a sector. While a guest serves each request before the next one, nothing happens in the chip
 * but those requests, so a host can present them itself and {@linkplain Controller#completeRequests update the chip}
 * once for all of them. The host owns this object and reuses it, and the chip and the board fill it. Times are in
 * nanoseconds.
 */
public final class RequestPlan {
    /** The time of each request. The element at {@link #count} is the time of the chip's next event after them. */
    public final long[] times = new long[ByteRuns.LONGEST_RUN + 1];

    /** The byte of each request. The chip fills it for a read, and the host for a write. */
    public final byte[] bytes = new byte[ByteRuns.LONGEST_RUN];

    /** The number of requests. */
    public int count;

    /** Whether the chip requests bytes for the disk. */
    public boolean writing;

    /** A request must be served more than this long before the next element of {@link #times}. */
    public long setupNanos;

    /** The bits that are inverted between {@link #bytes} and the host's bus. */
    public int inversionMask;

    /** The chip's DRQ. The host asserts it at each request, and releases it when the guest serves that. */
    public Line requestLine = new Line();

    /** Removes the requests that could still be pending after {@code time}. */
    public void truncate(long time) {
        while (count > 0 && times[count] > time) {
            count--;
        }
    }
}
