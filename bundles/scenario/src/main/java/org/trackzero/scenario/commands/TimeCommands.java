package org.trackzero.scenario.commands;

import java.util.List;
import org.trackzero.api.wire.Line;
import org.trackzero.scenario.guest.Guest;
import org.trackzero.scenario.guest.Lines;
import org.trackzero.scenario.guest.Wait;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.syntax.Numbers;
import org.trackzero.scenario.syntax.Tokenizer;

/** The commands that only let time pass. */
final class TimeCommands {
    static final List<Command> ALL = List.of(
            Command.timed("wait DURATION, or wait until TIME", TimeCommands::pause),
            Command.timed(
                    "await LINE [low] [within DURATION], or await screen TEXT [within DURATION], "
                            + "or await pc ADDRESS [within DURATION], or await byte ADDRESS VALUE [mask MASK] [within DURATION], "
                            + "or await file DRIVE PATH [within DURATION]",
                    TimeCommands::await));

    private TimeCommands() {}

    private static Action pause(Tokenizer tokenizer) {
        boolean absolute = tokenizer.take("until");
        long nanos = tokenizer.duration();
        return context -> context.guest().timeline().pass(absolute ? Math.max(0, nanos - context.now()) : nanos);
    }

    private static Action await(Tokenizer tokenizer) {
        if (tokenizer.take("screen")) {
            return TerminalCommands.awaitScreen(tokenizer);
        }
        if (tokenizer.take("pc") || tokenizer.take("cpu.pc")) {
            return ProcessorWaits.awaitPc(tokenizer);
        }
        if (tokenizer.take("file")) {
            return FileChecks.parseAwait(tokenizer);
        }
        if (tokenizer.take("byte")) {
            return ProcessorWaits.awaitByte(tokenizer);
        }
        String name = tokenizer.name("a line");
        boolean high = tokenizer.take("high") || !tokenizer.take("low");
        long limit = tokenizer.take("within") ? tokenizer.duration() : Guest.DEFAULT_TIMEOUT;
        tokenizer.endAfter("low", "within");
        return Action.checked(check -> check.needsLine(name, "line", Lines.STANDARD_LINES), context -> {
            Line line = context.guest().lines().get(name);
            long edges = line.edges();
            Wait wait = new Wait(context.guest(), limit);
            if (!wait.forEvent(() -> line.asserted() == high || line.edges() != edges)) {
                throw wait.createFailure(
                        name + " = " + (high ? 1 : 0) + " within " + Numbers.brief(limit),
                        name + " = " + (high ? 0 : 1) + ", status "
                                + context.wd().describeStatus());
            }
        });
    }
}
