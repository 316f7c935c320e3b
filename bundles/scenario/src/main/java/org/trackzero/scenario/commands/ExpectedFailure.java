package org.trackzero.scenario.commands;

import java.util.ArrayList;
import java.util.List;
import org.trackzero.api.text.NamePattern;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineKeys;
import org.trackzero.scenario.facts.KeyFact;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Tokenizer;

/** The command {@code xfail}. It does nothing when it runs: the test runner reads it before the first line. */
public record ExpectedFailure(String key, List<String> values) implements Action {
    static final String COMMAND = "xfail";

    static Action parse(Tokenizer tokenizer) {
        String key = MachineKeys.key(tokenizer.word("a key"));
        List<String> values = new ArrayList<>();
        do {
            values.add(
                    NamePattern.isPattern(tokenizer.peek())
                            ? tokenizer.name("a value")
                            : KeyFact.value(key, tokenizer));
        } while (tokenizer.hasMore());
        return new ExpectedFailure(key, List.copyOf(values));
    }

    @Override
    public void run(ExecutionContext context) {}

    public boolean matches(Machine machine) {
        return values.stream()
                .anyMatch(value -> NamePattern.isPattern(value)
                        ? NamePattern.matches(value, machine.value(key))
                        : machine.hasValue(key, value));
    }
}
