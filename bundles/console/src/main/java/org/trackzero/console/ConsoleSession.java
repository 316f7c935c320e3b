package org.trackzero.console;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.PartFailedException;
import org.trackzero.api.text.PlainText;
import org.trackzero.machine.MachineClosedException;
import org.trackzero.runtime.ManagedMachine;
import org.trackzero.scenario.Language;
import org.trackzero.scenario.Scenario;
import org.trackzero.scenario.ScenarioException;
import org.trackzero.subsystem.text.Names;

/** One sitting at the console. Scenario lines go to the machine, and all others to Gogo. */
final class ConsoleSession {
    static final List<String> OWN_COMMANDS = List.of("exit", "quit", "help");

    private static final int PART_FAILED = 1;
    private static final int BAD_INPUT = 2;
    private static final int DISK_RESCUED = 3;
    private static final Pattern BUNDLE_COMMAND =
            Pattern.compile("(felix:)?(install|start|stop|update|uninstall|resolve|refresh)");
    private static final Pattern BUNDLE_ERROR = Pattern.compile("Exception|invalid|Not all|Must specify|Incorrect");
    private static final String NOT_FOUND = "Command not found: ";

    private final Supplier<ManagedMachine> machine;
    private final Players players;
    private final CommandSession gogo;
    private final ErrorCapture gogoErrors;
    private final Completions completions;
    private final LineSource source;
    private final PrintStream out;
    private final PrintStream err;
    private int lineNumber;
    private volatile int exitCode;

    ConsoleSession(
            Supplier<ManagedMachine> machine,
            Players players,
            CommandSession gogo,
            ErrorCapture gogoErrors,
            Completions completions,
            LineSource source,
            PrintStream out,
            PrintStream err) {
        this.machine = machine;
        this.players = players;
        this.gogo = gogo;
        this.gogoErrors = gogoErrors;
        this.completions = completions;
        this.source = source;
        this.out = out;
        this.err = err;
    }

    /** Runs until the input ends, the user exits or {@code open} returns false, and returns the exit code. */
    int hold(BooleanSupplier open) throws IOException {
        // A save may fail while the console is idle.
        players.machines().forEach(each -> each.onSaveFailure(this::reportRescues));
        try {
            runCommandLoop(open);
        } finally {
            players.machines().forEach(each -> each.onSaveFailure(() -> {}));
        }
        reportRescues();
        return exitCode;
    }

    private void runCommandLoop(BooleanSupplier open) throws IOException {
        while (open.getAsBoolean() && !hasScriptFailed()) {
            int first = lineNumber + 1;
            Optional<String> text = readCompleteCommand();
            if (hasScriptFailed()) {
                return;
            }
            if (text.isEmpty() || text.get().strip().matches("(?i)exit|quit")) {
                execute("", players::requireNoPendingExpectations, lineNumber, open);
                return;
            }
            execute(text.get(), () -> executeLine(text.get()), first, open);
            reportRescues();
        }
    }

    /** Piped input is a script, which stops at its first failure. That includes a scheduled command that fails during {@code go}. */
    private synchronized boolean hasScriptFailed() {
        if (!source.isTerminal() && exitCode == 0) {
            exitCode = players.getBackgroundExitCode();
        }
        return !source.isTerminal() && exitCode != 0;
    }

    private interface Task {
        void run() throws Exception;
    }

    private void execute(String text, Task task, int firstLine, BooleanSupplier open) {
        try {
            task.run();
        } catch (ScenarioException e) {
            failed(
                    PartFailedException.isBehind(e) ? PART_FAILED : e.exitCode(),
                    e.origin().isEmpty() && !text.isEmpty() ? firstLine + e.line() - 1 : firstLine,
                    e.getMessage(),
                    // A bundle command that stops the console's own bundle must still report why.
                    () -> open.getAsBoolean()
                            || text.strip().toLowerCase(Locale.ROOT).startsWith("bundle"));
        } catch (Exception e) {
            // A scenario line rejects bad input by name. Anything else comes from a host or a board's driver.
            boolean refused = e instanceof BadInputException || e instanceof MachineClosedException;
            failed(
                    !refused && Language.isCommand(text) ? PART_FAILED : BAD_INPUT,
                    firstLine,
                    PlainText.of(reason(e)),
                    open);
        }
    }

