package org.trackzero.scenario;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineClosedException;
import org.trackzero.machine.SpeedThrottle;
import org.trackzero.media.FileErrors;
import org.trackzero.scenario.commands.SnapshotCommands;
import org.trackzero.scenario.facts.Fact;
import org.trackzero.scenario.facts.Facts;
import org.trackzero.scenario.facts.Pictures;
import org.trackzero.scenario.facts.Views;
import org.trackzero.scenario.guest.FailedExpectationException;
import org.trackzero.scenario.stage.Check;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.stage.LineFailure;
import org.trackzero.scenario.trace.History;

/**
 * Runs scenarios on one machine. Facts such as {@code took}, and commands that {@code after} has scheduled, persist
 * from one scenario to the next, so a console keeps one player and gives it each line. Any thread may use it: it does
 * its work inside {@link Machine#call}, and so throws {@link MachineClosedException} once the machine has closed.
 */
public final class Player implements AutoCloseable {
    private final Machine machine;
    private final ExecutionContext context;
    private final @Nullable History history;
    /** The length of the wait that ended the last scenario, or 0 if that did not time out. */
    private long timeoutNanos;

    /** A player with {@link Surroundings#PLAIN}. */
    public Player(Machine machine, Consumer<String> output) {
        this(machine, output, Surroundings.PLAIN);
    }

    /**
     * Starts watching the machine's chip.
     *
     * @param output takes each line that {@code print} gives, with no line end, on the thread that runs the machine
     */
    public Player(Machine machine, Consumer<String> output, Surroundings surroundings) {
        this(machine, output, surroundings, false);
    }

    private Player(Machine machine, Consumer<String> output, Surroundings surroundings, boolean remembers) {
        this.machine = machine;
        context = machine.call(() -> new ExecutionContext(machine, output, new SurroundingsEnvironment(surroundings)));
        history = remembers ? machine.call(context.traces()::keepHistory) : null;
    }

    /**
     * A player that works as {@code trackzero test} does: a scenario may be skipped, the files that it writes go to one
     * directory, and the chip's last commands are kept for {@link #explain}.
     *
     * @param surroundings executes {@code set} and {@code bundle}
     * @param directory is called, on the emulation thread, only when a file is to be written, and must then exist
     */
    public static Player underTest(
            Machine machine, Consumer<String> output, Surroundings surroundings, Supplier<Path> directory) {
        return new Player(machine, output, new TestSurroundings(surroundings, directory), true);
    }

    /**
     * Checks the whole scenario against this machine and the files that exist, and then runs it. A scenario with an
     * origin fails if an {@code expect} that it scheduled is still pending at its end. One without an origin is part of a longer
     * session, as a console's line is; see {@link #requireNoPendingExpectations}.
     *
     * @throws ScenarioException at the first line that does not succeed
     * @throws org.trackzero.api.part.BadInputException if a trace that is still running cannot be written
     */
    public void play(Scenario scenario) {
        machine.call(() -> machine.disks().runWithoutReload(() -> {
            try {
                timeoutNanos = 0;
                Check.whole(scenario.steps(), context);
                playInterruptibly(scenario);
                if (!scenario.origin().isEmpty()) {
                    context.getPendingExpectations()
                            .requireNone(step -> step.origin().equals(scenario.origin()));
                }
            } catch (LineFailure e) {
                timeoutNanos = e.reason() instanceof FailedExpectationException unmet && unmet.concernsDuration()
                        ? context.took()
                        : 0;
                throw ScenarioException.of(e, context.environment().maySkip());
            } finally {
                context.traces().flush();
            }
            return scenario;
        }));
    }

    private void playInterruptibly(Scenario scenario) {
        context.guest().timeline().setInterruptible(true);
        try {
            context.play(scenario.steps());
        } finally {
            context.guest().timeline().setInterruptible(false);
        }
    }

    /**
     * Makes a {@link #play} that is running throw {@link CancellationException} at its next event. The machine stays usable.
     * It does not wait for the machine.
     *
     * @return false if no scenario was running
     */
    public boolean interrupt() {
        return context.guest().timeline().interrupt();
    }

    /**
     * Ends a session of scenarios that have no origin.
     *
     * @throws ScenarioException if an {@code expect} that {@code after} has scheduled has not run
     */
    public void requireNoPendingExpectations() {
        if (context.getPendingExpectations().isEmpty()) {
            return;
        }
        machine.call(() -> {
            try {
                context.getPendingExpectations().requireNone(_ -> true);
            } catch (LineFailure e) {
                throw ScenarioException.of(e, false);
            }
            return context;
        });
    }

