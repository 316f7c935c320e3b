package org.trackzero.codec;

import java.util.ArrayList;
import java.util.List;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;

/** Estimates at which rates, beside the standard ones, a track may have been recorded. */
final class Rates {
    // The pitches that real disks have, and that are worth guessing at.
    private static final double MIN_PITCH = 700;
    private static final double MAX_PITCH = 10_000;

    /**
     * An emulated chip and spindle can record at almost any pitch, but a revolution of smaller cells than these is too
     * large to decode.
     */
    private static final double FINEST_CELLS = 40;

    private static final int CELLS_IN_ID = 7 * 16;

    /** The zeros before a mark give at least this many equal intervals, each of two cells in either encoding. */
    private static final int ZERO_RUN = 32;

    /** Two pitches closer than this fraction are read by one separator. */
    private static final double RATE_TOLERANCE = CellRing.CAPTURE * 2 / 3;

    private Rates() {}

    /** The cell pitches worth trying, the standard ones first. */
    static List<Double> pitches(Track track) {
        List<Double> pitches = new ArrayList<>();
        add(pitches, TrackBuilder.standardPitch(Encoding.MFM));
        add(pitches, TrackBuilder.standardPitch(Encoding.FM));
        for (Span span : track.spans()) {
            if (span instanceof CellSpan cells) {
                if (isReadable(cells)) {
                    addAny(pitches, cells.pitch());
                }
                if (cells.pitch() < TrackBuilder.standardPitch(Encoding.FM) * (1 - RATE_TOLERANCE)) {
                    add(pitches, cells.pitch() * 2);
                }
            } else if (span instanceof FluxSpan flux) {
                addZeroRuns(pitches, flux);
            }
        }
        pitches.removeIf(pitch -> track.spans().stream().noneMatch(span -> mayHoldMarks(span, pitch)));
        return pitches;
    }

    /** Whether a span's own pitch is worth trying. */
    static boolean isReadable(CellSpan span) {
        return isStandard(span.pitch())
                || (!isTooFine(span) && span.end() - span.start() >= CELLS_IN_ID * span.pitch());
    }

    static boolean isTooFine(CellSpan span) {
        return span.pitch() < FINEST_CELLS;
    }

    private static boolean isStandard(double pitch) {
        return pitch >= MIN_PITCH && pitch <= MAX_PITCH;
    }

    /** Whether one pitch is about half of another, or less. */
    static boolean muchFiner(double pitch, double other) {
        return pitch * 1.5 < other;
    }

    /** A mark has reversals an odd number of cells apart, which cells of twice the pitch cannot give. */
    private static boolean mayHoldMarks(Span span, double pitch) {
        return span instanceof FluxSpan || (span instanceof CellSpan cells && !muchFiner(pitch, cells.pitch()));
    }

    private static void addZeroRuns(List<Double> pitches, FluxSpan flux) {
        int runStart = 0;
        for (int i = 2; i < flux.count(); i++) {
            double mean = (flux.reversalAt(i - 1) - flux.reversalAt(runStart)) / (double) (i - 1 - runStart);
            if (Math.abs(flux.reversalAt(i) - flux.reversalAt(i - 1) - mean) > mean / 5) {
                runStart = i - 1;
            } else if (i - runStart == ZERO_RUN) {
                add(pitches, mean / 2);
            }
        }
    }

    private static void add(List<Double> pitches, double pitch) {
        if (isStandard(pitch)) {
            addAny(pitches, pitch);
        }
    }

    private static void addAny(List<Double> pitches, double pitch) {
        if (pitches.stream().allMatch(known -> Math.abs(pitch / known - 1) > RATE_TOLERANCE)) {
            pitches.add(pitch);
        }
    }
}
