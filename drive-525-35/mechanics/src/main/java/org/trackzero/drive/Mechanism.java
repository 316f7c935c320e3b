package org.trackzero.drive;

import java.util.Optional;
import org.trackzero.api.cable.Signal;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Pitch;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.api.time.Time;

/** What all drives of one size and track pitch have in common. Any thread may use it. */
public enum Mechanism {
    // beebjit measured about 4 ms of index on a Chinon 5.25" drive, and Hatari 3.71 ms on an ST.
    FIVE_INCH_48_TPI("5.25\", 48 tpi", 4_000),
    FIVE_INCH_96_TPI("5.25\", 96 tpi", 4_000),
    THREE_AND_A_HALF_INCH("3.5\"", 3_710),
    EIGHT_INCH("8\"", 1_700);

    /** The head is between two tracks of the disk. */
    static final int BETWEEN_TRACKS = -1;

    /** Too short an arc for any sector. Formatting starts a little after the index, and so can leave one. */
    private static final int MIN_SIGNIFICANT_ARC = Track.TURN / 100;

    final String words;
    final long indexNanos;

    Mechanism(String words, int indexMicros) {
        this.words = words;
        indexNanos = indexMicros * Time.MICROSECOND;
    }

    /** An 8" spindle runs off the mains. */
    boolean alwaysTurns() {
        return this == EIGHT_INCH;
    }

    /** A 3.5" drive feels for the tab; the others look through a notch, and see light when empty. */
    boolean protectedWhenEmpty() {
        return this == THREE_AND_A_HALF_INCH;
    }

    /** With no disk to block it, light falls on an optical index sensor all the time. */
    Signal whenEmpty() {
        return this == THREE_AND_A_HALF_INCH ? Signal.NONE : Signal.INDEX_HELD;
    }

    private boolean ignoresPitch() {
        return this == THREE_AND_A_HALF_INCH || this == EIGHT_INCH;
    }

    /** The disk's cylinder that lies under the head, or {@link #BETWEEN_TRACKS}. */
    int cylinderOn(Disk disk, int head) {
        if (this == FIVE_INCH_48_TPI && disk.pitch() == Pitch.TPI_96) {
            return head * 2;
        }
        if (this == FIVE_INCH_96_TPI && disk.pitch() == Pitch.TPI_48) {
            return head % 2 == 0 ? head / 2 : BETWEEN_TRACKS;
        }
        return head;
    }

    /** Why steps do not lead to the disk's tracks one by one, if they do not. */
    Optional<String> findIncompatibility(Disk disk, int head, boolean doubleSteps) {
        boolean narrow = this == FIVE_INCH_96_TPI;
        Pitch pitch = ignoresPitch() ? Pitch.UNSET : disk.pitch();
        if (head == 0) {
            return Optional.empty();
        } else if (narrow && pitch == Pitch.TPI_48) {
            return doubleSteps
                    ? Optional.empty()
                    : Optional.of(
                            "is an 80-track drive with a 40-track disk: the track pitch requires two steps per track");
        } else if (!narrow && pitch == Pitch.TPI_96) {
            return Optional.of(
                    "is a 40-track drive with an 80-track disk: the track pitch lets it reach only even tracks");
        }
        return doubleSteps
                ? Optional.of("is set to double-step, so it skips the odd tracks of this disk")
                : Optional.empty();
    }

    /** Leaves a recording on the track under the head. A 48 tpi head covers two 96 tpi tracks, and erases the inner. */
    void record(Disk disk, int head, int side, Span recording) {
        int cylinder = cylinderToWrite(disk, head);
        disk.write(cylinder, side, disk.track(cylinder, side).with(recording));
        disk.setStepping(stepping());
        if (this == FIVE_INCH_48_TPI && disk.pitch() == Pitch.TPI_96) {
            Track beside = disk.track(cylinder + 1, side);
            if (!beside.isBlank()) {
                disk.write(cylinder + 1, side, erased(beside, recording));
            }
        }
    }

    private Disk.Stepping stepping() {
        return switch (this) {
            case FIVE_INCH_48_TPI -> Disk.Stepping.AT_48_TPI;
            case FIVE_INCH_96_TPI -> Disk.Stepping.AT_96_TPI;
            case THREE_AND_A_HALF_INCH, EIGHT_INCH -> Disk.Stepping.BY_CYLINDER;
        };
    }

    private static Track erased(Track track, Span arc) {
        Track rest = track.with(new Span.Weak(arc.start(), arc.end()));
        int left = rest.spans().stream()
                .filter(span -> !(span instanceof Span.Weak))
                .mapToInt(span -> span.end() - span.start())
                .sum();
        return left < MIN_SIGNIFICANT_ARC ? Track.BLANK : rest;
    }

    /** Gives the disk a pitch at which there is a track under the head, and returns that track's cylinder. */
    private int cylinderToWrite(Disk disk, int head) {
        if (disk.pitch() == Pitch.UNSET) {
            disk.setPitch(this == FIVE_INCH_48_TPI ? Pitch.TPI_48 : Pitch.TPI_96);
        } else if (cylinderOn(disk, head) == BETWEEN_TRACKS) {
            disk.doublePitch();
        } else if (ignoresPitch() && head >= Disk.MOST_CYLINDERS_AT_48_TPI) {
            // The disk now has too many tracks for 48 tpi. In a 5.25" drive, saying so would move those that it has.
            disk.setPitch(Pitch.TPI_96);
        }
        return cylinderOn(disk, head);
    }
}
