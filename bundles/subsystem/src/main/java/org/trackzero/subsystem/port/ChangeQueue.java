package org.trackzero.subsystem.port;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Work that any thread posts, and that the emulation thread runs between two events. */
public final class ChangeQueue {
    private final Queue<Runnable> changes = new ArrayDeque<>();
    private final List<Runnable> deferred = new ArrayList<>();
    private volatile boolean pending;
    private Consumer<Boolean> pendingObserver = _ -> {};
    private volatile Runnable wake = () -> {};

    /** Whether {@link #drain} has work. It costs one volatile read. */
    public boolean isPending() {
        return pending;
    }

    /**
     * Sets the one observer that receives each new value of {@link #isPending}, on any thread and under this queue's
     * lock. It can keep a copy in a plain field, which is cheaper to read.
     */
    public synchronized void setPendingObserver(Consumer<Boolean> observer) {
        pendingObserver = observer;
        observer.accept(pending);
    }

    private void setPending(boolean value) {
        pendingObserver.accept(value);
        pending = value;
    }

    /** Sets the action that {@link #post} runs, on the posting thread, to wake a paused emulation thread. */
    public void setWakeAction(Runnable action) {
        wake = action;
    }

    public void post(Runnable change) {
        synchronized (this) {
            changes.add(change);
            setPending(true);
        }
        wake.run();
    }

    /** Posts work for the next {@link #drain} and not for one that is running. It wakes no thread. */
    public synchronized void defer(Runnable change) {
        deferred.add(change);
        setPending(true);
    }

    /** Runs the posted work, with no lock held. If some of it throws, the rest stays queued. */
    public void drain() {
        synchronized (this) {
            changes.addAll(deferred);
            deferred.clear();
        }
        for (Runnable change = poll(); change != null; change = poll()) {
            change.run();
        }
    }

    private synchronized @Nullable Runnable poll() {
        Runnable change = changes.poll();
        setPending(!changes.isEmpty() || !deferred.isEmpty());
        return change;
    }
}
