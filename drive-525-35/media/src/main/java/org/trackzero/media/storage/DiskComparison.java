package org.trackzero.media.storage;

import org.trackzero.api.disk.Disk;
import org.trackzero.media.roundtrip.Recordings;

/** Compares disks track by track. Any thread may use it. */
public final class DiskComparison {
    private DiskComparison() {}

    /** Whether two disks have the same pitch and, to the last flux reversal, the same tracks. */
    public static boolean haveSameTracks(Disk first, Disk second) {
        int cylinderCount = Math.max(first.cylinders(), second.cylinders());
        for (int index = 0; index < cylinderCount * 2; index++) {
            if (!Recordings.same(first.peek(index / 2, index % 2), second.peek(index / 2, index % 2))) {
                return false;
            }
        }
        return first.pitch() == second.pitch();
    }

    /** Marks each track of {@code disk} that differs from {@code original} as written, because formats save only those. */
    public static void markDifferences(Disk disk, Disk original) {
        for (int cylinder = 0; cylinder < disk.cylinders(); cylinder++) {
            for (int side = 0; side < disk.sides(); side++) {
                if (!Recordings.same(disk.peek(cylinder, side), original.peek(cylinder, side))) {
                    disk.markWritten(cylinder, side);
                }
            }
        }
    }
}
