package org.trackzero.scenario.trace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.controller.CommandLog;
import org.trackzero.machine.Machine;

/** Remembers the end of a run, to explain a failure: its log, its commands, and what the hardware did to them. */
public final class History implements CommandLog {
    private static final int LINES_KEPT = 10_000;
    private static final int COMMANDS_KEPT = 1_000;
    private static final int COMMANDS_SHOWN = 5;

    /** A command, with the cylinder under the head at its end. */
    public record Ended(long startedAt, long endedAt, String words, int cylinder, boolean failed) {}

    /** A hardware event that changed what the guest received. {@code category} is the same for all of one kind. */
    public record Cause(long at, String category, String description) {}

    private final Machine machine;
    private final TextLog log;
    private final Deque<String> lines = new ArrayDeque<>();
    private final Deque<Ended> commands = new ArrayDeque<>();
    private final CauseAnalyzer analyzer = new CauseAnalyzer();
    /** The last command, whose events may still be arriving. */
    private @Nullable LoggedCommand pendingCommand;

    private long linesDropped;
    private String lastFailure = "";
    private int retries;

    History(Machine machine) {
        this.machine = machine;
        log = new TextLog(machine, this::keep, () -> {});
        machine.addLog(this);
    }

    private void keep(String line) {
        if (lines.size() == LINES_KEPT) {
            lines.removeFirst();
            linesDropped++;
        }
        lines.addLast(line);
    }

    void noteSwaps() {
        log.noteSwaps();
    }

    public void close() {
        log.detach();
        machine.removeLog(this);
    }

    @Override
    public void ended(long startedAt, long endedAt, String words) {
        analyzePendingCommand();
        LoggedCommand command = new LoggedCommand(startedAt, endedAt, words, machine.ribbon());
        pendingCommand = command;
        String title = command.title;
        boolean failed = command.hasError();
        if (title.equals(lastFailure)) {
            retries++;
            lastFailure = "";
        }
        lastFailure = failed ? title : lastFailure;
        if (commands.size() == COMMANDS_KEPT) {
            commands.removeFirst();
        }
        commands.addLast(new Ended(startedAt, endedAt, words, command.position.cylinder(), failed));
    }

    @Override
    public void cause(long at, String words) {
        if (pendingCommand != null) {
            pendingCommand.events.add(new LoggedCommand.Event(EventType.classify(words), words));
        }
    }

    /** Records the hardware events at the end of a scan of the selected drive. */
    void addScan(List<String> events, long startedAt) {
        analyzePendingCommand();
        LoggedCommand scan = new LoggedCommand(startedAt, machine.host().now(), "scan", machine.ribbon());
        events.forEach(text -> scan.events.add(new LoggedCommand.Event(EventType.classify(text), text)));
        analyzer.addScan(scan);
    }

    private void analyzePendingCommand() {
        if (pendingCommand != null) {
            analyzer.addCommand(pendingCommand);
            pendingCommand = null;
        }
    }

    /** How often a command that had failed was given again. */
    public int retries() {
        return retries;
    }

    public List<Ended> commands() {
        return List.copyOf(commands);
    }

    /**
     * The causes of a failure at the present instant, nearest first.
     *
     * @param timeout the length in nanoseconds of the wait that has just timed out, or 0
     */
    public List<Cause> findCauses(long timeout) {
        analyzePendingCommand();
        return analyzer.findCauses(machine.host().now(), timeout);
    }

    /** The causes as {@link #findCauses} gives them, and then the last commands, each under a heading. */
    public List<String> summarize(long timeout) {
        List<Cause> causes = findCauses(timeout);
        List<String> summary = new ArrayList<>(causes.isEmpty() ? List.of() : List.of("hardware causes:"));
        causes.forEach(cause -> summary.add(formatReportLine(cause.at, cause.description)));
        summary.add(commands.isEmpty() ? "no chip command has ended" : "last chip commands:");
        commands.stream()
                .skip(Math.max(0, commands.size() - COMMANDS_SHOWN))
                .forEach(each -> summary.add(formatReportLine(
                        each.endedAt, TextLog.appendDuration(each.words, each.endedAt - each.startedAt))));
        return summary;
    }

    /** A report gives times in seconds. The log gives them in microseconds, which other programs parse. */
    private static String formatReportLine(long nanos, String text) {
        return String.format(Locale.ROOT, "%12.6fs  %s", nanos / 1e9, text);
    }

    public List<String> log() {
        log.flush();
        return Stream.concat(
                        linesDropped == 0 ? Stream.empty() : Stream.of("(" + linesDropped + " earlier lines omitted)"),
                        lines.stream())
                .toList();
    }
}
