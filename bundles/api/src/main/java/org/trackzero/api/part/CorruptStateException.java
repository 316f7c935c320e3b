package org.trackzero.api.part;

/** Reports a saved state that is truncated, fails its checksum, or holds values that cannot be loaded. */
public final class CorruptStateException extends BadInputException {
    private static final long serialVersionUID = 1;

    public CorruptStateException(String message) {
        super(message);
    }

    public CorruptStateException(String message, Throwable cause) {
        super(message, cause);
    }
}
