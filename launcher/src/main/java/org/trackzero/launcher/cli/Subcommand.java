package org.trackzero.launcher.cli;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;

/** A command whose {@link #call} returns the exit code. Its fields declare its arguments through {@link #syntax}. */
public abstract class Subcommand implements Callable<Integer> {
    protected final Syntax syntax;

    protected Subcommand(String name, String description) {
        syntax = new Syntax(name, description);
    }

    /** Adds only the command named {@code word} if there is one, which saves time, and returns whether there is. */
    public static boolean addCommands(CommandLine parent, String word, Subcommand... commands) {
        List<Subcommand> named = Stream.of(commands)
                .filter(command -> command.syntax.getName().equals(word))
                .toList();
        for (Subcommand command : named.isEmpty() ? List.of(commands) : named) {
            parent.addSubcommand(command.syntax.createCommandLine(command));
        }
        return !named.isEmpty();
    }
}
