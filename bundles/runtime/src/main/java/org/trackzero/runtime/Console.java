package org.trackzero.runtime;

import java.io.InputStream;
import java.io.PrintStream;

/** The service through which a launcher passes its terminal to a console bundle. One thread at a time uses it. */
public interface Console {
    /**
     * Reads and executes lines on the calling thread, until the input ends or the user exits.
     *
     * @param in the process's standard input; lines are edited and completed if it is a terminal
     * @return the exit code: 0, or with piped input that of the first line that failed
     */
    int open(ManagedMachine machine, InputStream in, PrintStream out, PrintStream err);
}
