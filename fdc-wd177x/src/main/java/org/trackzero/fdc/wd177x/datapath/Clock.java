package org.trackzero.fdc.wd177x.datapath;

import org.trackzero.api.time.Time;

/** The chip's time, in nanoseconds. */
public final class Clock {
    /** The time up to which the chip has run. */
    public long now;

    /** The time at which the program's wait ends, unless an index pulse ends it. */
    public long wakeAt = Time.NEVER;

    Clock() {}
}
