package org.trackzero.scenario.trace;

import org.trackzero.api.part.BadInputException;

/** A recording of one machine, which listens from when it is made. */
interface Trace {
    /**
     * Brings the file up to the present.
     *
     * @throws BadInputException if it cannot be written
     */
    void flush();

    /** Stops listening. */
    void detach();
}
