package org.trackzero.formats.flux;

import org.trackzero.api.disk.Pitch;
import org.trackzero.api.disk.Track;
import org.trackzero.api.disk.TrackSource;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.Pitches;

/** The warnings for an image of cells or flux, which may be of any machine's disk. */
final class Captures {
    /** A disk that a WD controller can read has a sector on one of this many first cylinders. */
    private static final int FIRST_CYLINDERS = 3;

    private Captures() {}

    /**
     * The disk's pitch. If it has no FM or MFM sectors, that is a warning, and only its cylinder count determines the
     * pitch.
     */
    static Pitch pitch(int cylinders, int sides, TrackSource tracks, Flaws flaws) {
        boolean recorded = false;
        for (int trackIndex = 0; trackIndex < Math.min(cylinders, FIRST_CYLINDERS) * sides; trackIndex++) {
            Track track = tracks.track(trackIndex / sides, trackIndex % sides);
            if (Pitches.hasSectors(track)) {
                return Pitches.of(cylinders, sides, tracks);
            }
            recorded |= !track.isBlank();
        }
        if (!recorded) {
            return Pitches.of(cylinders, sides, tracks);
        }
        flaws.warn("its first " + FIRST_CYLINDERS
                + " cylinders have no FM or MFM sectors: it is unformatted, or has another encoding");
        return Pitches.of(cylinders);
    }
}
