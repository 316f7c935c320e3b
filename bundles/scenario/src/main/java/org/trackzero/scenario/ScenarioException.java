package org.trackzero.scenario;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;
import org.trackzero.scenario.guest.FailedExpectationException;
import org.trackzero.scenario.guest.MissingCapabilityException;
import org.trackzero.scenario.stage.LineFailure;

/**
 * Why a scenario stopped. The message is complete, with file and line: show it as it is, with no stack trace. It has no
 * control characters but the line ends between a screen's rows. It is thrown on the thread that reads or runs the
 * scenario.
 */
public final class ScenarioException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The ways in which a scenario stops early. */
    public enum Kind {
        /** An expectation failed or a wait timed out. */
        FAILED,
        /** A line, or something that it names, is invalid. */
        BAD_INPUT,
        /** The scenario is not for this machine. It happens only where {@link Surroundings#maySkip} allows it. */
        SKIPPED
    }

    private final Kind kind;
    private final String origin;
    private final int line;
    private final String reason;
    private final @Nullable String expected;
    private final @Nullable String actual;

    private ScenarioException(String message, Kind kind, String origin, int line, RuntimeException cause) {
        super(message, cause);
        this.kind = kind;
        this.origin = origin;
        this.line = line;
        reason = String.valueOf(cause.getMessage());
        expected = cause instanceof FailedExpectationException unmet ? unmet.expected() : null;
        actual = cause instanceof FailedExpectationException unmet ? unmet.actual() : null;
    }

    static ScenarioException of(LineFailure failure, boolean maySkip) {
        RuntimeException cause = failure.reason();
        Kind refusal = maySkip && cause instanceof MissingCapabilityException ? Kind.SKIPPED : Kind.BAD_INPUT;
        Kind kind = cause instanceof FailedExpectationException ? Kind.FAILED : refusal;
        String origin = failure.origin();
        int line = failure.line();
        String location = origin.isEmpty() ? "" : origin + ":" + line + ": ";
        String why = String.valueOf(cause.getMessage());
        String message =
                PlainText.of(location) + (cause instanceof FailedExpectationException ? why : PlainText.of(why));
        return new ScenarioException(message, kind, origin, line, cause);
    }

    static ScenarioException unreadable(String origin, BadInputException cause) {
        return new ScenarioException(
                PlainText.of(String.valueOf(cause.getMessage())), Kind.BAD_INPUT, origin, 0, cause);
    }

    public Kind kind() {
        return kind;
    }

    /** 1 for a failure, 2 for bad input, and 0 for a skip. */
    public int exitCode() {
        return switch (kind) {
            case FAILED -> 1;
            case BAD_INPUT -> 2;
            case SKIPPED -> 0;
        };
    }

    /** The file, or whatever name the text was given. */
    public String origin() {
        return origin;
    }

    /** Counted from 1; 0 if the file could not be read, or is too large. */
    public int line() {
        return line;
    }

    /** The message without its file and line. */
    public String reason() {
        return reason;
    }

    /** The value that a failed line expected. */
    public Optional<String> expected() {
        return Optional.ofNullable(expected);
    }

    /** What a failed line found. */
    public Optional<String> actual() {
        return Optional.ofNullable(actual);
    }
}
