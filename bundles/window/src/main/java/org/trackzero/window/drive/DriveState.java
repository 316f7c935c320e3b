package org.trackzero.window.drive;

import java.util.List;
import java.util.Optional;
import org.trackzero.api.disk.Disk;

/**
 * One drive at one instant. Immutable, so it can go to another thread.
 *
 * @param cylinder where the head is, as the drive counts
 * @param ring the same, as the disk counts; between two tracks it has a half
 * @param angle the fraction of a revolution since the index passed the head
 */
public record DriveState(
        int slot,
        boolean fitted,
        boolean light,
        int cylinder,
        double ring,
        int side,
        double angle,
        Optional<Loaded> disk,
        List<Glow> glows,
        long now) {

    /**
     * A disk in a drive.
     *
     * @param identity the same for as long as the same disk is inserted
     * @param copy it is never written, and only the thread that draws it reads its tracks
     */
    public record Loaded(Object identity, Disk copy, boolean unsaved, boolean writeProtected) {}

    /** Whether the two look alike, although time may have passed. */
    boolean rendersSameAs(DriveState other) {
        return equals(new DriveState(
                other.slot,
                other.fitted,
                other.light,
                other.cylinder,
                other.ring,
                other.side,
                other.angle,
                other.disk,
                other.glows,
                glows.isEmpty() ? now : other.now));
    }
}
