package org.trackzero.scenario.stage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineKeys;
import org.trackzero.media.DiskFiles;

/** One pass over a scenario before it runs. It remembers what the lines so far will have changed. */
public final class Check {
    private final ExecutionContext context;
    private final Set<Path> comingFiles = new HashSet<>();
    private final Deque<Runnable> putOff = new ArrayDeque<>();
    private boolean deferModelChecks;
    private boolean keysMayChange;
    private boolean mayBeSkipped;
    private boolean finished;

    public Check(ExecutionContext context) {
        this.context = context;
    }

    public static void whole(List<Step> steps, ExecutionContext context) {
        Check check = new Check(context);
        steps.forEach(step -> step.check(check));
        check.finished = true;
        check.putOff.forEach(Runnable::run);
    }

    public Machine machine() {
        return context.machine();
    }

    public boolean maySkip() {
        return context.environment().maySkip();
    }

    /**
     * A scheduled step may run at any later line, so it may provide what that line requires, and require what it
     * provides.
     */
    public void later(Step step) {
        try {
            step.check(this);
        } catch (LineFailure notYet) {
            if (finished) {
                throw notYet;
            }
            putOff.add(() -> step.check(this));
        }
    }

    public void willWrite(Path file) {
        comingFiles.add(ExecutionContext.identity(file));
    }

    public void willRead(Path file) {
        if (!comingFiles.contains(ExecutionContext.identity(file))
                && !Files.exists(DiskFiles.fileOf(context.input(file)))) {
            unlessSkipped(() -> {
                throw new BadInputException(file + ": no such file");
            });
        }
    }

    /** A bundle will start, and its models are not known yet. */
    public void deferModelChecks() {
        deferModelChecks = true;
    }

    public void needsModel(String key, String value) {
        if (!deferModelChecks) {
            unlessSkipped(() -> MachineKeys.requireModel(key, value, machine().catalog()));
        }
    }

    public void needsLine(String name, String noun, Collection<String> known) {
        unlessSkipped(() -> context.guest().lines().require(name, noun, known));
    }

    public void needsFirmware() {
        needs(ExecutionContext::terminal);
    }

    /**
     * Requests a capability that the context may lack. Under test, the scenario is skipped when it reaches that line.
     */
    public void needs(Consumer<ExecutionContext> asking) {
        if (!maySkip()) {
            asking.accept(context);
        }
    }

    public void keysMayChange() {
        keysMayChange = true;
    }

    /** If a {@code require} may skip the rest, the rest may be meant for another machine. */
    public void requires(Predicate<Machine> met) {
        mayBeSkipped |= maySkip() && (keysMayChange || !met.test(machine()));
    }

    public void unlessSkipped(Runnable test) {
        if (!mayBeSkipped) {
            test.run();
        }
    }
}
