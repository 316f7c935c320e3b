package org.trackzero.formats.common;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Pitch;
import org.trackzero.api.disk.Track;
import org.trackzero.api.disk.TrackSource;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;

/** Determines a disk's pitch from its formatted cylinders, and how many cylinders an image needs to keep that pitch. */
public final class Pitches {
    /** Copiers take up to this many cylinders from a 48 tpi disk. */
    public static final int MAX_CYLINDERS_AT_48_TPI = 44;

    /** No 96 tpi drive reaches further. */
    public static final int MAX_CYLINDERS_AT_96_TPI = 86;

    /** No complete disk has fewer cylinders. */
    public static final int MIN_CYLINDERS = 35;

    private static final int STANDARD_CYLINDERS_AT_96_TPI = 80;

    /** An image with no more cylinders than this was not made by stepping over a whole 96 tpi disk. */
    private static final int MAX_CYLINDERS_WITH_SPARES = 60;

    private Pitches() {}

    /** The pitch of a disk whose cylinders are all formatted. */
    public static Pitch of(int cylinders) {
        return cylinders <= MAX_CYLINDERS_AT_48_TPI ? Pitch.TPI_48 : Pitch.TPI_96;
    }

    /**
     * The pitch of a disk whose image may have blank cylinders. Forty formatted ones in an image of eighty may be of
     * either pitch. That is left unset, so that any drive finds each cylinder at its own number.
     *
     * @param formatted whether a cylinder has sectors; for an ordinary disk it is called at most once
     */
    public static Pitch of(int stored, IntPredicate formatted) {
        if (stored <= MAX_CYLINDERS_AT_48_TPI) {
            return stored == 0 ? Pitch.UNSET : Pitch.TPI_48;
        }
        if (IntStream.range(MAX_CYLINDERS_AT_48_TPI, stored).anyMatch(formatted)) {
            return Pitch.TPI_96;
        }
        int used = MAX_CYLINDERS_AT_48_TPI;
        while (used > 0 && !formatted.test(used - 1)) {
            used--;
        }
        boolean doubleStepped =
                used > 2 && IntStream.range(0, used / 2).noneMatch(pair -> formatted.test(pair * 2 + 1));
        if (stored <= MAX_CYLINDERS_WITH_SPARES && !doubleStepped) {
            return Pitch.TPI_48;
        }
        return used == 0 || (used >= MIN_CYLINDERS && !doubleStepped) ? Pitch.UNSET : Pitch.TPI_96;
    }

    /** As {@link #of(int, IntPredicate)}, by decoding the tracks that it needs. */
    public static Pitch of(int stored, int sides, TrackSource tracks) {
        return of(
                stored,
                cylinder -> IntStream.range(0, sides).anyMatch(side -> hasSectors(tracks.track(cylinder, side))));
    }

    /** Whether a disk has sectors further in than a 48 tpi one can. */
    public static boolean reachesPast48Tpi(Disk disk) {
        return IntStream.range(MAX_CYLINDERS_AT_48_TPI * 2, disk.cylinders() * 2)
                .anyMatch(trackIndex -> hasSectors(disk.peek(trackIndex / 2, trackIndex % 2)));
    }

    /** Noise can look like an ID, but hardly like one with a good CRC. */
    public static boolean hasSectors(Track track) {
        return TrackDecoder.sectors(track).stream().anyMatch(sector -> sector.state() != Sector.State.BAD_ID_CRC);
    }

    /** The disk's cylinders, with blank ones added or left out if it would otherwise open with the other pitch. */
    public static int cylindersToStore(Disk disk) {
        int cylinders = disk.cylinders();
        Pitch found = of(cylinders, disk.sides(), disk::peek);
        if (disk.pitch() == Pitch.TPI_96 && found != Pitch.TPI_96) {
            return Math.max(cylinders, STANDARD_CYLINDERS_AT_96_TPI);
        }
        boolean trims = disk.pitch() == Pitch.TPI_48
                && found == Pitch.TPI_96
                && IntStream.range(MAX_CYLINDERS_AT_48_TPI * 2, cylinders * 2)
                        .allMatch(trackIndex ->
                                disk.peek(trackIndex / 2, trackIndex % 2).isBlank());
        return trims ? MAX_CYLINDERS_AT_48_TPI : cylinders;
    }
}