    /** A line, or a whole loop. */
    private Optional<String> readCompleteCommand() throws IOException {
        List<String> lines = new ArrayList<>();
        long characters = 0;
        int openLoops = 0;
        do {
            Optional<String> line = source.next(!lines.isEmpty());
            if (line.isEmpty()) {
                break;
            }
            lineNumber++;
            lines.add(line.get());
            characters += line.get().length();
            if (lines.size() > Scenario.MAX_LINES || characters > Scenario.MAX_BYTES) {
                // The rest of the loop must not be taken for lines of their own.
                throw new IOException("the loop exceeds the scenario limit of " + Scenario.MAX_LINES + " lines or "
                        + Scenario.MAX_BYTES + " bytes");
            }
            openLoops += loopsOpenedBy(line.get());
        } while (openLoops > 0);
        return lines.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", lines));
    }

    /** 1 for a {@code repeat}, -1 for an {@code end}, and else 0. */
    private static int loopsOpenedBy(String line) {
        if (!Language.isComplete(line)) {
            return 1;
        }
        return Language.isComplete("repeat\n" + line) ? -1 : 0;
    }

    private void executeLine(String text) throws Exception {
        gogoErrors.takeText();
        List<String> words = List.of(text.strip().toLowerCase(Locale.ROOT).split("\\s+"));
        if (Language.isCommand(text)) {
            players.play(machine.get(), Scenario.parse(text, "", Path.of("")), out::println);
        } else if (words.equals(List.of("help"))) {
            Language.forms().values().forEach(out::println);
            out.println(
                    "go [SPEED] runs the machine in real time, or at a multiple of it from 0.01 to max; pause stops it.");
            out.println("wiring, chip and drives show the machine's current state.");
            out.println(
                    "Any other line goes to Gogo: try lb, scr:list or felix:help. exit or Ctrl-D saves the disks and exits.");
        } else if (words.size() == 2
                && words.get(0).equals("help")
                && Language.forms().containsKey(words.get(1))) {
            out.println(Language.forms().get(words.get(1)));
        } else {
            Object result = gogo.execute(text);
            // Some of Gogo's commands report a failure only by printing it, and its bundle commands by returning it.
            String errors = gogoErrors.takeText();
            if (!errors.isEmpty()) {
                throw new BadInputException(errors);
            }
            if (BUNDLE_COMMAND.matcher(words.getFirst()).matches()
                    && result instanceof String report
                    && BUNDLE_ERROR.matcher(report).find()) {
                throw new BadInputException(report.strip());
            }
            // A command that has printed its output gives nothing, or an empty text, or whether it matched.
            if (result != null && !result.equals("") && !(result instanceof Boolean && text.contains("|"))) {
                out.println(gogo.format(result, Converter.INSPECT).toString().stripTrailing());
            }
        }
    }

    private String reason(Exception failure) {
        String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        if (message.startsWith(NOT_FOUND)) {
            String name = message.substring(NOT_FOUND.length());
            return Names.unknownAmongMany("command", name, completions.commands());
        }
        return message;
    }

    private synchronized void failed(int code, int line, @Nullable String message, BooleanSupplier open) {
        if (open.getAsBoolean()) {
            err.println(
                    source.isTerminal() ? message : "trackzero: " + PipedLines.ORIGIN + ":" + line + ": " + message);
        }
        if (exitCode == 0 && !source.isTerminal()) {
            exitCode = code;
        }
    }

    private synchronized void reportRescues() {
        for (ManagedMachine each : players.machines()) {
            for (String failure : each.takeSaveFailures()) {
                err.println("trackzero: " + PlainText.of(failure));
                exitCode = DISK_RESCUED;
            }
        }
    }
}
