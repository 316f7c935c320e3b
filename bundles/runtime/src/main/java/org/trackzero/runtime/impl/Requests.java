package org.trackzero.runtime.impl;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.Configuration;
import org.trackzero.runtime.ManagedMachine;

/** The callers that wait for new machines. Configuration Admin delivers each configuration later, on another thread. */
final class Requests {
    private static final long TIMEOUT_SECONDS = 60;

    record Request(Consumer<String> warnings, boolean scratchDisks, CompletableFuture<ManagedMachine> outcome) {}

    private final Map<String, Request> waiting = new ConcurrentHashMap<>();

    /** Fills a new configuration, and waits until its machine is wired. */
    ManagedMachine deliver(
            Configuration configuration, Map<String, ?> keys, Consumer<String> warnings, boolean scratchDisks)
            throws IOException {
        String pid = configuration.getPid();
        Request request = new Request(warnings, scratchDisks, new CompletableFuture<>());
        waiting.put(pid, request);
        try {
            configuration.update(FrameworkUtil.asDictionary(keys));
            return await(request.outcome(), "Configuration Admin");
        } finally {
            waiting.remove(pid);
        }
    }

    /** The request that created a configuration, if its caller is still waiting. */
    Optional<Request> claim(String pid) {
        return Optional.ofNullable(waiting.remove(pid));
    }

    /** Waits for a limited time, and rethrows any exception of {@code future}. */
    static <T> T await(Future<T> future, String target) {
        try {
            return future.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (TimeoutException e) {
            throw new IllegalStateException(target + " timed out after " + TIMEOUT_SECONDS + " seconds", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while waiting for " + target, e);
        }
    }
}
