package org.trackzero.api.part;

import java.util.Objects;
import java.util.stream.Stream;

/**
 * Reports that a part or its model threw an exception. The fault is in that part's code, and not in the user's input.
 */
public final class PartFailedException extends BadInputException {
    private static final long serialVersionUID = 1;

    /** The message names the part, and the cause is what it threw. */
    public PartFailedException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Whether a failure is one of these, or was caused by one. */
    public static boolean isBehind(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(PartFailedException.class::isInstance);
    }
}
