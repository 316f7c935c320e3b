package org.trackzero.api.disk;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The initial tracks of a disk, created on first use and shared by all its copies. Thread-safe: a race at worst creates
 * one track twice.
 */
final class OriginalTracks {
    /** Flux takes twice the size of its file, so the cache holds only the flux tracks near the last one requested. */
    private static final long MAX_CACHED_FLUX_BYTES = 24 << 20;

    private final @Nullable Track[] cached;
    private final long[] cachedFluxBytes;
    private final int sideCount;
    private volatile TrackSource source;
    private volatile boolean detached;

    OriginalTracks(int cylinderCount, int sideCount, @Nullable TrackSource source) {
        cached = new Track[cylinderCount * 2];
        cachedFluxBytes = new long[cached.length];
        this.sideCount = sideCount;
        this.source = source == null ? (_, _) -> Track.BLANK : source;
        detached = source == null;
    }

    Track getTrack(int cylinder, int side, boolean cache) {
        int index = cylinder * 2 + side;
        if (index >= cached.length || side >= sideCount) {
            return Track.BLANK;
        }
        Track track = cached[index];
        if (track == null) {
            track = source.track(cylinder, side);
            if (cache) {
                addToCache(index, track);
            }
        }
        return track;
    }

    private void addToCache(int index, Track track) {
        cached[index] = track;
        cachedFluxBytes[index] = countFluxBytes(track);
        if (cachedFluxBytes[index] == 0) {
            return;
        }
        long byteCount = cachedFluxBytes[index];
        for (int distance = 1; distance < cached.length; distance++) {
            for (int other = index - distance; other <= index + distance; other += 2 * distance) {
                if (other >= 0 && other < cached.length && cachedFluxBytes[other] > 0) {
                    byteCount += cachedFluxBytes[other];
                    if (byteCount > MAX_CACHED_FLUX_BYTES) {
                        cached[other] = null;
                        cachedFluxBytes[other] = 0;
                    }
                }
            }
        }
    }

    private static long countFluxBytes(Track track) {
        long byteCount = 0;
        for (int revolution = 0; revolution < track.revolutions(); revolution++) {
            for (Span span : track.revolution(revolution).spans()) {
                byteCount += span instanceof FluxSpan flux ? (long) flux.count() * Integer.BYTES : 0;
            }
        }
        return byteCount;
    }

    void wrapSource(UnaryOperator<TrackSource> wrapper) {
        if (!detached) {
            source = wrapper.apply(source);
        }
    }

    void detach(long maxFluxBytes, UnaryOperator<Disk> store) {
        if (!detached) {
            source = retainTracks(maxFluxBytes)
                    .orElseGet(() -> store.apply(Disk.of(cached.length / 2, sideCount, source))::peek);
            detached = true;
        }
    }

    /** Returns a source that holds every track; empty if their flux exceeds {@code maxFluxBytes}. */
    private Optional<TrackSource> retainTracks(long maxFluxBytes) {
        Track[] tracks = new Track[cached.length];
        long byteCount = 0;
        for (int index = 0; index < tracks.length; index++) {
            tracks[index] = getTrack(index / 2, index % 2, false);
            byteCount += countFluxBytes(tracks[index]);
            if (byteCount > maxFluxBytes) {
                return Optional.empty();
            }
        }
        return Optional.of((cylinder, side) -> tracks[cylinder * 2 + side]);
    }
}
