package org.trackzero.drive;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.api.cable.Rotation;
import org.trackzero.api.disk.Track;

/** A spindle that gains speed evenly, and loses it at the same rate. An ideal one never stops, so its angle follows from the time. */
final class Spindle {
    private final Rotation plain;
    private final long spinUp;
    private Rotation rotation;

    // The last start or stop: when, where in revolutions, at what fraction of the full speed, and how long a start
    // takes.
    private long since;
    private double turns;
    private double speed;
    private long ramp;

    Spindle(Rotation plain, long spinUp) {
        this.plain = plain;
        this.spinUp = spinUp;
        rotation = plain;
    }

    Rotation rotation() {
        return rotation;
    }

    long spinUp() {
        return spinUp;
    }

    void start(long now) {
        if (spinUp > 0) {
            double left = Math.max(0, speed - (double) (now - since) / spinUp);
            double coasted = (speed * speed - left * left) / 2 * spinUp / (plain.nanosPerAngle() * Track.TURN);
            follow(now, turns + coasted, left, Math.round((1 - left) * spinUp));
        }
    }

    void stop(long now) {
        if (spinUp > 0) {
            follow(now, rotation.turnsAt(now), rotation.speedAt(now), 0);
        }
    }

    void takeOver(Rotation old, long now) {
        double fraction = spinUp == 0 ? 1 : old.speedAt(now);
        follow(now, old.turnsAt(now), fraction, Math.round((1 - fraction) * spinUp));
    }

    private void follow(long now, double position, double fraction, long nanos) {
        since = now;
        turns = position;
        speed = fraction;
        ramp = nanos;
        rotation = plain.startedAt(since, turns, speed, ramp);
    }

    void save(DataOutput out) throws IOException {
        out.writeLong(since);
        out.writeDouble(turns);
        out.writeDouble(speed);
        out.writeLong(ramp);
    }

    /** In version 1 every spindle was at the index at time zero. */
    void load(DataInput in, int version) throws IOException {
        try {
            if (version == 1) {
                follow(0, 0, 0, 0);
            } else {
                follow(in.readLong(), in.readDouble(), in.readDouble(), in.readLong());
            }
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
