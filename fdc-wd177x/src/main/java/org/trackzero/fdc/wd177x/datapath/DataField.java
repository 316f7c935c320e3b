package org.trackzero.fdc.wd177x.datapath;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.api.controller.RequestPlan;
import org.trackzero.api.wire.ByteRuns;
import org.trackzero.codec.CellCode;
import org.trackzero.codec.channel.DataSeparator;

/**
 * Delivers a sector's bytes to the data register. This is the hot path of a read, so the separator decodes a block of
 * bytes ahead. A byte has no effect before its delivery time.
 */
public final class DataField {
    private static final int MAX_BLOCK_BYTES = ByteRuns.LONGEST_RUN;

    private final Clock clock;
    private final ReadChannel input;
    private final Registers registers;
    private final DataSeparator separator;
    private final MarkDetector detector;
    private final byte[] bytes = new byte[MAX_BLOCK_BYTES];
    private final long[] endTimes = new long[MAX_BLOCK_BYTES];

    /** The number of bytes from the start of the current block to the end of the field. */
    private int remainingBytes;

    private int length;
    private int next;

    DataField(DataPath path) {
        clock = path.clock;
        input = path.input;
        registers = path.registers;
        separator = input.separator;
        detector = path.detector;
    }

    /** Call it after the data mark. The command next wakes when the CRC has been read. */
    public void begin(int size) {
        remainingBytes = size;
        clock.wakeAt = readNextBlock();
    }

    public void abandon() {
        remainingBytes = 0;
        length = 0;
        next = 0;
    }

    /** Whether the next wake-up delivers a data byte. */
    public boolean isNext() {
        return remainingBytes > 0;
    }

    /** Delivers one byte, and returns the next wake-up time. */
    public long deliver() {
        int index = next++;
        registers.commitPendingWrites(clock.now);
        registers.deliver(bytes[index] & 0xFF);
        return index + 1 < length ? endTimes[index + 1] + input.delayNanos : readNextBlock();
    }

    /** The delivery time of the last byte that has been read ahead. */
    public long runEnd() {
        // After a change of signal the block has one byte, and only clock.wakeAt has its time.
        return next + 1 < length ? endTimes[length - 1] + input.delayNanos : clock.wakeAt;
    }

    /** Copies the bytes that are due by {@code until}, as if the host read each immediately, and returns the count. */
    public int takeRun(long until, byte[] into, int offset) {
        if (until < clock.wakeAt) {
            return 0;
        }
        int end = length;
        while (end > next + 1 && endTimes[end - 1] + input.delayNanos > until) {
            end--;
        }
        int count = end - next;
        System.arraycopy(bytes, next, into, offset, count);
        clock.now = count == 1 ? clock.wakeAt : endTimes[end - 1] + input.delayNanos;
        skipServedBytes(count);
        return count;
    }

    /** Lists the bytes that have been read ahead. The time of the last one ends the plan. */
    public void planRequests(RequestPlan plan) {
        plan.count = length - next - 1;
        System.arraycopy(bytes, next, plan.bytes, 0, plan.count);
        long delayNanos = input.delayNanos;
        for (int index = 0; index <= plan.count; index++) {
            plan.times[index] = endTimes[next + index] + delayNanos;
        }
    }

    /** Continues after {@code count} bytes that the host has read in time. */
    public void skipServedBytes(int count) {
        next += count;
        registers.data = bytes[next - 1] & 0xFF;
        clock.wakeAt = next < length ? endTimes[next] + input.delayNanos : readNextBlock();
    }

    private long readNextBlock() {
        finishBlock();
        if (remainingBytes == 0) {
            return separator.read(2 * CellCode.CELLS_PER_BYTE) + input.delayNanos;
        }
        length = Math.min(MAX_BLOCK_BYTES, remainingBytes);
        separator.readBytes(bytes, endTimes, length);
        return endTimes[0] + input.delayNanos;
    }

    private void finishBlock() {
        detector.takeBytes(bytes, next);
        remainingBytes -= next;
        length = 0;
        next = 0;
    }

    /** Discards the read-ahead except the byte under the head. Call it before the separator is interrupted. */
    void interrupt() {
        if (remainingBytes > 0) {
            separator.shorten((length - next - 1) * CellCode.CELLS_PER_BYTE);
            finishBlock();
        }
    }

    /** Call it once the separator has planned that byte again. */
    void resume() {
        if (remainingBytes > 0) {
            length = 1;
            bytes[0] = (byte) separator.data();
        }
    }

    /** Call it only between {@link #interrupt} and {@link #resume}. */
    void save(DataOutput out) throws IOException {
        out.writeShort(remainingBytes);
    }

    void load(DataInput in) throws IOException {
        abandon();
        remainingBytes = in.readShort();
    }
}
