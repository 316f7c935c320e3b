package org.trackzero.api.part;

/** Reports the name of a board, chip, drive or host that no provider has. The message lists the known names. */
public final class UnknownModelException extends BadInputException {
    private static final long serialVersionUID = 1;

    public UnknownModelException(String message) {
        super(message);
    }

    public UnknownModelException(String message, Throwable cause) {
        super(message, cause);
    }
}
