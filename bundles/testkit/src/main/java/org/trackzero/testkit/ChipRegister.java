package org.trackzero.testkit;

/** A WD controller's registers, which {@link TestMachine} reaches as a guest would on its board. Immutable. */
public enum ChipRegister {
    COMMAND,
    STATUS,
    TRACK,
    SECTOR,
    DATA
}
