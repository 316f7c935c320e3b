package org.trackzero.machine.threads;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** For a machine whose host has a thread of its own. Other threads queue their work for that one. */
public final class HostThreadExecutor implements MachineExecutor {
    private final WorkQueue changes;
    private final String hostName;
    private volatile @Nullable Thread hostThread;

    public HostThreadExecutor(WorkQueue changes, String hostName) {
        this.changes = changes;
        this.hostName = hostName;
    }

    /** Call it before the host starts. The host's first drain of the queue then identifies its thread. */
    public void identifyHostThread() {
        changes.post(() -> hostThread = Thread.currentThread());
    }

    private boolean isHostThread() {
        return Thread.currentThread().equals(hostThread) || changes.isWorkingThread();
    }

    @Override
    public <T> T call(Supplier<T> work) {
        if (isHostThread()) {
            return work.get();
        }
        AtomicBoolean claimed = new AtomicBoolean();
        CompletableFuture<T> result = changes.submit(() -> {
            if (claimed.getAndSet(true)) {
                throw new IllegalStateException("the caller timed out");
            }
            return work.get();
        });
        while (true) {
            try {
                return result.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
            } catch (TimeoutException e) {
                if (!claimed.getAndSet(true)) {
                    throw new IllegalStateException(
                            "timed out after " + TIMEOUT_SECONDS + " s: host '" + hostName
                                    + "' is not applying queued changes",
                            e);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException("interrupted while waiting for the machine", e);
            } catch (ExecutionException e) {
                throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
            }
        }
    }

    @Override
    public void runWhenFree(Runnable work) {
        if (isHostThread()) {
            work.run();
        }
    }
}
