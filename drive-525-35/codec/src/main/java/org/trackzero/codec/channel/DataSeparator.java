package org.trackzero.codec.channel;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.api.cable.PulseReader;
import org.trackzero.api.cable.Signal;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.time.Time;
import org.trackzero.codec.CellCode;

/**
 * Turns a drive's signal into cells, through a phase-locked loop. Nothing ticks: a controller plans a read, is told the
 * instant at which it ends, and sleeps until then. Reading allocates nothing, once a track has been searched.
 *
 * <ol>
 *   <li>{@link #start}, and plan with {@link #readUntil}, {@link #read} or {@link #readBytes}.
 *   <li>At the instant that was given, if it is not {@link #isFinished finished}, {@link #carryOn} and sleep again.
 *   <li>Else look at {@link #recent} or {@link #data}, and plan the next read or {@link #stop}.
 * </ol>
 *
 * <p>Planning reads ahead, which has no effect. Before the signal, the encoding or the clock changes, call
 * {@link #interrupt}, which keeps only what has passed the head; afterwards {@link #resume} plans the rest again. It belongs
 * to the emulation thread.
 */
public final class DataSeparator {
    /** A read that only its goal ends. */
    public static final long UNLIMITED = Long.MAX_VALUE;

    /** How far to read ahead at one go, on a track that may never meet the goal. */
    private static final long HORIZON = 200 * Time.MILLISECOND;

    /** The same through the loop, which is slow, and wasted if the search is called off. */
    private static final long LOOP_HORIZON = 4 * Time.MILLISECOND;

    private final Channel channel;
    private final Pll loop = new Pll();
    private final ReadPosition committed = new ReadPosition();
    private final ReadPosition ahead = new ReadPosition();
    private final SpanReader span = new SpanReader();
    private final PulseReader pulses = new PulseReader();
    private Signal signal = Signal.NONE;
    private long readableFrom;
    private Encoding encoding = Encoding.MFM;
    private boolean reading;
    private ReadGoal goal = ReadGoal.NOTHING;
    private long lastCell;
    private boolean finished;
    private long loopLimit = Time.NEVER;

    /** It is not reading at first. */
    public DataSeparator(Channel channel) {
        this.channel = channel;
        loop.tuneTo(channel, encoding);
    }

    /** Begins to listen, with no cells behind it. A {@link #read} must follow. */
    public void start(long now, Encoding next) {
        ahead.time = now;
        ahead.recent = 0;
        ahead.count = 0;
        ahead.centreLoop();
        tuneIn(next);
    }

    /** Ends any read. */
    public void stop() {
        reading = false;
    }

    /** Whether a read has been planned since the last {@link #stop}. */
    public boolean isReading() {
        return reading;
    }

    /** Plans to read {@code count} more cells, and returns when they end. */
    public long read(int count) {
        return readUntil(ReadGoal.NOTHING, ahead.count + count);
    }

    /** Plans to read more bytes, and stores each with the instant at which it ends. The arrays fill from 0. */
    public void readBytes(byte[] bytes, long[] ends, int count) {
        committed.copy(ahead);
        reading = true;
        goal = ReadGoal.NOTHING;
        finished = true;
        int done = 0;
        while (done < count) {
            done += span.takeBytes(ahead, bytes, ends, done, count);
            for (; done < count && endsBefore(CellCode.CELLS_PER_BYTE, span.loopUntil()); done++) {
                loop.read(ahead, pulses, CellCode.CELLS_PER_BYTE);
                bytes[done] = (byte) data();
                ends[done] = ahead.time;
            }
            if (done < count) {
                // Near the end of a span it goes a byte at a time.
                lastCell = ahead.count + CellCode.CELLS_PER_BYTE;
                advance(Time.NEVER);
                bytes[done] = (byte) data();
                ends[done++] = ahead.time;
            }
        }
        lastCell = ahead.count;
    }

    /**
     * Discards the last cells of {@link #readBytes}, so that it ends with the byte under the head. {@link #interrupt}
     * must follow.
     */
    public void shorten(int cells) {
        lastCell -= cells;
    }

    /** Plans to read until a goal is met or {@link #count()} reaches a limit, and returns when to wake. That is
     * {@link Time#NEVER} if only a change of signal can end it.
     */
    public long readUntil(ReadGoal expected, long limit) {
        reading = true;
        goal = expected;
        lastCell = limit;
        return carryOn();
    }

    /** Whether the read is over. A search with no limit wakes periodically, so that planning it takes bounded time. */
    public boolean isFinished() {
        return finished;
    }

    /** Plans more of a read that is not finished, and returns when to wake. */
    public long carryOn() {
        committed.copy(ahead);
        return plan();
    }

    /** The cells just read, the latest in bit 0. */
    public long recent() {
        return ahead.recent;
    }

    /** The data bits of the last sixteen cells. */
    public int data() {
        return CellCode.data((int) ahead.recent);
    }

