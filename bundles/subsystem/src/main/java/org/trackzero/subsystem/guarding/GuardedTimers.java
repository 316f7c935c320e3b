package org.trackzero.subsystem.guarding;

import java.util.function.Consumer;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Timed;

/** A board's timers, which may throw or stall emulated time. */
public final class GuardedTimers implements Timed {
    private final StallWatch stalls = new StallWatch();
    private final Deadline deadline = new Deadline();
    private final Timed delegate;
    private final Deadline delegateDeadline;
    private final Consumer<Throwable> onFault;

    public GuardedTimers(Timed delegate, Consumer<Throwable> onFault) {
        this.delegate = delegate;
        this.onFault = onFault;
        delegateDeadline = delegate.deadline();
        deadline.include(delegateDeadline);
    }

    /** Stops the timers permanently. */
    public void stop() {
        deadline.exclude(delegateDeadline);
    }

    @Override
    public Deadline deadline() {
        return deadline;
    }

    @Override
    public void runUntil(long now) {
        try {
            delegate.runUntil(now);
        } catch (RuntimeException | Error e) {
            onFault.accept(e);
        }
        if (deadline.due() <= now && stalls.hasStalled(now)) {
            onFault.accept(StallWatch.fault());
        }
    }
}
