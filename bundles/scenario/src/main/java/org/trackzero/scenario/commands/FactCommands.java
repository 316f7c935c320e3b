package org.trackzero.scenario.commands;

import java.util.ArrayList;
import java.util.List;
import org.trackzero.scenario.facts.Fact;
import org.trackzero.scenario.facts.Facts;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.syntax.Tokenizer;

/** The commands that read facts. */
final class FactCommands {
    static final List<Command> ALL = List.of(
            Command.instant("print FACT...", FactCommands::print),
            Command.instant(
                    "expect FACT VALUE|LOW..HIGH [mask MASK], or expect bytes [at OFFSET] BYTES, or expect file DRIVE PATH [[at OFFSET] BYTES]",
                    FactCommands::expect));

    private FactCommands() {}

    private static Action print(Tokenizer tokenizer) {
        List<Fact> facts = new ArrayList<>();
        do {
            facts.add(Facts.named(tokenizer.name("a fact")));
        } while (tokenizer.hasMore());
        return Action.checked(
                check -> facts.forEach(fact -> fact.check(check)),
                context -> facts.forEach(fact -> context.print(fact.name() + " = " + fact.printable(context))));
    }

    private static Action expect(Tokenizer tokenizer) {
        if (tokenizer.take("file")) {
            return FileChecks.parseExpect(tokenizer);
        }
        Fact fact = Facts.named(tokenizer.name("a fact"));
        tokenizer.take("=");
        return fact.expectation(tokenizer);
    }
}
