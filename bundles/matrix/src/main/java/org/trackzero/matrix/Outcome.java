package org.trackzero.matrix;

import java.util.List;

/**
 * What came of a trial. All but {@code realNanos} is the same on every run.
 *
 * @param message why it did not pass
 * @param context lines that help to explain a problem
 * @param printed the scenario's own output
 */
record Outcome(
        Trial trial,
        Verdict verdict,
        String message,
        List<String> context,
        List<String> printed,
        List<String> warnings,
        Observed observed,
        long realNanos) {

    /** For a trial that never reached its first line, or had to be given up. */
    static Outcome bare(Trial trial, Verdict verdict, String message) {
        return new Outcome(trial, verdict, message, List.of(), List.of(), List.of(), Observed.NOTHING, 0);
    }

    Outcome took(long nanos) {
        return new Outcome(trial, verdict, message, context, printed, warnings, observed, nanos);
    }

    /** The outcome as it would be without {@code xfail} lines. */
    Outcome ignoreExpectedFailure() {
        Verdict plain = switch (verdict) {
            case EXPECTED_FAILURE -> Verdict.FAILED;
            case UNEXPECTED_PASS -> Verdict.PASSED;
            default -> verdict;
        };
        return new Outcome(
                trial, plain, plain == Verdict.PASSED ? "" : message, context, printed, warnings, observed, realNanos);
    }

    /** The message without a screen's rows. */
    String headline() {
        return message.replaceFirst("(?s)(, actual )?\n.*", "");
    }

    /** The first hardware cause, or else the headline. */
    String getFirstReason() {
        return observed.causes().isEmpty()
                ? headline()
                : observed.causes().getFirst().description();
    }

    static long count(List<Outcome> outcomes, Verdict... verdicts) {
        return outcomes.stream()
                .map(Outcome::verdict)
                .filter(List.of(verdicts)::contains)
                .count();
    }
}
