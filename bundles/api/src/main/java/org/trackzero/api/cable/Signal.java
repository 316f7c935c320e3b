package org.trackzero.api.cable;

import java.util.List;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.api.time.Time;

/**
 * What a drive sends on its read-data and index pins, at every instant until it announces a change. Immutable. Instants
 * are in nanoseconds.
 */
public final class Signal {
    /** No drive, or a disk that is not rotating. */
    public static final Signal NONE = new Signal(false);

    /** An empty drive whose index sensor is permanently active. */
    public static final Signal INDEX_HELD = new Signal(true);

    private final Track track;
    private final Rotation rotation;
    private final long indexNanos;
    private final long seed;
    private final int jitter;
    private final boolean turning;

    private Signal(boolean indexHeld) {
        track = Track.of(List.of(new Span.Silent(0, Track.TURN)));
        rotation = Rotation.RPM_300;
        indexNanos = indexHeld ? Time.NEVER : 0;
        seed = 0;
        jitter = 0;
        turning = false;
    }

    /**
     * A track that rotates under the head.
     *
     * @param indexNanos how long each index pulse lasts
     * @param seed determines the noise of weak spans and the jitter of flux
     */
    public Signal(Track track, Rotation rotation, long indexNanos, long seed) {
        this(track, rotation, indexNanos, seed, 0);
    }

    /**
     * Creates the signal of a drive that shifts each pulse by up to {@code jitter} nanoseconds in either direction,
     * independently on every revolution.
     */
    public Signal(Track track, Rotation rotation, long indexNanos, long seed, int jitter) {
        this.jitter = jitter;
        this.track = track;
        this.rotation = rotation;
        this.indexNanos = indexNanos;
        this.seed = seed;
        turning = true;
    }

    /** False if there are no pulses of either kind. */
    public boolean turning() {
        return turning;
    }

    public Track track() {
        return track;
    }

    public Rotation rotation() {
        return rotation;
    }

    public long seed() {
        return seed;
    }

    /** The maximum shift of a pulse, in nanoseconds. */
    public int jitter() {
        return jitter;
    }

    /** The index pin at an instant. */
    public boolean index(long now) {
        return now - rotation.startOf(rotation.turnAt(now)) < indexNanos;
    }

    /** The first leading edge of an index pulse after an instant, or {@link Time#NEVER}. */
    public long nextIndex(long after) {
        return turning ? rotation.startOf(rotation.turnAt(after) + 1) : Time.NEVER;
    }

    /** The first change of the index pin after an instant, or {@link Time#NEVER}. */
    public long nextIndexChange(long after) {
        return turning && index(after) ? rotation.startOf(rotation.turnAt(after)) + indexNanos : nextIndex(after);
    }
}
