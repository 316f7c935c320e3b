package org.trackzero.fdc.wd177x.variants;

/** A feature that only some chips of the family have. */
public enum Feature {
    /** MO and a spin-up sequence. The others have a READY input instead, and run a Restore when reset ends. */
    MOTOR_CONTROL,
    /** HLD, HLT and TG43. */
    HEAD_LOAD,
    WRITE_FAULT_PIN,
    INVERTED_BUS,
    DOUBLE_DENSITY,
    /** Type II bit 1 enables the comparison of an ID's side, and bit 3 is the expected side. */
    SIDE_COMPARE,
    /** Bit 1 drives the side line, and Type II bit 3 low rotates the table of lengths. */
    SIDE_OUTPUT,
    /** Write precompensation on the chip. */
    PRECOMPENSATION,
    /** EARLY, LATE and RG, for a board's own precompensation and data separator. */
    CHANNEL_PINS,
    /** TEST makes the timer tick at every bit. */
    TEST_PIN,
    /** 3PM makes STEP and DIRC two of a stepper's three phases, and XTDS selects the data separator. */
    THREE_PHASE_PINS,
    /** 5/8 and ENP, for the chip's own data separator and precompensation. */
    SEPARATOR_PINS,
    /** ENMF halves the clock. */
    CLOCK_DIVIDER_PIN,

    /**
     * A written byte reaches its register one to two bit times later, so BUSY is late and a command can cancel Force
     * Interrupt.
     */
    LATE_REGISTERS,
    /** The chip searches for a mark only after zeros, and for a limited time. */
    NEEDS_ZEROS,
    /** Either low bit of an ID's side means side 1. */
    TWO_SIDE_BITS,
    /** Reading the data register lowers DRQ, but does not satisfy the request of a write. */
    ONLY_WRITES_FEED,
    /** In Read Track, a sync that ends just after a byte delivers an extra byte, too early for any host to read. */
    EXTRA_BYTE_AT_SYNC,

    /** Type II bits 1-0 select one of four data marks, and status bits 6-5 report the mark that was read. */
    FOUR_DATA_MARKS,
    /** With Type II bit 3 low, a sector holds 16 times its length code. */
    NON_IBM_LENGTHS,
    /** Without the E flag, the chip ignores HLT and treats the head as engaged. */
    HLT_NEEDS_E_FLAG,
    /** The first good ID of another track fails a verify. */
    STRICT_VERIFY,
    /** A Restore that never finds track 0 sets Seek Error. */
    STRICT_RESTORE,
    /** A missing data mark ends the command. */
    STRICT_DATA_MARK,
    /** Read Address leaves the ID's sector in the sector register, not its track. */
    ADDRESS_GIVES_SECTOR,
    /** Read Track bit 0 disables resynchronisation. */
    UNSYNCED_READ_TRACK,
    /** Write Track waits until the index for its first byte, and DINT can inhibit it. */
    GUARDED_FORMAT,
    /** A status read ends even an immediate interrupt: xtrs found that Super Utility hangs otherwise. */
    STATUS_ENDS_ANY_INTERRUPT;

    @SuppressWarnings("EnumOrdinal") // The bits are never stored.
    long getMask() {
        return 1L << ordinal();
    }
}
