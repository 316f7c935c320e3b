package org.trackzero.launcher;

/** The exit codes of the process. A scenario that stops supplies its own code. */
final class ExitCode {
    static final int OK = 0;
    static final int FAILED = 1;
    static final int PART_FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int DISK_RESCUED = 3;

    private ExitCode() {}
}
