package org.trackzero.scenario.guest;

import java.util.stream.Stream;
import org.trackzero.api.text.PlainText;

/** An expectation failed or a wait timed out. */
public final class FailedExpectationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String expected;
    private final String actual;

    public FailedExpectationException(String subject, String expected, String actual) {
        this(subject, expected, actual, PlainText.of(actual));
    }

    /** For what was found on a screen, whose rows each keep a line of their own in the message. */
    public static FailedExpectationException showingRows(String subject, String expected, String rows) {
        return new FailedExpectationException(subject, expected, rows, PlainText.ofLines(rows));
    }

    private FailedExpectationException(String subject, String expected, String actual, String shown) {
        super(PlainText.of(subject + ": expected " + expected + ", actual ") + shown);
        this.expected = expected;
        this.actual = actual;
    }

    private FailedExpectationException(FailedExpectationException failure, String detail) {
        super(failure.getMessage() + "\n" + detail);
        expected = failure.expected;
        actual = failure.actual;
    }

    /** The same failure with one more line in its message. */
    FailedExpectationException withDetail(String detail) {
        return new FailedExpectationException(this, detail);
    }

    public String expected() {
        return expected;
    }

    public String actual() {
        return actual;
    }

    /** Whether something took too long: a wait timed out, or the fact {@code took} was out of range. */
    public boolean concernsDuration() {
        return Stream.of("timed out", "took:").anyMatch(String.valueOf(getMessage())::startsWith);
    }
}
