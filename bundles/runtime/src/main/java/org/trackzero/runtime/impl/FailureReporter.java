package org.trackzero.runtime.impl;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.MachineClosedException;

/** Reports one machine's failures while no caller is waiting for a result. Thread-safe. */
final class FailureReporter {
    private final MachineSupervisor supervisor;
    private final Consumer<String> warnings;

    /** A caller that started the machine queries its failures. A machine from a configuration has only the log. */
    private final boolean hasStarter;

    private final AtomicReference<String> lastMessage = new AtomicReference<>("");
    private volatile Runnable saveFailureWatcher = this::logSaveFailures;

    FailureReporter(MachineSupervisor supervisor, Consumer<String> warnings, boolean hasStarter) {
        this.supervisor = supervisor;
        this.warnings = warnings;
        this.hasStarter = hasStarter;
    }

    /** Applies {@code change}, and reports its failure unless that equals the previous one. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void reportOutcome(Supplier<CompletableFuture<?>> change) {
        try {
            change.get().whenComplete((_, failure) -> {
                if (failure != null) {
                    reportFailure(failure instanceof CompletionException ? failure.getCause() : failure);
                }
            });
        } catch (RuntimeException | LinkageError | AssertionError e) {
            if (!hasStarter) {
                reportFailure(e);
            }
        }
        logSaveFailures();
    }

    private void reportFailure(@Nullable Throwable failure) {
        String message = String.valueOf(failure instanceof BadInputException ? failure.getMessage() : failure);
        if (!(failure instanceof MachineClosedException) && !message.equals(lastMessage.getAndSet(message))) {
            warnings.accept(message);
        }
    }

    /** The next failure is reported even if it equals the previous one. */
    void clearLastFailure() {
        lastMessage.set("");
    }

    void onSaveFailure(Runnable watcher) {
        saveFailureWatcher = watcher;
    }

    void saveFailed() {
        saveFailureWatcher.run();
    }

    void logSaveFailures() {
        if (!hasStarter) {
            supervisor.takeSaveFailures().forEach(warnings);
        }
    }
}
