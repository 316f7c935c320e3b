package org.trackzero.scenario.guest.wd;

/**
 * An ID field that Read Address found.
 *
 * @param phase how long after the index pulse the command ended
 * @param intact whether its CRC is good
 */
record FoundId(int track, int side, int sector, int sizeCode, boolean intact, long phase) {
    static final int LENGTH = 6;

    /** Noise, and data of the other density, can look like an ID mark. The bytes that follow rarely look like this. */
    boolean plausible() {
        return intact || (side <= 1 && sizeCode <= 3);
    }
}
