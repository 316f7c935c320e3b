package org.trackzero.fdc.wd177x.model;

import org.trackzero.codec.CellCode;
import org.trackzero.codec.Marks;
import org.trackzero.codec.channel.ReadGoal;

/**
 * The program of the WD177x and FD179x. Each word takes one bit time, waits follow a free-running timer, and every branch
 * reads the command register again.
 */
public record MicrocodeModel() implements ProgramModel {
    private static final int DECODE_DELAY_BITS = 3;
    private static final int FIRST_BYTE_DEADLINE_BITS = 10 * Byte.SIZE + 1;
    private static final DataMarkGap MFM_GAP = new DataMarkGap(0, 43);
    private static final DataMarkGap FM_GAP = new DataMarkGap(Marks.FM_MIN_GAP, Marks.FM_MAX_GAP);

    @Override
    public double getWordNanos(double bitNanos) {
        return bitNanos;
    }

    /** At the end of the next whole word. */
    @Override
    public long getCommitTime(long writeTime, double bitNanos) {
        return (long) ((Math.ceil(writeTime / bitNanos) + 1) * bitNanos + 0.5);
    }

    @Override
    public long getByteBoundary(long time, double bitNanos) {
        return (long) Math.ceil(Math.ceil(time / (Byte.SIZE * bitNanos)) * Byte.SIZE * bitNanos);
    }

    /** The first tick comes after at most one period. */
    @Override
    public long getTimerExpiry(long startTime, int tickCount, double tickNanos) {
        return (long) Math.ceil((Math.floor(startTime / tickNanos) + tickCount) * tickNanos);
    }

    @Override
    public double getDecodeDelayBits(int command) {
        return DECODE_DELAY_BITS;
    }

    @Override
    public BusyWrite getBusyWriteEffect(boolean decoding) {
        return BusyWrite.REPLACES_BITS;
    }

    @Override
    public boolean acceptsForceInterrupt(boolean polling) {
        return polling;
    }

    /** The idle loop raises INTRQ in the second half of every bit, so only an access in a first half lowers it. */
    @Override
    public boolean retriggersImmediateInterrupt(long halfBitIndex) {
        return halfBitIndex % 2 == 0;
    }

    @Override
    public int getTicksBeforeStepPulse() {
        return 1;
    }

    /** The program's own words take longer than the setup time. */
    @Override
    public int getDirectionSetupMicros() {
        return 0;
    }

    @Override
    public int getTestStepBits() {
        return 0;
    }

    @Override
    public int getSearchSkipCells() {
        return CellCode.CELLS_PER_BYTE;
    }

    /** The detector tests only the bit after the mark's five ones. */
    @Override
    public boolean isIdMark(int mark) {
        return true;
    }

    @Override
    public DataMarkGap getDataMarkGap(boolean mfm) {
        return mfm ? MFM_GAP : FM_GAP;
    }

    @Override
    public int getReadAddressHoldBits() {
        return 0;
    }

    @Override
    public int getFirstByteDeadlineBits() {
        return FIRST_BYTE_DEADLINE_BITS;
    }

    @Override
    public ReadGoal getTrackSyncGoal(int command, boolean mfm) {
        return mfm ? ReadGoal.MFM_SYNC : ReadGoal.FM_MARK_START;
    }

    @Override
    public boolean altersByteAtSync() {
        return true;
    }

    @Override
    public boolean isWrittenLiterally(int value, boolean afterCrc) {
        return afterCrc;
    }
}