    /** Cells since {@link #start}. */
    public long count() {
        return ahead.count;
    }

    /** Keeps what had been read by an instant, and drops the rest. */
    public void interrupt(long now) {
        ahead.copy(committed);
        span.forget();
        // One nanosecond short: a cell that ends now belongs to a wake-up that has not been acted on.
        advance(now - 1);
        committed.copy(ahead);
    }

    /**
     * Resumes the read, on whatever the cable now carries, and returns when to wake. A search for a mark continues for
     * that of the new encoding.
     */
    public long resume(Encoding next) {
        ahead.copy(committed);
        goal = goal.in(next);
        tuneIn(next);
        return plan();
    }

    private void tuneIn(Encoding next) {
        if (loop.tuneTo(channel, next)) {
            ahead.correction = 0;
            committed.correction = 0;
        }
        encoding = next;
        signal = channel.signal();
        readableFrom = signal.turning() ? channel.cable().readableFrom() : Time.NEVER;
        span.forget();
    }

    private long plan() {
        // Without pulses, the cells can meet a goal only as the last ones that were read drain away.
        boolean cannotMatch = lastCell == UNLIMITED && ahead.recent == 0 && (!signal.turning() || seeksMarkInNoise());
        loopLimit = lastCell == UNLIMITED ? ahead.time + LOOP_HORIZON : Time.NEVER;
        finished = !cannotMatch && advance(lastCell == UNLIMITED ? ahead.time + HORIZON : Time.NEVER);
        loopLimit = Time.NEVER;
        return cannotMatch ? Time.NEVER : ahead.time;
    }

    /** A blank track's noise comes in bursts that are shorter than a mark, so there is no need to listen to it. */
    private boolean seeksMarkInNoise() {
        return (goal.isMark() || goal.isZeros()) && signal.track().equals(Track.BLANK);
    }

    /**
     * Reads until the read is finished, and returns whether it is; or until the next cell would end after an instant.
     */
    private boolean advance(long stopAt) {
        while (ahead.count < lastCell) {
            if (!readSome(stopAt)) {
                return false;
            }
            if (goal.isMet(ahead.recent)) {
                break;
            }
        }
        return true;
    }

    private boolean readSome(long stopAt) {
        if (ahead.time < readableFrom) {
            return coast(stopAt);
        }
        if (!span.covers(ahead)) {
            span.find(signal, ahead.time, channel.cellNanos(encoding), channel.lockRange());
            if (span.isEven()) {
                ahead.centreLoop();
            } else {
                pulses.seek(signal, ahead.time);
            }
        }
        return span.isEven()
                ? span.readTowards(goal, ahead, lastCell - ahead.count, stopAt)
                : readThroughLoop(Math.min(stopAt, loopLimit));
    }

    private boolean readThroughLoop(long stopAt) {
        if (loop.windowEnd(ahead) > stopAt) {
            return false;
        }
        int expected = goal.soonest(ahead.recent, (int) Math.min(Pll.MAX_AT_ONCE, lastCell - ahead.count));
        loop.read(ahead, pulses, endsBefore(expected, Math.min(stopAt, span.loopUntil())) ? expected : 1);
        return true;
    }

    /** Whether {@code cells} windows are certain to end before an instant, however the loop lengthens them. */
    private boolean endsBefore(int cells, long instant) {
        return ahead.time + 2L * cells * loop.window(ahead) < instant;
    }

    /** With no pulses the loop runs free. Once nothing is left in the shift register, that is only arithmetic. */
    private boolean coast(long stopAt) {
        if (loop.windowEnd(ahead) > stopAt) {
            return false;
        }
        loop.empty(ahead, 1);
        if (ahead.recent == 0) {
            long windows = Math.max(0, Math.min(stopAt, readableFrom) - ahead.time) / loop.window(ahead);
            loop.empty(ahead, Math.min(windows, lastCell - ahead.count));
        }
        return true;
    }

    /** Saves its state. If it is reading, call this between {@link #interrupt} and {@link #resume}. */
    public void save(DataOutput out) throws IOException {
        out.writeBoolean(reading);
        if (reading) {
            out.writeUTF(goal.name());
            out.writeLong(lastCell);
            committed.save(out);
        }
    }

    /** Loads what {@link #save} wrote. If it was reading, {@link #resume} must follow. */
    public void load(DataInput in, Encoding next) throws IOException {
        encoding = next;
        loop.tuneTo(channel, encoding);
        reading = in.readBoolean();
        if (reading) {
            goal = goalNamed(in.readUTF());
            lastCell = in.readLong();
            committed.load(in);
        }
    }

    private static ReadGoal goalNamed(String name) throws IOException {
        try {
            return ReadGoal.valueOf(name);
        } catch (IllegalArgumentException e) {
            throw new IOException("the data separator has no goal called " + name, e);
        }
    }
}
