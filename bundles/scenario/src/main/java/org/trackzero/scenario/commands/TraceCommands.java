package org.trackzero.scenario.commands;

import java.nio.file.Path;
import java.util.List;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.syntax.Tokenizer;

/** The command that records what a machine does. */
final class TraceCommands {
    static final List<Command> ALL = List.of(Command.instant("trace FILE|-|off", TraceCommands::trace));

    private TraceCommands() {}

    private static Action trace(Tokenizer tokenizer) {
        if (tokenizer.take("off")) {
            return context -> context.traces().stop();
        }
        if (tokenizer.take("-")) {
            return context -> context.traces().start(context::print);
        }
        Path file = tokenizer.path("a file or 'off'");
        return Action.checked(
                check -> check.willWrite(file), context -> context.traces().start(context.resolveOutputFile(file)));
    }
}
