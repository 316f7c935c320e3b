package org.trackzero.drive;

/** Whether a drive has READY and disk-change pins, and what clears the latter. Any thread may use it. */
public enum StatusPins {
    /** READY is then taken as tied true. */
    NONE,
    /** A step with a disk in clears it. */
    CHANGE_UNTIL_STEP,
    /** Only the drive's reset input clears it. */
    CHANGE_UNTIL_RESET
}
