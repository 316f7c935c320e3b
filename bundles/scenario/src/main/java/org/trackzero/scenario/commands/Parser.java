package org.trackzero.scenario.commands;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trackzero.api.part.BadInputException;
import org.trackzero.scenario.guest.Timeline;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.LineFailure;
import org.trackzero.scenario.stage.Step;
import org.trackzero.scenario.syntax.Numbers;
import org.trackzero.scenario.syntax.Tokenizer;
import org.trackzero.subsystem.text.Names;

/** Parses lines into steps. It parses the commands that contain other commands itself, and looks up the rest. */
public final class Parser {
    public static final String REPEAT = "repeat";
    public static final String END = "end";

    private static final String AFTER = "after";
    private static final int MAX_NESTING_DEPTH = 100;
    private static final Map<String, String> OWN_FORMS = Map.of(
            REPEAT, "repeat COUNT",
            END, "end",
            AFTER, "after DURATION COMMAND, or after COUNT bytes COMMAND");
    private static final Map<String, Command> COMMANDS = Stream.of(
                    BusCommands.ALL,
                    ChipCommands.ALL,
                    PinCommands.ALL,
                    DamageCommands.ALL,
                    TimeCommands.ALL,
                    ProcessorWaits.ALL,
                    TraceCommands.ALL,
                    DiskCommands.ALL,
                    FileCommands.ALL,
                    TerminalCommands.ALL,
                    PointerCommands.ALL,
                    MachineCommands.ALL,
                    SnapshotCommands.ALL,
                    FactCommands.ALL)
            .flatMap(List::stream)
            .collect(Collectors.toUnmodifiableMap(Command::name, command -> command));

    private record Loop(int line, long count, List<Step> outer) {}

    private final String origin;
    private final Path directory;
    private final Deque<Loop> loops = new ArrayDeque<>();
    private final Set<String> used = new HashSet<>();
    private final List<ExpectedFailure> expectedFailures = new ArrayList<>();
    private List<Step> steps = new ArrayList<>();
    private int line;
    /** The last command name that was read, which for a line with {@code after} is the innermost. */
    private String lastCommandName = "";

    public Parser(String origin, Path directory) {
        this.origin = origin;
        this.directory = directory;
    }

    public static SortedMap<String, String> forms() {
        SortedMap<String, String> forms = new TreeMap<>(OWN_FORMS);
        COMMANDS.forEach((name, command) -> forms.put(name, command.form()));
        return forms;
    }

    public List<Step> parse(List<String> lines) {
        try {
            for (String text : lines) {
                line++;
                parseLine(new Tokenizer(text, directory));
            }
            if (!loops.isEmpty()) {
                line = loops.element().line();
                throw new BadInputException("this 'repeat' has no 'end'");
            }
        } catch (BadInputException e) {
            throw new LineFailure(origin, line, e);
        }
        return List.copyOf(steps);
    }

    private void parseLine(Tokenizer tokenizer) {
        if (!tokenizer.hasMore()) {
            return;
        }
        String name = commandName(tokenizer);
        switch (name) {
            case REPEAT -> openLoop(tokenizer.number("a count", Long.MAX_VALUE));
            case END -> closeLoop();
            default -> {
                Step step = step(name, tokenizer, 0);
                steps.add(step);
                if (step.action() instanceof ExpectedFailure marker) {
                    expectedFailures.add(marker);
                }
            }
        }
        tokenizer.end();
    }

    /** The names of the commands that have been read. */
    public Set<String> used() {
        return Set.copyOf(used);
    }

    public List<ExpectedFailure> getExpectedFailures() {
        return List.copyOf(expectedFailures);
    }

    private String commandName(Tokenizer tokenizer) {
        String name = tokenizer.name("a command");
        Command command = COMMANDS.get(name);
        String form = command == null ? OWN_FORMS.get(name) : command.form();
        if (form == null) {
            throw new BadInputException(Names.unknownAmongMany("command", name, forms().keySet()));
        }
        tokenizer.following(form);
        used.add(name);
        lastCommandName = name;
        return name;
    }

    private void openLoop(long count) {
        checkDepth(loops.size());
        loops.push(new Loop(line, count, steps));
        steps = new ArrayList<>();
    }

    private void closeLoop() {
        if (loops.isEmpty()) {
            throw new BadInputException("this 'end' has no 'repeat'");
        }
        Loop loop = loops.pop();
        List<Step> body = List.copyOf(steps);
        steps = loop.outer();
        Action repeat = Action.checked(check -> body.forEach(step -> step.check(check)), context -> {
            for (long turn = 0; turn < loop.count() && !body.isEmpty(); turn++) {
                context.play(body);
            }
        });
        steps.add(new Step(origin, loop.line(), false, repeat));
    }

    private Step step(String name, Tokenizer tokenizer, int depth) {
        Command command = COMMANDS.get(name);
        return command == null
                ? new Step(origin, line, false, after(tokenizer, depth))
                : new Step(origin, line, command.takesTime(), command.reader().apply(tokenizer));
    }

    private Action after(Tokenizer tokenizer, int depth) {
        checkDepth(depth);
        String when = tokenizer.quantity("a duration or a count of bytes");
        boolean inBytes = tokenizer.take("bytes") || tokenizer.take("byte");
        long amount = inBytes ? Numbers.number(when, "a count", Integer.MAX_VALUE) : Numbers.duration(when);
        String name = commandName(tokenizer);
        Command command = COMMANDS.get(name);
        if (command == null ? !name.equals(AFTER) : command.takesTime()) {
            throw new BadInputException("'after' requires a command that takes no emulated time, not '" + name + "'");
        }
        if (name.equals(ExpectedFailure.COMMAND)) {
            throw new BadInputException("'xfail' applies to the whole scenario, so 'after' cannot schedule it");
        }
        Step later = step(name, tokenizer, depth + 1);
        boolean isExpectation = lastCommandName.equals("expect");
        return Action.checked(check -> check.later(later), context -> {
            Timeline timeline = context.guest().timeline();
            if (inBytes) {
                context.wd().requireFor("'after COUNT bytes'");
            }
            Runnable task = isExpectation
                    ? context.getPendingExpectations().register(later, context)
                    : () -> later.run(context);
            if (inBytes) {
                timeline.afterBytes(amount, task);
            } else {
                timeline.afterNanos(amount, task);
            }
        });
    }

    private static void checkDepth(int depth) {
        if (depth >= MAX_NESTING_DEPTH) {
            throw new BadInputException("commands are nested more than " + MAX_NESTING_DEPTH + " deep");
        }
    }
}
