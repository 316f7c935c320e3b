package org.trackzero.media.files;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Runs saves in order, on a thread that exists only while there are some. Any thread may use it.
 *
 * <p>User callbacks never run on that thread while it is the worker, so one that blocks or calls {@code System.exit}
 * cannot stop a save.
 */
public final class SaveQueue {
    private static final Set<SaveQueue> BUSY_QUEUES = ConcurrentHashMap.newKeySet();
    private static final Set<Thread> NOTIFYING_THREADS = ConcurrentHashMap.newKeySet();

    private record Job(long sequence, Runnable save) {}

    private final SequencedMap<Object, Job> pending = new LinkedHashMap<>();
    private final List<Runnable> callbacks = new ArrayList<>();
    private @Nullable Thread worker;
    private long lastSubmitted;
    private long lastCompleted;
    private int waiterCount;

    /** Adds a save. It replaces one with the same {@code key} that has not started, and takes its position. */
    public synchronized void submit(Object key, Runnable save) {
        Job replaced = pending.get(key);
        pending.put(key, new Job(replaced == null ? ++lastSubmitted : replaced.sequence, save));
        startWorkerIfNeeded();
    }

    /** Runs {@code callback} now or, if a save is calling, after that save. */
    public void runCallback(Runnable callback) {
        synchronized (this) {
            if (Thread.currentThread().equals(worker)) {
                callbacks.add(callback);
                return;
            }
        }
        callback.run();
    }

    private void startWorkerIfNeeded() {
        if (worker == null && !pending.isEmpty()) {
            Thread thread = new Thread(this::runSaves, "trackzero-save");
            // The JVM must not exit in the middle of a save, even if a daemon thread requested it.
            thread.setDaemon(false);
            thread.setContextClassLoader(null);
            thread.start();
            worker = thread;
            BUSY_QUEUES.add(this);
        }
    }

    private void runSaves() {
        List<Runnable> unclaimed = List.of();
        try {
            for (Job job = takeJob(); job != null; job = unclaimed.isEmpty() ? takeJob() : null) {
                try {
                    job.save.run();
                } finally {
                    unclaimed = completeJob(job);
                }
            }
        } finally {
            retireWorker();
        }
        try {
            unclaimed.forEach(Runnable::run);
        } finally {
            NOTIFYING_THREADS.remove(Thread.currentThread());
        }
    }

    private synchronized @Nullable Job takeJob() {
        return pending.isEmpty() ? null : pending.pollFirstEntry().getValue();
    }

    /** A thread that waits for the save runs its callbacks itself, so that they have run when it returns. */
    private synchronized List<Runnable> completeJob(Job job) {
        lastCompleted = job.sequence;
        notifyAll();
        if (waiterCount > 0 || callbacks.isEmpty()) {
            return List.of();
        }
        NOTIFYING_THREADS.add(Thread.currentThread());
        return takeCallbacks();
    }

    private List<Runnable> takeCallbacks() {
        List<Runnable> taken = List.copyOf(callbacks);
        callbacks.clear();
        return taken;
    }

    private synchronized void retireWorker() {
        worker = null;
        startWorkerIfNeeded();
        if (worker == null) {
            BUSY_QUEUES.remove(this);
        }
    }

    /** Waits for the saves that were submitted before this call, and runs their callbacks. */
    public void await() {
        List<Runnable> claimed;
        synchronized (this) {
            waiterCount++;
            awaitSubmitted();
            waiterCount--;
            claimed = takeCallbacks();
        }
        claimed.forEach(Runnable::run);
    }

    /** An interrupt is kept for the caller, because returning early could lose writes. */
    private synchronized void awaitSubmitted() {
        long target = lastSubmitted;
        boolean interrupted = false;
        while (lastCompleted < target && !Thread.currentThread().equals(worker)) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Waits for the saves that were submitted to any queue of this process before this call. It runs no callback. */
    public static void awaitAll() {
        BUSY_QUEUES.forEach(SaveQueue::awaitSubmitted);
    }

    /** Waits up to {@code timeout} for each thread that is running callbacks. */
    static void awaitCallbacks(Duration timeout) throws InterruptedException {
        for (Thread thread : NOTIFYING_THREADS) {
            thread.join(timeout);
        }
    }
}
