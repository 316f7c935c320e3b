package org.trackzero.api.disk;

/** Creates a disk's tracks on first use. It is thread-safe, returns the same recording each time, and never throws. */
@FunctionalInterface
public interface TrackSource {
    Track track(int cylinder, int side);
}
