package org.trackzero.fdc.wd177x.model;

/** The bytes that Write Track does not write as data, apart from the marks. */
public final class FormatBytes {
    /** Writes the sync byte 0xA1, and presets the CRC. */
    public static final int SYNC_A1 = 0xF5;

    /** Writes the sync byte 0xC2. */
    public static final int SYNC_C2 = 0xF6;

    /** Writes both bytes of the CRC. */
    public static final int CRC = 0xF7;

    private FormatBytes() {}
}
