package org.trackzero.scenario.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Snapshot;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.Check;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Tokenizer;

/** The whole machine, with its disks and the scenario's facts, to and from a file. */
public final class SnapshotCommands {
    static final List<Command> ALL = List.of(
            Command.instant("snapshot FILE", SnapshotCommands::snapshot),
            Command.instant("restore FILE", SnapshotCommands::restore));

    private static final String FACTS = "scenario";

    private SnapshotCommands() {}

    private static Action snapshot(Tokenizer tokenizer) {
        Path file = tokenizer.path("a file");
        return Action.checked(
                check -> check.willWrite(file), context -> write(context, context.resolveOutputFile(file)));
    }

    public static void write(ExecutionContext context, Path file) {
        // The snapshot notes what each image file holds.
        context.machine().disks().awaitSaves();
        context.machine().snapshot().with(FACTS, context).write(file);
    }

    private static Action restore(Tokenizer tokenizer) {
        Path file = tokenizer.path("a file");
        Consumer<Check> checker = check -> {
            check.willRead(file);
            check.keysMayChange();
        };
        return Action.checked(checker, context -> {
            Snapshot snapshot = Snapshot.read(context.input(file));
            long before = context.now();
            try {
                context.machine().restore(snapshot);
                context.guest().timeline().jumpedFrom(before);
                snapshot.loadInto(FACTS, context);
            } catch (BadInputException e) {
                throw new BadInputException(file + ": cannot be restored: " + e.getMessage(), e);
            }
        });
    }
}
