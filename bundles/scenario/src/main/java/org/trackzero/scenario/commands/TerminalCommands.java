package org.trackzero.scenario.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.trackzero.api.time.Time;
import org.trackzero.scenario.facts.Pictures;
import org.trackzero.scenario.facts.ScreenFact;
import org.trackzero.scenario.guest.Guest;
import org.trackzero.scenario.guest.Wait;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.Check;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Numbers;
import org.trackzero.scenario.syntax.Tokenizer;
import org.trackzero.scenario.syntax.Typed;
import org.trackzero.subsystem.text.Names;

/** The keyboard and the screen of a host that runs firmware. */
public final class TerminalCommands {
    static final List<Command> ALL = List.of(
            Command.timed("type TEXT", TerminalCommands::type),
            Command.instant("typeahead TEXT", TerminalCommands::typeAhead),
            Command.instant("key down|up KEY", TerminalCommands::key),
            Command.instant("screenshot FILE", TerminalCommands::screenshot));

    /** The interval at which a wait polls the screen or the keyboard. */
    private static final long POLL_INTERVAL_NANOS = 2 * Time.MILLISECOND;

    private TerminalCommands() {}

    private static Action type(Tokenizer tokenizer) {
        List<Typed> parts = tokenizer.typed("text");
        return Action.checked(Check::needsFirmware, context -> {
            for (Typed part : parts) {
                context.terminal().type(part.text());
                finishTyping(context);
                if (!part.keys().isEmpty()) {
                    context.terminal().typeKeys(part.keys());
                    finishTyping(context);
                }
            }
        });
    }

    private static Action typeAhead(Tokenizer tokenizer) {
        List<Typed> parts = tokenizer.typed("text");
        return Action.checked(Check::needsFirmware, context -> {
            for (Typed part : parts) {
                context.terminal().type(part.text());
                if (!part.keys().isEmpty()) {
                    context.terminal().typeKeys(part.keys());
                }
            }
        });
    }

    private static void finishTyping(ExecutionContext context) {
        while (context.terminal().isTyping()) {
            context.guest().timeline().pass(POLL_INTERVAL_NANOS);
        }
    }

    private static Action key(Tokenizer tokenizer) {
        boolean down = tokenizer.oneOf("a direction", List.of("down", "up")).equals("down");
        String key = tokenizer.name("a key");
        return Action.checked(
                Check::needsFirmware, context -> context.terminal().setKey(key, down));
    }

    /** Reads what follows {@code reset holding}. */
    static Action resetHolding(Tokenizer tokenizer) {
        String key = tokenizer.name("a key");
        return Action.checked(
                Check::needsFirmware, context -> context.terminal().resetHolding(key));
    }

    /** Reads what follows {@code await screen}. */
    static Action awaitScreen(Tokenizer tokenizer) {
        String text = ScreenFact.expected(tokenizer);
        long limit = tokenizer.take("within") ? tokenizer.duration() : Guest.DEFAULT_TIMEOUT;
        tokenizer.endAfter("within");
        return Action.checked(Check::needsFirmware, context -> {
            Wait wait = new Wait(context.guest(), limit);
            if (!wait.pollUntil(POLL_INTERVAL_NANOS, () -> ScreenFact.shows(context, text))) {
                throw wait.createScreenFailure(
                        Names.quote(text) + " on the screen within " + Numbers.brief(limit), ScreenFact.found(context));
            }
        });
    }

    private static Action screenshot(Tokenizer tokenizer) {
        Path file = tokenizer.path("a file");
        Consumer<Check> checker = check -> {
            check.needsFirmware();
            check.willWrite(file);
        };
        return Action.checked(
                checker, context -> Pictures.write(context.terminal().picture(), context.resolveOutputFile(file)));
    }
}
