package org.trackzero.scenario.stage;

/** A line failed. The cause is invalid input, a missing capability or a failed expectation. */
public final class LineFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String origin;
    private final int line;
    private final RuntimeException reason;

    public LineFailure(String origin, int line, RuntimeException reason) {
        super(reason);
        this.origin = origin;
        this.line = line;
        this.reason = reason;
    }

    public String origin() {
        return origin;
    }

    public int line() {
        return line;
    }

    public RuntimeException reason() {
        return reason;
    }
}
