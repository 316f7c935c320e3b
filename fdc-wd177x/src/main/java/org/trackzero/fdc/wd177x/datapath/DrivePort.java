package org.trackzero.fdc.wd177x.datapath;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.Cable;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.cable.Signal;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.time.Time;
import org.trackzero.codec.channel.Channel;

/** The chip's end of the cable, and the counter of index pulses that all its time-outs use. */
public final class DrivePort implements Channel {
    /** The delay from the edge of an index pulse to its detection by the program, in words. */
    private static final int INDEX_WORDS = 2;

    private final Timing timing;
    private final Inputs inputs;
    private Cable cable = new Ribbon();
    private @Nullable Signal signal;
    private boolean counting;
    private int indexPulses;
    private long nextEdge = Time.NEVER;
    private long nextIndex = Time.NEVER;

    DrivePort(Timing timing, Inputs inputs) {
        this.timing = timing;
        this.inputs = inputs;
    }

    /**
     * An external separator is assumed to be ideal. The FD1771's data sheet allows its clock period to fall from 4 to
     * 2.5 us.
     */
    @Override
    public double lockRange() {
        return inputs.is(Inputs.Pin.EXTERNAL_SEPARATOR) ? 1 - 2.5 / 4 : Channel.super.lockRange();
    }

    @Override
    public double cellNanos(Encoding encoding) {
        return timing.cell(encoding == Encoding.MFM);
    }

    @Override
    public Cable cable() {
        return cable;
    }

    /** Connects {@code next}, or an empty ribbon if it is null. */
    public void use(@Nullable Cable next) {
        cable = next == null ? new Ribbon() : next;
    }

    /** Fetched lazily, so that a seek does not generate every track that it crosses. */
    @Override
    public Signal signal() {
        if (signal == null) {
            signal = cable.signal();
        }
        return signal;
    }

    /** The chip has written on the track, so the drive has a new signal with the same index pulses. */
    void invalidateSignal() {
        signal = null;
    }

    /** Invalidates the cached signal. The count continues with the index pulses of the new signal. */
    public void refresh(long now) {
        signal = null;
        if (nextEdge > now) {
            scheduleIndex(now);
        }
    }

    /** Reads the FD1771's DINT. */
    public boolean isFormatInhibited() {
        return inputs.is(Inputs.Pin.FORMAT_INHIBIT);
    }

    public boolean ready(long now) {
        return now >= cable.readyFrom();
    }

    public void countIndexPulses(long now) {
        indexPulses = 0;
        if (!counting) {
            counting = true;
            scheduleIndex(now);
        }
    }

    public void stopCounting() {
        counting = false;
        nextEdge = Time.NEVER;
        nextIndex = Time.NEVER;
    }

    /** The time at which the program detects the next index pulse. */
    public long nextIndex() {
        return nextIndex;
    }

    public int indexPulses() {
        return indexPulses;
    }

    public void indexPassed(long now) {
        indexPulses++;
        scheduleIndex(now);
    }

    private void scheduleIndex(long now) {
        nextEdge = counting ? signal().nextIndex(now) : Time.NEVER;
        nextIndex = nextEdge == Time.NEVER ? nextEdge : nextEdge + indexDelay();
    }

    public long indexDelay() {
        return timing.words(INDEX_WORDS);
    }

    void save(DataOutput out) throws IOException {
        out.writeBoolean(counting);
        out.writeInt(indexPulses);
        out.writeLong(nextIndex);
        out.writeLong(nextEdge);
    }

    void load(DataInput in, int version) throws IOException {
        counting = in.readBoolean();
        indexPulses = in.readInt();
        nextIndex = in.readLong();
        nextEdge = version > 1 ? in.readLong() : nextIndex;
        signal = null;
    }
}
