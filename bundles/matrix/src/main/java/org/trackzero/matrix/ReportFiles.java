package org.trackzero.matrix;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.FileErrors;

/** The files that reports go to. */
public final class ReportFiles {
    private ReportFiles() {}

    /**
     * Creates the file's directory and empties the file, so that an invalid path is reported before a long run, and no
     * old report remains.
     *
     * @param option that named it, such as {@code --junit}
     */
    public static void prepare(String option, Path file, String defaultName) {
        // After a forgotten file name, the option would take the first scenario or machine for it.
        if (List.of("tz", "cfg").contains(ImageBytes.extensionOf(file.toString()))) {
            throw new BadInputException(option + " " + file
                    + ": the extension is that of an input file; expected a name such as " + defaultName);
        }
        if (isOtherData(file)) {
            throw new BadInputException(
                    option + " " + file + ": the file exists and is not a report, so it is not overwritten");
        }
        write(file, "");
    }

    private static boolean isOtherData(Path file) {
        if (!Files.isRegularFile(file)
                || List.of("xml", "html", "htm").contains(ImageBytes.extensionOf(file.toString()))) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(5), StandardCharsets.US_ASCII);
            return !List.of("", "<?xml", "<!DOC").contains(start);
        } catch (IOException e) {
            throw FileErrors.refusal(file + ": cannot be read", e);
        }
    }

    static void write(Path file, String text) {
        try {
            Path directory = file.getParent();
            if (directory != null && !Files.isDirectory(directory)) {
                Files.createDirectories(directory);
            }
            Files.writeString(file, text);
        } catch (IOException e) {
            String cause = Files.isDirectory(file) ? "it is a directory" : FileErrors.cause(e);
            throw new BadInputException(file + ": the report cannot be written: " + cause, e);
        }
    }
}
