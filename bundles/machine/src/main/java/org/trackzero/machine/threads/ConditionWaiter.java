package org.trackzero.machine.threads;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Blocks threads until a condition holds. Any thread may use it. */
public final class ConditionWaiter {
    /** Makes the waiting threads test their conditions again. */
    public synchronized void signalAll() {
        notifyAll();
    }

    /**
     * The interrupt status is preserved for the caller, because returning early would remove a part that is only being
     * updated.
     */
    public synchronized void await(BooleanSupplier condition, long timeoutNanos) {
        long end = System.nanoTime() + timeoutNanos;
        boolean interrupted = false;
        while (!condition.getAsBoolean() && end - System.nanoTime() > 0) {
            try {
                TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
