package org.trackzero.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.trackzero.api.text.PlainText;

/** Lines typed at a terminal, with editing, completion and a history that outlasts the run. */
final class TerminalLines implements LineSource {
    private static final int INTERRUPTED = 130;

    private final Terminal terminal;
    private final LineReader reader;
    private final String prompt;

    /** How often Ctrl-C has been pressed during the present command. */
    private final AtomicInteger interruptCount = new AtomicInteger();

    private TerminalLines(Terminal terminal, String prompt, Completions completions, Runnable interruptCommand) {
        // JLine restores these handlers after each line. Its defaults would kill the process without the shutdown hooks
        // that save the disks.
        terminal.handle(Terminal.Signal.INT, _ -> handleInterrupt(interruptCommand));
        terminal.handle(Terminal.Signal.QUIT, _ -> {});
        this.terminal = terminal;
        this.prompt = prompt;
        LineReaderBuilder builder = LineReaderBuilder.builder()
                .terminal(terminal)
                .appName("trackzero")
                .parser(new DefaultParser().quoteChars(new char[] {'"'}).escapeChars(null))
                .completer((_, line, candidates) -> complete(completions, line, candidates))
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.CASE_INSENSITIVE, true)
                .option(LineReader.Option.INSERT_TAB, false);
        historyFile().ifPresent(file -> builder.variable(LineReader.HISTORY_FILE, file));
        reader = builder.build();
    }

    /** A command that ignores two interrupts is stuck in a part, so the third saves the disks and exits. */
    @SuppressWarnings("SystemExitOutsideMain")
    private void handleInterrupt(Runnable interruptCommand) {
        if (interruptCount.incrementAndGet() > 2) {
            System.exit(INTERRUPTED);
        }
        interruptCommand.run();
    }

    /** Empty if the standard streams are no terminal. {@code interruptCommand} runs on a signal thread at Ctrl-C. */
    static Optional<LineSource> open(String prompt, Completions completions, Runnable interruptCommand) {
        try {
            Terminal terminal = TerminalBuilder.builder()
                    .system(true)
                    .nativeSignals(true)
                    .dumb(false)
                    .build();
            return Optional.of(new TerminalLines(terminal, prompt, completions, interruptCommand));
        } catch (IOException | IllegalStateException noTerminal) {
            return Optional.empty();
        }
    }

    private static void complete(Completions completions, ParsedLine line, List<Candidate> candidates) {
        for (String word : completions.after(line.words().subList(0, line.wordIndex()), line.word())) {
            // JLine would echo the control characters of a file's name.
            if (PlainText.of(word).equals(word)) {
                candidates.add(new Candidate(word, word, null, null, null, null, !word.endsWith("/")));
            }
        }
    }

    private static Optional<Path> historyFile() {
        String state = System.getenv("XDG_STATE_HOME");
        try {
            Path directory = state == null || state.isEmpty()
                    ? Path.of(System.getProperty("user.home"), ".local", "state", "trackzero")
                    : Path.of(state, "trackzero");
            return Optional.of(Files.createDirectories(directory))
                    .filter(Files::isWritable)
                    .map(made -> made.resolve("history"));
        } catch (IOException | InvalidPathException noHistoryFile) {
            return Optional.empty();
        }
    }

    @Override
    public Optional<String> next(boolean continuing) {
        interruptCount.set(0);
        try {
            return Optional.of(reader.readLine(continuing ? "...> " : prompt));
        } catch (UserInterruptException e) {
            // Ctrl-C discards what has been typed, an unfinished loop included.
            return continuing ? Optional.empty() : Optional.of("");
        } catch (EndOfFileException e) {
            return Optional.empty();
        }
    }

    @Override
    public boolean isTerminal() {
        return true;
    }

    @Override
    public void close() throws IOException {
        terminal.close();
    }
}
