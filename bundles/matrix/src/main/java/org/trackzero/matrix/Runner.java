package org.trackzero.matrix;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;
import org.trackzero.runtime.Machines;
import org.trackzero.scenario.Scenario;
import org.trackzero.scenario.ScenarioException;

/**
 * Runs trials in parallel, in one framework. A scenario that changes bundles would disturb every machine there, so each
 * of its trials gets a framework of its own.
 */
public final class Runner {
    private final Frameworks frameworks;
    private final int jobs;
    private final long timeoutSeconds;
    private final Map<Path, Scenario> scenarios = new ConcurrentHashMap<>();
    private final Map<Path, Integer> trialsLeft = new HashMap<>();
    private int ended;
    private int problems;

    /** Receives a run's progress, from one thread at a time. */
    @FunctionalInterface
    public interface Watcher {
        void progressed(int ended, int problems);
    }

    /**
     * Starts nothing yet.
     *
     * @param timeoutSeconds the real time after which a trial is given up
     */
    public Runner(Frameworks frameworks, int jobs, long timeoutSeconds) {
        this.frameworks = frameworks;
        this.jobs = jobs;
        this.timeoutSeconds = timeoutSeconds;
    }

    /** Runs a shard's trials. The results are in the order of the trials, however the threads ran. */
    public Results run(List<Trial> trials, Shard shard, RetentionPolicy retention, Watcher watcher) {
        trials.forEach(trial -> trialsLeft.merge(trial.scenario(), 1, Integer::sum));
        watcher.progressed(0, 0);
        return new Results(inParallel(trials, trial -> timed(trial, retention, watcher)), shard);
    }

    <T, R> List<R> inParallel(List<T> items, Function<T, R> work) {
        ExecutorService pool = Executors.newFixedThreadPool(jobs, Runner::daemon);
        try {
            List<CompletableFuture<R>> coming = items.stream()
                    .map(item -> CompletableFuture.supplyAsync(() -> work.apply(item), pool))
                    .toList();
            return coming.stream().map(CompletableFuture::join).toList();
        } finally {
            pool.shutdown();
        }
    }

    private Outcome timed(Trial trial, RetentionPolicy retention, Watcher watcher) {
        long start = System.nanoTime();
        Outcome outcome = outcome(trial, retention).took(System.nanoTime() - start);
        recordCompletion(outcome, watcher);
        return outcome;
    }

    /** Lets go of a scenario after its last trial, so that many large ones need not fit in the heap together. */
    private synchronized void recordCompletion(Outcome outcome, Watcher watcher) {
        if (trialsLeft.merge(outcome.trial().scenario(), -1, Integer::sum) == 0) {
            scenarios.remove(outcome.trial().scenario());
        }
        problems += outcome.verdict().isProblem() ? 1 : 0;
        watcher.progressed(++ended, problems);
    }

    Outcome outcome(Trial trial, RetentionPolicy retention) {
        try {
            Scenario scenario = scenarios.computeIfAbsent(trial.scenario(), Scenario::read);
            Optional<String> incompatibility = trial.setup().incompatibility();
            if (incompatibility.isPresent()) {
                return Outcome.bare(trial, Verdict.SKIPPED, incompatibility.get());
            }
            return scenario.changesBundles()
                    ? frameworks.inAnother(own -> watch(trial, new Attempt(trial, scenario, retention), own))
                    : watch(trial, new Attempt(trial, scenario, retention), frameworks.shared());
        } catch (ScenarioException | BadInputException e) {
            return Outcome.bare(trial, Verdict.BAD_INPUT, PlainText.of(String.valueOf(e.getMessage())));
        }
    }

    /** The trial has a thread of its own, which can be left behind if a part never returns. */
    private Outcome watch(Trial trial, Attempt attempt, Machines machines) {
        Outcome late = Outcome.bare(
                trial,
                Verdict.FAILED,
                PlainText.of(trial.scenario().toString()) + ": timed out after " + timeoutSeconds
                        + " s of real time (see --timeout)");
        Outcome outcome = CompletableFuture.supplyAsync(
                        () -> attempt.play(machines), work -> daemon(work).start())
                .completeOnTimeout(late, timeoutSeconds, TimeUnit.SECONDS)
                .join();
        if (outcome.equals(late)) {
            attempt.abort();
        }
        return outcome;
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "trackzero-test");
        thread.setDaemon(true);
        return thread;
    }
}
