package org.trackzero.subsystem.disks;

import org.jspecify.annotations.Nullable;
import org.trackzero.media.storage.Location;

/** One insertion of a medium into a slot. It equals only itself, so inserting the same medium again is a disk change. */
final class Insertion {
    final Medium medium;
    final @Nullable Location origin;

    Insertion(Medium medium, @Nullable Location origin) {
        this.medium = medium;
        this.origin = origin;
    }
}
