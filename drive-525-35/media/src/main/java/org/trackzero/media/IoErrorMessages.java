package org.trackzero.media;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.MissingFileException;
import org.trackzero.api.text.PlainText;

/** Words failures for people. */
final class IoErrorMessages {
    private IoErrorMessages() {}

    /** One line that names the file and the cause. */
    static BadInputException about(Object file, Throwable failure) {
        String message = PlainText.of(file + ": " + cause(failure));
        return failure instanceof NoSuchFileException || failure instanceof MissingFileException
                ? new MissingFileException(message, failure)
                : new BadInputException(message, failure);
    }

    /** The cause alone, without the file's name or a class's. */
    static String cause(Throwable failure) {
        if (failure instanceof IOException system) {
            return FileErrors.cause(system);
        }
        String reason = failure.getMessage();
        return failure instanceof BadInputException && reason != null ? reason : "unexpected " + failure;
    }
}
