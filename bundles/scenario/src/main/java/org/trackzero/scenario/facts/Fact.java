package org.trackzero.scenario.facts;

import org.trackzero.api.text.PlainText;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.Check;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Tokenizer;

/** Something that a scenario can print or expect. Looking at it has no side effect. */
public interface Fact {
    String name();

    String print(ExecutionContext context);

    /** The value as it may go to a terminal. */
    default String printable(ExecutionContext context) {
        return PlainText.of(print(context));
    }

    /** Reads the rest of an {@code expect} line. */
    Action expectation(Tokenizer tokenizer);

    /** Rejects a fact that this machine does not have. */
    default void check(Check check) {}
}
