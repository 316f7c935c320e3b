package org.trackzero.scenario.guest.wd;

/** Commands that mean the same to every chip of the family. */
public final class Opcodes {
    /** These three skip the spin-up wait or load the head, and use step rate 1, which is 6 to 12 ms on every chip. */
    static final int RESTORE = 0x09;

    static final int STEP_IN = 0x49;
    static final int STEP_OUT = 0x69;

    /** Bit 3 selects the IBM sector lengths on an FD1771. */
    static final int READ_SECTOR = 0x88;

    static final int READ_ADDRESS = 0xC0;
    static final int WRITE_TRACK = 0xF0;
    static final int ABORT = 0xD0;
    static final int INTERRUPT_AT_INDEX = 0xD4;

    /** Selects side 1 in a command that moves data, on a chip that drives the side line itself. */
    static final int UPPER_SIDE = 0x02;

    private Opcodes() {}

    public static boolean isForceInterrupt(int command) {
        return (command & 0xF0) == ABORT;
    }

    public static boolean movesData(int command) {
        return command >= 0x80 && !isForceInterrupt(command);
    }

    public static boolean writes(int command) {
        return (command & 0xE0) == 0xA0 || command >= WRITE_TRACK;
    }
}
