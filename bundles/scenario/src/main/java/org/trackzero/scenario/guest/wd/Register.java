package org.trackzero.scenario.guest.wd;

import java.util.Locale;

/** The registers that every chip of the family has. */
public enum Register {
    COMMAND(0),
    STATUS(0),
    TRACK(1),
    SECTOR(2),
    DATA(3);

    public final int offset;
    private final String words;

    Register(int offset) {
        this.offset = offset;
        words = "the register '" + name().toLowerCase(Locale.ROOT) + "'";
    }

    public String inWords() {
        return words;
    }
}
