package org.trackzero.fdc.wd177x.model;

import org.trackzero.codec.Marks;
import org.trackzero.codec.channel.ReadGoal;

/**
 * The FD1771, whose microcode is not known. It follows the flow charts of its data sheet, in which a branch takes no time,
 * and it ignores commands while it is busy.
 */
public record DataSheetModel() implements ProgramModel {
    private static final double TYPE_ONE_DECODE_DELAY_BITS = 11.25;
    private static final double TRANSFER_DECODE_DELAY_BITS = 8;
    private static final int DIRECTION_SETUP_MICROS = 24;
    /** The data sheet specifies about 400 us for a step while TEST is asserted. */
    private static final int TEST_STEP_BITS = 100;
    /** The first byte is accepted until the write gate opens. */
    private static final int FIRST_BYTE_DEADLINE_BITS = 11 * Byte.SIZE;

    private static final DataMarkGap GAP = new DataMarkGap(0, 27);

    @Override
    public double getWordNanos(double bitNanos) {
        return 0;
    }

    @Override
    public long getCommitTime(long writeTime, double bitNanos) {
        return writeTime;
    }

    @Override
    public long getByteBoundary(long time, double bitNanos) {
        return time;
    }

    @Override
    public long getTimerExpiry(long startTime, int tickCount, double tickNanos) {
        return startTime + Math.round(tickCount * tickNanos);
    }

    @Override
    public double getDecodeDelayBits(int command) {
        return Commands.isTypeOne(command) ? TYPE_ONE_DECODE_DELAY_BITS : TRANSFER_DECODE_DELAY_BITS;
    }

    @Override
    public BusyWrite getBusyWriteEffect(boolean decoding) {
        return decoding ? BusyWrite.RESTARTS : BusyWrite.IGNORED;
    }

    @Override
    public boolean acceptsForceInterrupt(boolean polling) {
        return true;
    }

    @Override
    public boolean retriggersImmediateInterrupt(long halfBitIndex) {
        return false;
    }

    @Override
    public int getTicksBeforeStepPulse() {
        return 0;
    }

    @Override
    public int getDirectionSetupMicros() {
        return DIRECTION_SETUP_MICROS;
    }

    @Override
    public int getTestStepBits() {
        return TEST_STEP_BITS;
    }

    @Override
    public int getSearchSkipCells() {
        return 0;
    }

    @Override
    public boolean isIdMark(int mark) {
        return mark == Marks.ID;
    }

    @Override
    public DataMarkGap getDataMarkGap(boolean mfm) {
        return GAP;
    }

    /** A guest that polls BUSY must still get the sixth byte. */
    @Override
    public int getReadAddressHoldBits() {
        return Byte.SIZE;
    }

    @Override
    public int getFirstByteDeadlineBits() {
        return FIRST_BYTE_DEADLINE_BITS;
    }

    @Override
    public ReadGoal getTrackSyncGoal(int command, boolean mfm) {
        return Commands.ignoresSync(command) ? ReadGoal.NOTHING : ReadGoal.FM_SYNC;
    }

    @Override
    public boolean altersByteAtSync() {
        return false;
    }

    /** It has no MFM syncs. After a CRC only another 0xF7 is literal, as in MAME. */
    @Override
    public boolean isWrittenLiterally(int value, boolean afterCrc) {
        return value == FormatBytes.SYNC_A1 || value == FormatBytes.SYNC_C2 || (afterCrc && value == FormatBytes.CRC);
    }
}
