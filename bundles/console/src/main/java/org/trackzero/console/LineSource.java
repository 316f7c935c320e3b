package org.trackzero.console;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/** Where a console's lines come from. */
interface LineSource extends Closeable {
    /**
     * The next line, or empty at the end of the input.
     *
     * @param continuing whether it is part of a loop that has not ended yet
     */
    Optional<String> next(boolean continuing) throws IOException;

    /** Whether a person is typing, who sees each failure as it happens. */
    boolean isTerminal();
}
