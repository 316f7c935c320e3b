package org.trackzero.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Job;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;
import org.trackzero.machine.Machine;
import org.trackzero.runtime.Bundles;
import org.trackzero.runtime.Console;
import org.trackzero.runtime.ManagedMachine;

/** Joins a launcher's streams, a Gogo session and a machine into a conversation. */
@Component
public final class ConsoleComponent implements Console {
    private final CommandProcessor processor;
    private final Players players;
    private final Bundles bundles;
    private volatile boolean active = true;

    @Activate
    public ConsoleComponent(
            @Reference CommandProcessor processor, @Reference Players players, @Reference Bundles bundles) {
        this.processor = processor;
        this.players = players;
        this.bundles = bundles;
    }

    @Deactivate
    void deactivate() {
        active = false;
    }

    @Override
    public int open(ManagedMachine managed, InputStream in, PrintStream out, PrintStream err) {
        Machine machine = managed.machine();
        String name = machine.spec().get("base").orElse(machine.hostModel().name());
        ErrorCapture gogoErrors = new ErrorCapture();
        // Gogo gets no input, so that a command of its own cannot swallow the lines that follow.
        try (CommandSession gogo =
                processor.createSession(InputStream.nullInputStream(), out, gogoErrors.getStream())) {
            gogo.put(GogoCommands.CHOICE, managed.name());
            // Inside a closure, a name that both have, such as set, must mean the scenario command and not Gogo's.
            gogo.put("SCOPE", GogoCommands.SCOPE + ":*");
            Completions completions = new Completions(machine.catalog(), bundles::names, () -> commands(gogo));
            Optional<LineSource> terminal = mayHaveTerminal()
                    ? TerminalLines.open(PlainText.of(name) + "> ", completions, () -> interrupt(gogo))
                    : Optional.empty();
            try (LineSource source = terminal.isPresent() ? terminal.get() : new PipedLines(in)) {
                if (source.isTerminal()) {
                    err.println("Type help for the commands. Tab completes; Ctrl-D saves the disks and exits.");
                }
                return new ConsoleSession(
                                () -> chosen(gogo, managed), players, gogo, gogoErrors, completions, source, out, err)
                        .hold(() -> active);
            }
        } catch (IOException e) {
            throw new BadInputException(PipedLines.ORIGIN + ": cannot be read: " + e.getMessage(), e);
        }
    }

    /** Stops the scenario line that is running, or else the Gogo command. */
    private void interrupt(CommandSession gogo) {
        if (!players.interrupt()) {
            Optional.ofNullable(gogo.foregroundJob()).ifPresent(Job::interrupt);
        }
    }

    /** This spares a pipe the processes that JLine starts to find out. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean mayHaveTerminal() {
        return System.console() != null;
    }

    private ManagedMachine chosen(CommandSession gogo, ManagedMachine first) {
        return players.machines().stream()
                .filter(machine -> machine.name().equals(gogo.get(GogoCommands.CHOICE)))
                .findFirst()
                .orElse(first);
    }

    /** Gogo's commands without their scopes, but for those of Declarative Services, which people know with theirs. */
    private static List<String> commands(CommandSession gogo) {
        Collection<?> scoped = gogo.get(".commands") instanceof Collection<?> names ? names : List.of();
        return Stream.concat(
                        ConsoleSession.OWN_COMMANDS.stream(),
                        scoped.stream().map(name -> name.toString().replaceFirst("^(?!scr:)[^:]*:", "")))
                .toList();
    }
}
