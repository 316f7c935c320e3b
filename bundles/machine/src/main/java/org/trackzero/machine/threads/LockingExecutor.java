package org.trackzero.machine.threads;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** For a machine that has no thread of its own: each caller runs it under a lock. */
public final class LockingExecutor implements MachineExecutor {
    private final ReentrantLock lock = new ReentrantLock(true);
    private final Queue<Runnable> deferred = new ConcurrentLinkedQueue<>();
    private final WorkQueue changes;

    /**
     * A program with one thread need not use {@link #call}. The lock then does not indicate whether the machine is
     * free.
     */
    private volatile boolean runWithoutLock;

    public LockingExecutor(WorkQueue changes) {
        this.changes = changes;
    }

    /** For the thread that is running the machine, with or without the lock. */
    public void applyChanges() {
        changes.requireOpen();
        if (!runWithoutLock && !lock.isHeldByCurrentThread()) {
            runWithoutLock = true;
        }
        changes.drain();
    }

    @Override
    public <T> T call(Supplier<T> work) {
        lock.lock();
        try {
            applyChanges();
            return work.get();
        } finally {
            unlock();
        }
    }

    @Override
    public void runWhenFree(Runnable work) {
        if (changes.isWorkingThread() || lock.isHeldByCurrentThread()) {
            work.run();
        } else if (!runWithoutLock) {
            deferred.add(work);
            runDeferred();
        }
    }

    private boolean tryLock() {
        return (!runWithoutLock || lock.isHeldByCurrentThread()) && lock.tryLock();
    }

    private void unlock() {
        lock.unlock();
        runDeferred();
    }

    /** If another thread has the lock, that thread calls this method when it unlocks. */
    private void runDeferred() {
        while (!deferred.isEmpty() && tryLock()) {
            try {
                Optional.ofNullable(deferred.poll()).ifPresent(Runnable::run);
            } finally {
                lock.unlock();
            }
        }
    }

    /** Runs work once the machine is free, or anyway after the timeout. */
    public void runEvenIfBusy(Runnable work) {
        boolean locked = tryLockWithTimeout();
        try {
            work.run();
        } finally {
            if (locked) {
                unlock();
            }
        }
    }

    /**
     * The interrupt status is preserved for the caller: returning early would eject the disks while another thread
     * writes to them.
     */
    private boolean tryLockWithTimeout() {
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(TIMEOUT_SECONDS);
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return lock.tryLock(end - System.nanoTime(), TimeUnit.NANOSECONDS);
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
