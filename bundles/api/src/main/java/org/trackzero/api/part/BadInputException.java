package org.trackzero.api.part;

/**
 * Reports invalid input from a user. The message is complete: show it as it is, with no stack trace. Any thread may
 * throw it.
 */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
