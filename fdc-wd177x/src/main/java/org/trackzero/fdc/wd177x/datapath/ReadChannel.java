package org.trackzero.fdc.wd177x.datapath;

import org.trackzero.api.disk.Encoding;
import org.trackzero.api.time.Time;
import org.trackzero.codec.channel.DataSeparator;
import org.trackzero.codec.channel.ReadGoal;

/**
 * Transfers cells from the disk to the program. A method that reads sets the program's wake-up time.
 *
 * <p>A real chip delays a cell by about five bits when it writes and by three when it reads. Here a track's angles are
 * those at which Write Track would have written its bytes, so all eight bits of delay apply to reading.
 */
public final class ReadChannel {
    private static final int READ_DELAY_WORDS = 8;
    /** The last byte of Read Track may lack one cell, and a margin of half a cell. */
    private static final double LAST_BYTE_TOLERANCE_BITS = 0.75;

    final DataSeparator separator;

    /** Fixed when reading starts, so that a change of density cannot move time backwards. */
    long delayNanos;

    private final Clock clock;
    private final Timing timing;
    private final Inputs inputs;
    private final Pins pins;
    private final DrivePort port;
    private final Causes causes;

    ReadChannel(DataPath path) {
        clock = path.clock;
        timing = path.timing;
        inputs = path.inputs;
        pins = path.pins;
        port = path.port;
        causes = path.causes;
        separator = new DataSeparator(port);
    }

    public boolean isMfm() {
        return inputs.isMfm();
    }

    Encoding getEncoding() {
        return inputs.getEncoding();
    }

    /** Starts with the cell that the program would have read {@code historyNanos} ago. */
    void start(long historyNanos) {
        causes.recordDiskAccess();
        delayNanos = timing.words(READ_DELAY_WORDS);
        separator.start(Math.max(0, clock.now - delayNanos - historyNanos), inputs.getEncoding());
    }

    /** Starts at the edge of the index pulse that the program has just detected. */
    public void startAtIndex() {
        start(port.indexDelay() - timing.words(READ_DELAY_WORDS));
    }

    public void stop() {
        separator.stop();
        pins.lower(Pins.READ_GATE);
    }

    /**
     * Whether the cells that the program waits for, except one, had passed the head by the index pulse just detected.
     */
    public boolean wasReadBeforeIndex() {
        return delayNanos > 0
                && clock.wakeAt - delayNanos <= clock.now - port.indexDelay() + timing.bits(LAST_BYTE_TOLERANCE_BITS);
    }

    public void readCells(int cellCount) {
        setWakeTime(separator.read(cellCount));
    }

    /** Reads until {@code goal} is met or {@link #getCellCount} reaches {@code limit}. */
    public void readUntil(ReadGoal goal, long limit) {
        setWakeTime(separator.readUntil(goal, limit));
    }

    /** Continues a long search that woke before its end, and returns whether there was one. */
    public boolean continueUnfinishedRead() {
        boolean unfinished = separator.isReading() && !separator.isFinished();
        if (unfinished) {
            setWakeTime(separator.carryOn());
        }
        return unfinished;
    }

    /** Plans the rest of an interrupted read. */
    void resume() {
        setWakeTime(separator.resume(inputs.getEncoding()));
    }

    private void setWakeTime(long timeAtHead) {
        clock.wakeAt = timeAtHead == Time.NEVER ? timeAtHead : timeAtHead + delayNanos;
    }

    /** The cells since reading started. */
    public long getCellCount() {
        return separator.count();
    }

    /** The last 32 cells, the latest in bit 0. */
    public int getRecentCells() {
        return (int) separator.recent();
    }
}
