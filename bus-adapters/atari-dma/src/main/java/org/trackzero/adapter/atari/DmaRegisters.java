package org.trackzero.adapter.atari;

/** The DMA chip's addresses and bits. */
final class DmaRegisters {
    static final int DATA = 0xFF8604;

    /** Mode when written, status when read. */
    static final int MODE = 0xFF8606;

    static final int ADDRESS_HIGH = 0xFF8609;
    static final int ADDRESS_MIDDLE = 0xFF860B;
    static final int ADDRESS_LOW = 0xFF860D;
    /** Only on a Mega STE. */
    static final int DENSITY = 0xFF860E;

    static final int MODE_ACSI = 0x008;
    static final int MODE_SECTOR_COUNT = 0x010;
    static final int MODE_SERVE_FLOPPY = 0x080;
    static final int MODE_TO_DISK = 0x100;

    static final int STATUS_NO_ERROR = 1;
    static final int STATUS_COUNT_LEFT = 2;
    static final int STATUS_DRQ = 4;

    static final int DENSITY_FAST_CLOCK = 1;
    static final int DENSITY_BITS = 3;

    static final int SECTOR_BYTES = 512;

    private DmaRegisters() {}
}