    /**
     * Advances time as {@code wait} does, but changes no fact such as {@code took}. See
     * {@link SpeedThrottle#passTimeWith}.
     *
     * @throws ScenarioException if a scheduled command fails
     */
    public void pass(long nanos) {
        machine.call(() -> {
            try {
                context.guest().timeline().pass(nanos);
            } catch (LineFailure e) {
                throw ScenarioException.of(e, false);
            } finally {
                context.traces().flush();
            }
            return context;
        });
    }

    /** What the status register's bits mean now, from bit 7 down. There are none if the chip is not Western Digital's. */
    public List<String> statusBits() {
        return machine.call(() -> context.wd().statusBits());
    }

    /**
     * A fact's value, as {@code print} would give it.
     *
     * @throws org.trackzero.api.part.BadInputException if this machine has no such fact
     */
    public String fact(String name) {
        return machine.call(() -> {
            Fact fact = Facts.named(name.toLowerCase(Locale.ROOT));
            fact.check(new Check(context));
            return fact.print(context);
        });
    }

    /** Lines that show a part of the machine as it is now. Looking has no side effect. */
    public List<String> describe(View view) {
        return machine.call(() -> switch (view) {
            case WIRING -> Views.wiring(context);
            case CHIP -> Views.chip(context);
            case DRIVES -> Views.drives(context);
        });
    }

    /**
     * Lines for the report of a failure: what the hardware did and the chip's last few commands if this player is {@link #underTest}, and then its
     * state. There are none once the machine has closed.
     */
    public List<String> explain() {
        try {
            return machine.call(() -> {
                List<String> lines = new ArrayList<>(history == null ? List.of() : history.summarize(timeoutNanos));
                lines.add("chip: " + machine.controller().describe(context.now()));
                return List.copyOf(lines);
            });
        } catch (MachineClosedException e) {
            return List.of();
        }
    }

    /** The descriptions of {@link #findCauses}. */
    public List<String> causes() {
        return findCauses().stream().map(FailureCause::description).toList();
    }

    /** The hardware events that changed what the guest received, the latest first. Only a player {@link #underTest} has any. */
    public List<FailureCause> findCauses() {
        return machine.call(() -> history == null
                ? List.of()
                : history.findCauses(timeoutNanos).stream()
                        .map(cause -> new FailureCause(cause.category(), cause.description()))
                        .toList());
    }

    /** The chip's last thousand commands, oldest first. Only a player {@link #underTest} has any. */
    public List<ChipCommand> commands() {
        return machine.call(() -> history == null
                ? List.of()
                : history.commands().stream()
                        .map(each -> new ChipCommand(
                                each.startedAt(), each.endedAt(), each.words(), each.cylinder(), each.failed()))
                        .toList());
    }

    /** How often a command that had failed was given again. Only a player {@link #underTest} counts. */
    public int retries() {
        return machine.call(() -> history == null ? 0 : history.retries());
    }

    /**
     * Writes {@code failure.log}, the snapshot {@code failure.tzs} and, if firmware is running, {@code failure.png}
     * into a directory that exists. The log is empty unless this player is {@link #underTest}.
     *
     * @throws org.trackzero.api.part.BadInputException if one cannot be written
     */
    public void leaveEvidence(Path directory) {
        machine.call(() -> {
            Path log = directory.resolve("failure.log");
            try {
                // An earlier run's picture must not pass for this one's.
                Files.deleteIfExists(directory.resolve("failure.png"));
                Files.write(log, history == null ? List.of() : history.log());
            } catch (IOException e) {
                throw FileErrors.refusal(log + ": cannot be written", e);
            }
            machine.host()
                    .terminal()
                    .ifPresent(screen -> Pictures.write(screen.picture(), directory.resolve("failure.png")));
            SnapshotCommands.write(context, directory.resolve("failure.tzs"));
            return directory;
        });
    }

    /** Stops watching the chip. The machine stays open. There is no need to call it if the machine is closing too. */
    @Override
    public void close() {
        if (!machine.isClosed()) {
            machine.call(() -> {
                if (history != null) {
                    history.close();
                }
                context.guest().close();
                context.traces().stop();
                return context;
            });
        }
    }
}
