package org.trackzero.machine.threads;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trackzero.subsystem.port.ChangeQueue;

/** A subsystem's queue of changes, with results for the callers, and a closed state. Any thread may use it. */
public final class WorkQueue {
    private final ChangeQueue changes;
    private final AtomicBoolean closed = new AtomicBoolean();
    private final Supplier<RuntimeException> closedException;
    private volatile @Nullable Thread workingThread;

    /** {@code closedException} creates the exception for calls after {@link #close}. */
    public WorkQueue(ChangeQueue changes, Supplier<RuntimeException> closedException) {
        this.changes = changes;
        this.closedException = closedException;
    }

    /** Queues work. Its failure goes to the future, never into the thread that drains. */
    public <T> CompletableFuture<T> submit(Supplier<T> work) {
        CompletableFuture<T> result = CompletableFuture.supplyAsync(() -> run(work), changes::post);
        if (closed.get()) {
            result.completeExceptionally(closedException.get());
        }
        return result;
    }

    private <T> T run(Supplier<T> work) {
        requireOpen();
        Thread outer = workingThread;
        workingThread = Thread.currentThread();
        try {
            return work.get();
        } finally {
            workingThread = outer;
        }
    }

    void post(Runnable change) {
        changes.post(change);
    }

    /** Whether the calling thread is inside submitted work. */
    boolean isWorkingThread() {
        return Thread.currentThread().equals(workingThread);
    }

    /** For the thread that runs the machine. */
    public void drain() {
        if (changes.isPending()) {
            changes.drain();
        }
    }

    /** Rejects all further work, and returns whether this call was the first to do so. */
    public boolean close() {
        return !closed.getAndSet(true);
    }

    public boolean isClosed() {
        return closed.get();
    }

    void requireOpen() {
        if (closed.get()) {
            throw closedException.get();
        }
    }
}
