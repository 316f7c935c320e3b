package org.trackzero.scenario.stage;

import org.trackzero.api.part.BadInputException;
import org.trackzero.scenario.guest.FailedExpectationException;

/** An action and the line that it came from, which it puts into every failure. */
public record Step(String origin, int line, boolean takesTime, Action action) {
    public void check(Check check) {
        try {
            action.check(check);
        } catch (BadInputException e) {
            throw new LineFailure(origin, line, e);
        }
    }

    public void run(ExecutionContext context) {
        try {
            action.run(context);
        } catch (BadInputException | FailedExpectationException e) {
            throw new LineFailure(origin, line, e);
        }
    }
}
