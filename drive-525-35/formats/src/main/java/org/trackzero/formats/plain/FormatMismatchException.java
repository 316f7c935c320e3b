package org.trackzero.formats.plain;

/** Reports why an image is not in the format of a row. {@link SectorImageFormat} adds its name. */
public final class FormatMismatchException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public FormatMismatchException(String reason) {
        super(reason);
    }
}
