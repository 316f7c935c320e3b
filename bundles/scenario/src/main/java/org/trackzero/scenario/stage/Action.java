package org.trackzero.scenario.stage;

import java.util.function.Consumer;

/** What one line does. It is immutable: all that changes is on the stage. */
@FunctionalInterface
public interface Action {
    void run(ExecutionContext context);

    /** Before the first line runs, rejects whatever is statically invalid for this machine. */
    default void check(Check check) {}

    static Action checked(Consumer<Check> checker, Action action) {
        return new Action() {
            @Override
            public void run(ExecutionContext context) {
                action.run(context);
            }

            @Override
            public void check(Check check) {
                checker.accept(check);
            }
        };
    }
}
