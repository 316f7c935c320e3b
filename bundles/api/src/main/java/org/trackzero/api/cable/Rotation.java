package org.trackzero.api.cable;

import org.trackzero.api.disk.Track;
import org.trackzero.api.time.Time;

/**
 * The motion of a spindle. By default it is at the index at time zero, and never drifts. Immutable. Instants are in
 * nanoseconds.
 */
public final class Rotation {
    public static final Rotation RPM_300 = ofRpm(300);

    private static final long NANOS_PER_THOUSAND_MINUTES = 60_000 * Time.SECOND;
    private static final double RADIANS = 2 * Math.PI / Track.TURN;

    private final long milliRpm;
    private final long wholeNanos;
    private final long remainder;
    private final double nanosPerAngle;
    private final double turnsPerNano;
    private final double wobble;

    // Progress is the instant at which a constant-speed spindle would reach the same position. Spin-up is linear.
    private final long startAt;
    private final long startProgress;
    private final double startSpeed;
    private final long steadyFrom;
    /** The offset of the progress behind the time, once the speed is constant. */
    private final long lag;

    private Rotation(long milliRpm, double wobble, long startAt, long startProgress, double startSpeed, long ramp) {
        this.milliRpm = milliRpm;
        wholeNanos = NANOS_PER_THOUSAND_MINUTES / milliRpm;
        remainder = NANOS_PER_THOUSAND_MINUTES % milliRpm;
        nanosPerAngle = (double) NANOS_PER_THOUSAND_MINUTES / milliRpm / Track.TURN;
        turnsPerNano = (double) milliRpm / NANOS_PER_THOUSAND_MINUTES;
        this.wobble = wobble;
        this.startAt = startAt;
        this.startProgress = startProgress;
        this.startSpeed = startSpeed;
        steadyFrom = startAt + ramp;
        lag = steadyFrom - startProgress - Math.round(ramp * (1 + startSpeed) / 2);
    }

    /** A speed of 100 to 1,000 rpm, with a resolution of 0.001 rpm. */
    public static Rotation ofRpm(double rpm) {
        if (!(rpm >= 100 && rpm <= 1000)) {
            throw new IllegalArgumentException("the spindle speed must be 100 to 1000 rpm, not " + rpm);
        }
        return new Rotation(Math.round(rpm * 1000), 0, 0, 0, 1, 0);
    }

    /**
     * Returns a copy whose speed varies within each revolution. The period of a revolution is unchanged.
     *
     * @param fraction the maximum relative change in a cell's duration, from 0 to 0.5
     */
    public Rotation wobbling(double fraction) {
        if (!(fraction >= 0 && fraction <= 0.5)) {
            throw new IllegalArgumentException("the speed wobble must be a fraction from 0 to 0.5, not " + fraction);
        }
        return new Rotation(milliRpm, fraction, startAt, startProgress, startSpeed, steadyFrom - startAt);
    }

    /**
     * The same spindle, started from a position at an instant. It accelerates linearly to its full speed.
     *
     * @param turns the position, as {@link #turnsAt} gives it
     * @param speed at that instant, from 0 to 1 times the full speed
     * @param ramp the nanoseconds until it has the full speed
     */
    public Rotation startedAt(long instant, double turns, double speed, long ramp) {
        if (!(speed >= 0 && speed <= 1) || ramp < 0 || !Double.isFinite(turns)) {
            throw new IllegalArgumentException("invalid spin-up: speed " + speed + " (expected 0 to 1), ramp " + ramp
                    + " ns (expected 0 or more), turns " + turns + " (expected a finite number)");
        }
        long turn = (long) Math.floor(turns);
        long progress = plainStartOf(turn) + Math.round((turns - turn) * Track.TURN * nanosPerAngle);
        return new Rotation(milliRpm, wobble, instant, progress, speed, ramp);
    }

    /** The full speed. */
    public double rpm() {
        return milliRpm / 1000.0;
    }

    /** The nanoseconds that one unit of angle takes to pass the head, on average and at the full speed. */
    public double nanosPerAngle() {
        return nanosPerAngle;
    }

    /** The instant from which it has the full speed. */
    public long steadyFrom() {
        return steadyFrom;
    }

    /** The speed at an instant as a fraction of the full speed, ignoring wobble. */
    public double speedAt(long instant) {
        return instant >= steadyFrom || instant < startAt
                ? 1
                : startSpeed + (1 - startSpeed) * (instant - startAt) / (steadyFrom - startAt);
    }

    /** Whether every unit of angle takes {@link #nanosPerAngle} throughout a revolution. */
    public boolean isEvenIn(long turn) {
        return wobble == 0 && (steadyFrom == startAt || plainStartOf(turn) + lag >= steadyFrom);
    }

    private long plainStartOf(long turn) {
        return turn * wholeNanos + (remainder == 0 ? 0 : turn * remainder / milliRpm);
    }

    private long progressAt(long instant) {
        if (instant >= steadyFrom) {
            return instant - lag;
        }
        long since = instant - startAt;
        return startProgress + (since < 0 ? since : (long) (since * (startSpeed + speedAt(instant)) / 2));
    }

    private long instantOf(long progress) {
        if (progress + lag >= steadyFrom) {
            return progress + lag;
        }
        long way = progress - startProgress;
        if (way <= 0) {
            return startAt + way;
        }
        double reached = Math.sqrt(startSpeed * startSpeed + 2 * (1 - startSpeed) * way / (steadyFrom - startAt));
        return startAt + (long) Math.ceil(2 * way / (startSpeed + reached));
    }

    /** The instant at which revolution number {@code turn} begins. */
    public long startOf(long turn) {
        return instantOf(plainStartOf(turn));
    }

    /** The instant at which an angle of a revolution passes the head. */
    public long instantAt(long turn, double angle) {
        return instantOf(plainStartOf(turn) + (long) (delayed(angle) * nanosPerAngle + 0.5));
    }

    /** The angle that a constant-speed spindle has reached when the wobbling one reaches {@code angle}. */
    private double delayed(double angle) {
        return wobble == 0 ? angle : angle + wobble * Sine.of(angle * RADIANS) * (1 / RADIANS);
    }

    /** The number of the revolution that is in progress at {@code instant}. */
    public long turnAt(long instant) {
        long turn = (long) (progressAt(instant) * turnsPerNano) + 1;
        while (startOf(turn) > instant) {
            turn--;
        }
        return turn;
    }

    /** The position at {@code instant} in fractional revolutions, ignoring wobble. */
    public double turnsAt(long instant) {
        long turn = turnAt(instant);
        return turn + evenAngle(instant, turn) / Track.TURN;
    }

    private double evenAngle(long instant, long turn) {
        return Math.max(0, progressAt(instant) - plainStartOf(turn)) / nanosPerAngle;
    }

    /** The angle under the head at an instant. */
    public double angleAt(long instant) {
        double even = evenAngle(instant, turnAt(instant));
        double angle = even;
        for (int round = 0; wobble != 0 && round < 6; round++) {
            angle -= (delayed(angle) - even) / (1 + wobble * Sine.of(angle * RADIANS + Math.PI / 2));
        }
        return Math.clamp(angle, 0, Math.nextDown((double) Track.TURN));
    }
}
