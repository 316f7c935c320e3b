package org.trackzero.api.host;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.bus.Ram;
import org.trackzero.api.part.Part;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Time;

/**
 * A host whose processor does not run: it keeps the time and the RAM, and external code drives its bus. It is confined
 * to the emulation thread, and instants are in nanoseconds that never decrease.
 */
public abstract class HaltedHost implements Host {
    private static final int STATE_VERSION = 1;

    /** The floppy subsystem. */
    protected final Backplane backplane;

    private final Deadline deadline;
    private final Ram ram;
    private long now;

    /** Starts at time zero, with RAM from address 0 that is all zeros. */
    protected HaltedHost(Backplane backplane, int ramBytes) {
        this.backplane = backplane;
        deadline = backplane.deadline();
        ram = new Ram(ramBytes);
    }

    @Override
    public final long now() {
        return now;
    }

    @Override
    public void runUntil(long instant) {
        if (instant >= now) {
            // A listener that calls now() gets the instant of the event that it is handling.
            for (long due = deadline.due(); due <= instant && due != Time.NEVER; due = deadline.due()) {
                now = Math.max(now, due);
                backplane.runUntil(now);
            }
            now = instant;
        }
    }

    @Override
    public final Memory memory() {
        return ram;
    }

    @Override
    public void reset() {
        backplane.reset(now);
    }

    /** Writes the time and the RAM. A subclass with state of its own calls this first, and likewise {@link #load}. */
    @Override
    public void save(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        out.writeLong(now);
        ram.save(out);
    }

    @Override
    public void load(DataInput in) throws IOException {
        Part.expectVersion(in, STATE_VERSION);
        now = in.readLong();
        ram.load(in);
    }
}
