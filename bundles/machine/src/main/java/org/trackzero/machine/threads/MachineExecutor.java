package org.trackzero.machine.threads;

import java.util.function.Supplier;

/** Runs work on the thread that owns a machine. Any thread may use it. */
public interface MachineExecutor {
    /** How long to wait for a thread that is running the machine. */
    long TIMEOUT_SECONDS = 10;

    /** Runs work as the owner, after any queued changes, and waits for it. */
    <T> T call(Supplier<T> work);

    /**
     * Runs work as soon as no thread is running the machine, or now if this one is. It does not wait, and does nothing for
     * a machine that is never known to be free: queue the work too.
     */
    void runWhenFree(Runnable work);
}
