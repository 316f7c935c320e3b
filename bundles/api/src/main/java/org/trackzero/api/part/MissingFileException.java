package org.trackzero.api.part;

/** Reports a path at which there is no file. The message names it. */
public final class MissingFileException extends BadInputException {
    private static final long serialVersionUID = 1;

    public MissingFileException(String message) {
        super(message);
    }

    public MissingFileException(String message, Throwable cause) {
        super(message, cause);
    }
}
