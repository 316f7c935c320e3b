package org.trackzero.media;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.MissingFileException;

/** Words a failure of the file system for a user. Java's own message is often just the file's name. Any thread may use it. */
public final class FileErrors {
    private FileErrors() {}

    /** Creates the exception, given a message prefix that names the file, such as {@code a.bin: cannot be read}. */
    public static BadInputException refusal(String start, IOException failure) {
        String message = start + ": " + cause(failure);
        return failure instanceof NoSuchFileException
                ? new MissingFileException(message, failure)
                : new BadInputException(message, failure);
    }

    /** The cause alone, such as {@code permission denied}. */
    public static String cause(IOException failure) {
        String reason = switch (failure) {
            case NoSuchFileException _ -> "no such file or directory";
            case AccessDeniedException _ -> "permission denied";
            case FileAlreadyExistsException _ -> "a file of that name exists";
            case FileSystemException other -> other.getReason();
            default -> failure.getMessage();
        };
        return Objects.requireNonNullElse(reason, "unexpected " + failure);
    }
}
