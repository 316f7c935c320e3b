package org.trackzero.scenario.facts;

import java.nio.file.Path;
import java.util.List;
import org.trackzero.machine.MachineKeys;
import org.trackzero.scenario.guest.FailedExpectationException;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Tokenizer;

/** A machine key's value. */
public record KeyFact(String name) implements Fact {
    @Override
    public String print(ExecutionContext context) {
        return context.machine().value(name);
    }

    @Override
    public Action expectation(Tokenizer tokenizer) {
        if (name.endsWith(".rpm") && !tokenizer.peek().equals(MachineKeys.NONE)) {
            return speedExpectation(tokenizer);
        }
        String expected = value(name, tokenizer);
        boolean isFile = name.startsWith("disk.") && !expected.equals(MachineKeys.NONE) && !expected.equals("blank");
        return context -> {
            String actual = print(context);
            boolean holds = isFile
                    ? ExecutionContext.identity(Path.of(actual))
                            .equals(ExecutionContext.identity(context.input(Path.of(expected))))
                    : actual.equalsIgnoreCase(expected) || context.machine().hasValue(name, expected);
            if (!holds) {
                throw new FailedExpectationException(name, expected, actual);
            }
        };
    }

    private Action speedExpectation(Tokenizer tokenizer) {
        List<String> ends = tokenizer.range().stream()
                .map(end -> MachineKeys.value(name, end, Path.of("")))
                .toList();
        return context -> {
            String actual = print(context);
            if (actual.equals(MachineKeys.NONE)
                    || Double.parseDouble(actual) < Double.parseDouble(ends.get(0))
                    || Double.parseDouble(actual) > Double.parseDouble(ends.get(ends.size() - 1))) {
                throw new FailedExpectationException(name, String.join("..", ends), actual);
            }
        };
    }

    /** Reads a value that the key may be found to have, and gives it in its canonical form. */
    public static String value(String key, Tokenizer tokenizer) {
        if (tokenizer.take(MachineKeys.NONE)) {
            return MachineKeys.NONE;
        }
        return key.startsWith("disk.") && tokenizer.take("blank")
                ? "blank"
                : MachineKeys.value(key, typedValue(tokenizer), tokenizer.directory());
    }

    /** Reads a value, with its unit if that stands apart, as in {@code 8 MHz}. */
    public static String typedValue(Tokenizer tokenizer) {
        String typed = tokenizer.word("a value");
        return tokenizer.peek().matches("[km]?hz|rpm") ? typed + tokenizer.word("a unit") : typed;
    }
}
