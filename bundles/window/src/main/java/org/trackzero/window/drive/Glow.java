package org.trackzero.window.drive;

/**
 * An arc of a track that the chip has just accessed. Angles are in revolutions from the index.
 *
 * @param at when the head left it, in nanoseconds
 */
public record Glow(Kind kind, int slot, int side, int cylinder, double from, double length, long at) {
    /** What was done there. */
    public enum Kind {
        READ,
        WRITTEN,
        FAILED
    }
}
