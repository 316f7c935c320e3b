package org.trackzero.integration;

/** How hard the stress tests try. */
public final class Effort {
    private Effort() {}

    /** The full count with {@code -Dtrackzero.thorough}, and otherwise a twentieth of it. */
    public static int of(int full) {
        return Boolean.getBoolean("trackzero.thorough") ? full : full / 20;
    }
}
