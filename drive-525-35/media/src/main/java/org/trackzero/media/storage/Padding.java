package org.trackzero.media.storage;

import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.MissingData;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.media.roundtrip.Recordings;

/**
 * The sectors of a disk that hold only padding, because its image file is truncated or damaged. Any thread may use it.
 *
 * @param baseline the disk at an instant when all of {@code missing} was padding; it must not change
 */
public record Padding(MissingData missing, Disk baseline) {
    /** No sector is padding. */
    public static final Padding NONE = of(MissingData.NONE, Disk.blank());

    /** Returns the padding of {@code disk} as it is now. */
    public static Padding of(MissingData missing, Disk disk) {
        return new Padding(missing, missing.isEmpty() ? Disk.blank() : disk.copy());
    }

    /** Returns the sectors that are still padding on {@code disk}, because they have not been written since. */
    public MissingData findIn(Disk disk) {
        MissingData remaining = missing;
        for (int index = 0; index < baseline.cylinders() * 2; index++) {
            int cylinder = index / 2;
            int side = index % 2;
            if (disk.written(cylinder, side)) {
                Track before = baseline.peek(cylinder, side);
                Track after = disk.peek(cylinder, side);
                for (Sector sector : TrackDecoder.sectors(after)) {
                    if (!Recordings.haveSameSource(
                            before, after, (sector.dataStart() + sector.end()) / 2 % Track.TURN)) {
                        remaining =
                                remaining.without(cylinder, side, sector.id().sector());
                    }
                }
            }
        }
        return remaining;
    }
}
