package org.trackzero.scenario.stage;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.trackzero.scenario.guest.FailedExpectationException;

/** The {@code expect} commands that {@code after} has scheduled and that have not run yet. */
public final class PendingExpectations {
    private final Map<Object, Step> pending = Collections.synchronizedMap(new LinkedHashMap<>());

    /** Any thread may call this; all other methods are confined to the emulation thread. */
    public boolean isEmpty() {
        return pending.isEmpty();
    }

    /** Registers a step, and returns the task that runs it when it is due, unless it has been reported by then. */
    public Runnable register(Step step, ExecutionContext context) {
        Object token = new Object();
        pending.put(token, step);
        return () -> {
            if (pending.remove(token) != null) {
                step.run(context);
            }
        };
    }

    /** Cancels the pending expectations that match, and fails at the line of the first. */
    public void requireNone(Predicate<Step> filter) {
        List<Step> unchecked = pending.values().stream().filter(filter).toList();
        if (!unchecked.isEmpty()) {
            pending.values().removeIf(filter);
            throw new LineFailure(
                    unchecked.getFirst().origin(),
                    unchecked.getFirst().line(),
                    new FailedExpectationException(
                            "the scheduled 'expect' never ran",
                            "it to be due before the end of the scenario",
                            unchecked.size() + " still pending"));
        }
    }
}
