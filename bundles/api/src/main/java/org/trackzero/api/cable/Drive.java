package org.trackzero.api.cable;

import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.part.Part;

/**
 * A drive, which is always selected. A controller can be connected straight to one. It is confined to the emulation
 * thread, and instants are in nanoseconds that never decrease.
 */
public interface Drive extends Cable, Part {
    /** Inserts a disk, or ejects it if {@code disk} is null. */
    void insert(@Nullable Disk disk, long now);

    /** The physical cylinder under the head. */
    int cylinder();

    /**
     * Moves the head to {@code cylinder}, or to the nearest one in range. It is called while the drive is being
     * connected.
     */
    void placeHead(int cylinder);

    /**
     * Continues the rotation of the previous drive, which was the same model with other options. It is called just
     * after this drive is connected.
     *
     * @param spindle the rotation of the previous drive, whose spindle was running
     */
    default void takeOver(Rotation spindle, long now) {}
}
