package org.trackzero.machine.threads;

import java.util.concurrent.TimeUnit;

/** Ticks in real time. Every wait ends early on {@link #wake}. Thread-safe. */
public final class TickTimer {
    /** In nanoseconds: half a frame of the guests, and long enough that the wake-up overhead is small. */
    public static final long TICK_NANOS = 10_000_000;

    /** A machine that lags by more than this does not catch up. */
    private static final long MAX_LAG_NANOS = 20 * TICK_NANOS;

    private long nextTick = System.nanoTime();
    private boolean woken;

    /** Waits for the next tick, and returns whether it is due. */
    public synchronized boolean awaitTick() {
        sleep(nextTick - System.nanoTime());
        return System.nanoTime() - nextTick >= 0;
    }

    /** As {@link #awaitTick}, and consumes the tick. */
    public synchronized boolean takeTick() {
        boolean due = awaitTick();
        if (due) {
            long now = System.nanoTime();
            nextTick = (now - nextTick > MAX_LAG_NANOS ? now : nextTick) + TICK_NANOS;
        }
        return due;
    }

    /** Waits while paused. It returns periodically, because not every change that is queued wakes it. */
    public synchronized void rest() {
        sleep(10 * TICK_NANOS);
        nextTick = System.nanoTime();
    }

    public synchronized void wake() {
        woken = true;
        notifyAll();
    }

    private void sleep(long nanos) {
        long end = System.nanoTime() + nanos;
        try {
            for (long remainingNanos = nanos; remainingNanos > 0 && !woken; remainingNanos = end - System.nanoTime()) {
                TimeUnit.NANOSECONDS.timedWait(this, remainingNanos);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        woken = false;
    }
}
