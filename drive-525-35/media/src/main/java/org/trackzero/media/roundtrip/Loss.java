package org.trackzero.media.roundtrip;

import java.util.Locale;
import java.util.OptionalInt;

/** One way in which a track, or one of its sectors, would read differently from a new image. */
public record Loss(int cylinder, int side, OptionalInt sector, String how) {
    /** The track, in the words that the formats use for it too. */
    public String track() {
        return "track " + cylinder + " side " + side;
    }

    public String describeState(String format) {
        return format.toUpperCase(Locale.ROOT) + " cannot hold " + track()
                + (sector.isPresent() ? " sector " + sector.getAsInt() : "") + ": " + how;
    }
}
