package org.trackzero.machine;

import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.host.Host;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.time.Time;
import org.trackzero.machine.threads.TickTimer;

/**
 * Synchronizes a machine's emulated time with real time. It is initially paused: time advances only inside a command,
 * unthrottled. The speed changes the real time of events, and never the events themselves. Thread-safe.
 */
public final class SpeedThrottle {
    /** A hundredth of real time, at which a sector takes about a second to pass. */
    public static final double MIN_SPEED = 0.01;

    public static final double UNTHROTTLED = Double.POSITIVE_INFINITY;

    private final Assembly machine;
    private final Host host;
    private final Consumer<String> warnings;
    private final TickTimer tickTimer = new TickTimer();
    private volatile LongConsumer timeAdvancer;
    private volatile boolean running;
    private volatile boolean scripted;
    private volatile double speed = 1;
    private @Nullable Thread runner;

    /** The end of the current tick, in emulated time. It is confined to the emulation thread. */
    private long tickEnd;

    SpeedThrottle(Assembly machine, Consumer<String> warnings) {
        this.machine = machine;
        this.warnings = warnings;
        host = machine.host.part();
        timeAdvancer = nanos -> host.runUntil(host.now() + nanos);
    }

    /**
     * Runs the machine continuously on a background thread, while commands and changes are still accepted.
     *
     * @throws BadInputException if the host has a thread of its own, and so controls its own speed
     */
    public synchronized void go() {
        if (host.runsItself()) {
            throw new BadInputException("the speed cannot be set, because this host runs on its own thread");
        }
        running = true;
        if (runner == null && !scripted) {
            runner = new Thread(this::runContinuously, "trackzero-go");
            runner.setDaemon(true);
            runner.start();
        }
        tickTimer.wake();
    }

    /** Stops the continuous run. Time then advances only inside a command. */
    public void pause() {
        running = false;
        tickTimer.wake();
    }

    public boolean isRunning() {
        return running;
    }

    /** Returns the speed as a multiple of real time. */
    public double speed() {
        return speed;
    }

    /**
     * Sets the multiple of real time.
     *
     * @throws BadInputException if it is less than {@link #MIN_SPEED}
     */
    public void setSpeed(double multiple) {
        if (!(multiple >= MIN_SPEED)) {
            throw new BadInputException(
                    "the speed must be at least " + MIN_SPEED + " times real time, not " + multiple);
        }
        speed = multiple;
    }

    /**
     * From now on only a scenario advances the time, and it blocks while the machine is paused. Call it before
     * {@link #go}.
     */
    public void followScenario() {
        scripted = true;
    }

    public boolean followsScenario() {
        return scripted;
    }

    /**
     * Sets the callback that advances time by a number of nanoseconds in a continuous run, for a {@code Player} with
     * scheduled commands.
     */
    public void passTimeWith(LongConsumer action) {
        timeAdvancer = action;
    }

    /**
     * Requests that the queued changes be applied soon, even while no thread runs the machine. They may be applied on
     * the calling thread.
     */
    public void attend() {
        tickTimer.wake();
        if (!host.runsItself()) {
            machine.lockingExecutor.runWhenFree(machine.changes::drain);
        }
    }

    /**
     * Returns the instant up to which the emulation thread may advance now. It may first wait for real time. If it
     * returns the current instant, apply the queued changes and call it again.
     */
    public long allowance() {
        return running || scripted ? awaitTickEnd() : Time.NEVER;
    }

    private long awaitTickEnd() {
        long now = host.now();
        double multiple = speed;
        long tickNanos = multiple == UNTHROTTLED
                ? TickTimer.TICK_NANOS
                : (long) Math.min(TickTimer.TICK_NANOS * multiple, Time.SECOND);
        if (!running) {
            tickTimer.rest();
            return now;
        }
        if (now < tickEnd && now >= tickEnd - tickNanos) {
            return tickEnd;
        }
        if (multiple != UNTHROTTLED && !tickTimer.takeTick()) {
            return now;
        }
        // The overshoot of an instruction past the previous tick is deducted from this one.
        tickEnd = (now >= tickEnd && now < tickEnd + tickNanos ? tickEnd : now) + tickNanos;
        return tickEnd;
    }

    private void runContinuously() {
        try {
            while (shouldKeepRunning()) {
                // The wait is outside the machine's lock, so that commands need not queue for it.
                if (speed == UNTHROTTLED || tickTimer.awaitTick()) {
                    runOneTick();
                }
            }
        } catch (MachineClosedException e) {
            running = false;
        }
    }

    private synchronized boolean shouldKeepRunning() {
        if (!running || scripted) {
            runner = null;
        }
        return runner != null;
    }

    private void runOneTick() {
        try {
            machine.lockingExecutor.call(() -> {
                long until = allowance();
                if (until != Time.NEVER) {
                    timeAdvancer.accept(until - host.now());
                }
                return until;
            });
        } catch (MachineClosedException e) {
            throw e;
        } catch (RuntimeException e) {
            running = false;
            warnings.accept("paused: " + e.getMessage());
        }
    }
}
