package org.trackzero.fdc.wd177x.model;

/**
 * Decodes the command register.
 *
 * <pre>
 * type  command          7  6  5  4  3    2   1    0
 * I     Restore          0  0  0  0  h    V   r1   r0
 * I     Seek             0  0  0  1  h    V   r1   r0
 * I     Step             0  0  1  u  h    V   r1   r0
 * I     Step-in          0  1  0  u  h    V   r1   r0
 * I     Step-out         0  1  1  u  h    V   r1   r0
 * II    Read Sector      1  0  0  m  F2   E   F1   0
 * II    Write Sector     1  0  1  m  F2   E   F1   a0
 * III   Read Address     1  1  0  0  F2   E   F1   0
 * III   Read Track       1  1  1  0  F2   E   F1   s
 * III   Write Track      1  1  1  1  F2   E   F1   0
 * IV    Force Interrupt  1  1  0  1  I3   I2  I1   I0
 *
 * chip                   F2                     F1
 * WD1770, WD1772         h: skip the spin-up    P: no precompensation
 * WD1773, FD1791/3       S: expected side       C: compare the side
 * FD1795/7               L: IBM sector lengths  U: side output
 * FD1771                 b: IBM sector lengths  a1: data mark
 * </pre>
 *
 * <p>The microcode tests single bits of the register at each branch, and a guest can rewrite the register during a
 * command. So a test that names a precondition reads only the bits that the microcode tests there.
 */
public final class Commands {
    /** The register's value after a reset: Restore at the slowest step rate. */
    public static final int RESET_COMMAND = 0x03;

    /** The step rate's bit r1, as a mask. */
    public static final int STEP_RATE_HIGH_BIT = 0b10;

    /** The step rate's bit r0, as a mask. */
    public static final int STEP_RATE_LOW_BIT = 0b01;

    private Commands() {}

    private static boolean hasBit(int command, int bit) {
        return (command >> bit & 1) != 0;
    }

    public static boolean isTypeOne(int command) {
        return !hasBit(command, 7);
    }

    public static boolean isTypeTwo(int command) {
        return command >> 6 == 0b10;
    }

    public static boolean isRestore(int command) {
        return command >> 4 == 0b0000;
    }

    /** In Type I: Step, Step-in or Step-out. */
    public static boolean isSingleStep(int command) {
        return hasBit(command, 6) || hasBit(command, 5);
    }

    /** In Type I, if it is no single step: Seek, and not Restore. */
    public static boolean isSeek(int command) {
        return hasBit(command, 4);
    }

    /** In a single step: Step-in or Step-out, and not Step. */
    public static boolean setsDirection(int command) {
        return hasBit(command, 6);
    }

    /** If it sets the direction: Step-in, and not Step-out. */
    public static boolean isStepIn(int command) {
        return !hasBit(command, 5);
    }

    public static boolean isWriteSector(int command) {
        return command >> 5 == 0b101;
    }

    public static boolean isReadSector(int command) {
        return command >> 5 == 0b100;
    }

    /** In Type II: Write Sector, and not Read Sector. */
    public static boolean writesSector(int command) {
        return hasBit(command, 5);
    }

    /** In a search for an ID: Read Address, and not a verify or Type II. */
    public static boolean readsAddress(int command) {
        return command >> 6 == 0b11;
    }

    /** Read Track or Write Track. */
    public static boolean transfersTrack(int command) {
        return command >> 5 == 0b111;
    }

    /** If it transfers a track: Write Track, and not Read Track. */
    public static boolean writesTrack(int command) {
        return hasBit(command, 4);
    }

    public static boolean isForceInterrupt(int command) {
        return command >> 4 == 0b1101;
    }

    /** u. */
    public static boolean updatesTrackRegister(int command) {
        return hasBit(command, 4);
    }

    /** h, on a chip with a head load output. */
    public static boolean loadsHead(int command) {
        return hasBit(command, 3);
    }

    /** h, on a chip with a motor output. */
    public static boolean skipsSpinUp(int command) {
        return hasBit(command, 3);
    }

    /** V. */
    public static boolean verifiesTrack(int command) {
        return hasBit(command, 2);
    }

    /** m. */
    public static boolean transfersMultipleSectors(int command) {
        return hasBit(command, 4);
    }

    /** E. */
    public static boolean waitsForSettling(int command) {
        return hasBit(command, 2);
    }

    /** S. */
    public static boolean expectsUpperSide(int command) {
        return hasBit(command, 3);
    }

    /** L, or the FD1771's b. */
    public static boolean usesIbmLengths(int command) {
        return hasBit(command, 3);
    }

    /** C. */
    public static boolean comparesSide(int command) {
        return hasBit(command, 1);
    }

    /** U. */
    public static boolean selectsUpperSide(int command) {
        return hasBit(command, 1);
    }

    /** P. */
    public static boolean disablesPrecompensation(int command) {
        return hasBit(command, 1);
    }

    /** a0. */
    public static boolean writesDeletedMark(int command) {
        return hasBit(command, 0);
    }

    /** The FD1771's a1 and a0: 0 to 3 select the data marks 0xFB to 0xF8. */
    public static int getDataMarkCode(int command) {
        return command & 0b11;
    }

    /** The FD1771's s. */
    public static boolean ignoresSync(int command) {
        return hasBit(command, 0);
    }

    /** Force Interrupt with I0. */
    public static boolean interruptsOnReady(int command) {
        return isForceInterrupt(command) && hasBit(command, 0);
    }

    /** Force Interrupt with I1. */
    public static boolean interruptsOnNotReady(int command) {
        return isForceInterrupt(command) && hasBit(command, 1);
    }

    /** Force Interrupt with I2. */
    public static boolean interruptsOnIndex(int command) {
        return isForceInterrupt(command) && hasBit(command, 2);
    }

    /** Force Interrupt with I3. */
    public static boolean interruptsImmediately(int command) {
        return isForceInterrupt(command) && hasBit(command, 3);
    }

    /** The Force Interrupt command with the conditions I3 to I0. */
    public static int encodeForceInterrupt(int conditions) {
        return 0b1101 << 4 | conditions;
    }
}
