package org.trackzero.matrix;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineClosedException;
import org.trackzero.runtime.Machines;
import org.trackzero.runtime.ManagedMachine;
import org.trackzero.scenario.Player;
import org.trackzero.scenario.Scenario;
import org.trackzero.scenario.ScenarioException;

/** Runs one trial on a new machine. Another thread may cancel it. */
final class Attempt {
    private static final int MAX_STACK_FRAMES = 5;

    private final Trial trial;
    private final Scenario scenario;
    private final RetentionPolicy retention;
    private final Transcript printed = new Transcript();
    private final Transcript warnings = new Transcript();
    private final List<String> context = new ArrayList<>();
    private final CompletableFuture<ManagedMachine> started = new CompletableFuture<>();
    private volatile @Nullable Path directory;

    private Optional<String> expectedFailure = Optional.empty();
    private Observed observed = Observed.NOTHING;

    Attempt(Trial trial, Scenario scenario, RetentionPolicy retention) {
        this.retention = retention;
        this.trial = trial;
        this.scenario = scenario;
    }

    /** Never throws: whatever a part does is this trial's outcome, and no other's. */
    Outcome play(Machines machines) {
        try (ManagedMachine managed =
                machines.startWithScratchDisks(trial.setup().spec(), warnings)) {
            started.complete(managed);
            deleteOldEvidence();
            Optional<String> fault = play(managed);
            if (fault.isPresent()) {
                return outcome(Verdict.CRASHED, prefixLocation(fault.get()));
            }
            return expectedFailure
                    .map(setting -> outcome(
                            Verdict.UNEXPECTED_PASS,
                            prefixLocation("passed, but 'xfail' expects a failure with " + setting)))
                    .orElseGet(() -> outcome(Verdict.PASSED, ""));
        } catch (ScenarioException e) {
            return switch (e.kind()) {
                case SKIPPED -> outcome(Verdict.SKIPPED, e.reason());
                case FAILED ->
                    outcome(expectedFailure.isPresent() ? Verdict.EXPECTED_FAILURE : Verdict.FAILED, e.getMessage());
                case BAD_INPUT -> outcome(Verdict.BAD_INPUT, e.getMessage());
            };
        } catch (BadInputException | MachineClosedException e) {
            return outcome(Verdict.BAD_INPUT, prefixLocation(e.getMessage()));
        } catch (RuntimeException | Error e) {
            context.addAll(
                    0,
                    Stream.of(e.getStackTrace())
                            .limit(MAX_STACK_FRAMES)
                            .map(frame -> "  at " + frame)
                            .toList());
            return outcome(Verdict.CRASHED, prefixLocation("the machine threw an exception: " + e));
        }
    }

    private String prefixLocation(@Nullable String problem) {
        return PlainText.of(trial.scenario() + ": " + problem);
    }

    /** Gives the fault of a part that threw. The machine outlives that, but what follows proves nothing. */
    private Optional<String> play(ManagedMachine managed) {
        Machine machine = managed.machine();
        Player player = Player.underTest(machine, printed, managed.surroundings(), this::directory);
        expectedFailure = scenario.findExpectedFailure(machine);
        try {
            player.play(scenario);
            observe(machine, player, retention == RetentionPolicy.ALL_TIMELINES);
        } catch (ScenarioException e) {
            if (e.kind() == ScenarioException.Kind.FAILED) {
                context.addAll(player.explain());
                observe(
                        machine,
                        player,
                        retention == RetentionPolicy.ALL_TIMELINES || retention == RetentionPolicy.FAILED_TIMELINES);
                leaveEvidence(player);
            }
            if (machine.firstFault().isEmpty()) {
                throw e;
            }
        }
        return machine.firstFault();
    }

    private void observe(Machine machine, Player player, boolean withCommands) {
        observed = new Observed(
                machine.call(machine.host()::now),
                player.retries(),
                player.findCauses(),
                withCommands ? player.commands() : List.of());
    }

    /** An earlier run's evidence must not be taken for this one's. */
    private void deleteOldEvidence() {
        if (retention == RetentionPolicy.NOTHING || !Files.isDirectory(trial.directory())) {
            return;
        }
        for (String name : List.of("failure.log", "failure.png", "failure.tzs")) {
            try {
                Files.deleteIfExists(trial.directory().resolve(name));
            } catch (IOException e) {
                warnings.accept(trial.directory().resolve(name) + ": cannot delete this file of an earlier run");
            }
        }
    }

    /** The failure matters more than its evidence, so one that cannot be written is only mentioned. */
    private void leaveEvidence(Player player) {
        try {
            if (retention != RetentionPolicy.NOTHING) {
                player.leaveEvidence(directory());
            }
        } catch (BadInputException e) {
            context.add("the failure files could not be written: " + e.getMessage());
        }
    }

    private Path directory() {
        try {
            Path made = trial.directory();
            Files.createDirectories(made);
            directory = made;
            return made;
        } catch (IOException e) {
            throw new BadInputException(
                    trial.directory() + ": cannot create the directory; select another with --output", e);
        }
    }

    private Outcome outcome(Verdict verdict, @Nullable String message) {
        if (directory != null) {
            context.add("output directory: " + directory);
        }
        return new Outcome(
                trial,
                verdict,
                String.valueOf(message),
                List.copyOf(context),
                printed.lines(),
                warnings.lines(),
                observed,
                0);
    }

    /** Stops the machine, now or as soon as it has started, which ends {@link #play} at its next event. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void abort() {
        started.thenAccept(managed -> managed.machine().close());
    }
}
