package org.trackzero.api.bus;

/** The size of one bus access. Immutable. */
public enum Width {
    BYTE,
    WORD
}
