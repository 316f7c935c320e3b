package org.trackzero.api.disk;

/** The distance between a disk's tracks. It affects only 5.25 inch drives. Immutable. */
public enum Pitch {
    /** A blank disk, which takes the pitch of the first 5.25 inch drive that writes on it. */
    UNSET,
    TPI_48,
    TPI_96
}
