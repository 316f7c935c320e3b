package org.trackzero.matrix;

/** How a trial ended. */
enum Verdict {
    PASSED("ok", 0),
    SKIPPED("skip", 0),
    /** It failed, as an {@code xfail} line says that it must. */
    EXPECTED_FAILURE("xfail", 0),
    /** It passed although an {@code xfail} line says that it must fail. */
    UNEXPECTED_PASS("XPASS", 1),
    /** An expectation failed, or a wait or the whole scenario timed out. */
    FAILED("FAIL", 1),
    /** A part threw. */
    CRASHED("ERROR", 1),
    BAD_INPUT("ERROR", 2);

    final String mark;
    final int exitCode;

    Verdict(String mark, int exitCode) {
        this.mark = mark;
        this.exitCode = exitCode;
    }

    boolean isProblem() {
        return exitCode != 0;
    }
}
