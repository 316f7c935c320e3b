package org.trackzero.api.cable;

import org.trackzero.api.part.Model;

/** Creates drives of one kind. Immutable and thread-safe. */
public interface DriveModel extends Model {
    /** The default spindle speed, which {@link DriveOptions} can override. */
    default Rotation rotation() {
        return Rotation.RPM_300;
    }

    /** The default step, settle and spin-up times, which {@link DriveOptions} can override. An ideal drive has none. */
    default DriveOptions usualOptions() {
        return DriveOptions.DEFAULT;
    }

    /** An empty drive with its motor off and its head on cylinder 0. */
    Drive create(DriveOptions options);
}
