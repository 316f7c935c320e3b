package org.trackzero.fdc.wd177x.model;

import org.trackzero.codec.channel.ReadGoal;

/**
 * Every point at which a chip that follows its microcode differs from one that follows only its data sheet. Times are in
 * nanoseconds. Implementations have no state.
 */
public sealed interface ProgramModel permits MicrocodeModel, DataSheetModel {
    /** The effect of a command other than Force Interrupt that is written while the chip is busy. */
    enum BusyWrite {
        IGNORED,
        /** The chip starts again, with the new command. */
        RESTARTS,
        /** The running command continues, and reads the new bits at its next branch. */
        REPLACES_BITS
    }

    /** The bytes that may lie between an ID's CRC and its data mark. */
    record DataMarkGap(int minBytes, int maxBytes) {}

    /** The duration of one word of the program. */
    double getWordNanos(double bitNanos);

    /** When a byte that the host writes at {@code writeTime} reaches its register. */
    long getCommitTime(long writeTime, double bitNanos);

    /** The first byte boundary from {@code time} on, while no mark has set the byte counter. */
    long getByteBoundary(long time, double bitNanos);

    /** The end of a wait for {@code tickCount} ticks of the timer, which is at least 1. */
    long getTimerExpiry(long startTime, int tickCount, double tickNanos);

    /** From the command register's new value to the test of its type. */
    double getDecodeDelayBits(int command);

    /** {@code decoding} is true until the type of the running command has been tested. */
    BusyWrite getBusyWriteEffect(boolean decoding);

    /** Whether a pending Force Interrupt ends the command now. {@code polling} is true in a step that tests for it. */
    boolean acceptsForceInterrupt(boolean polling);

    /** Whether an access in that half bit causes a new edge of an immediate interrupt. */
    boolean retriggersImmediateInterrupt(long halfBitIndex);

    /** The ticks of the step time that come before the step pulse. */
    int getTicksBeforeStepPulse();

    /** The extra delay of a step pulse after a change of direction, at the data sheet's clock. */
    int getDirectionSetupMicros();

    /** The extra duration of a step while TEST is asserted. */
    int getTestStepBits();

    /** The cells at the start of a search in which no mark is detected. */
    int getSearchSkipCells();

    /** Whether a mark above the data marks, 0xFC to 0xFF, starts an ID. */
    boolean isIdMark(int mark);

    DataMarkGap getDataMarkGap(boolean mfm);

    /** The time for which BUSY stays set after the last request of Read Address, in addition to the program's words. */
    int getReadAddressHoldBits();

    /** From an ID's CRC to the deadline for the first byte of Write Sector. */
    int getFirstByteDeadlineBits();

    /** The pattern at which Read Track starts a new byte. */
    ReadGoal getTrackSyncGoal(int command, boolean mfm);

    /** Whether a sync in Read Track also changes the byte that it ends, which is then delivered one cell late. */
    boolean altersByteAtSync();

    /** Whether Write Track writes {@code value} as plain data, even if it is a control byte or a mark. */
    boolean isWrittenLiterally(int value, boolean afterCrc);
}
