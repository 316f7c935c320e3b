package org.trackzero.media.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.FileErrors;

/** Reads UTF-8 text, with or without a byte order mark, with any line ends. Any thread may use it. */
public final class TextFile {
    private static final int MAX_BYTES = 64 << 20;

    private TextFile() {}

    /**
     * The lines of a file.
     *
     * @throws BadInputException if it cannot be read or is not text
     */
    public static List<String> lines(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": is a directory, not a file");
        }
        try (var in = Files.newInputStream(file)) {
            return lines(file.toString(), in.readNBytes(MAX_BYTES + 1));
        } catch (IOException e) {
            throw FileErrors.refusal(file.toString(), e);
        }
    }

    /**
     * The lines of a file's bytes.
     *
     * @param origin names the file in messages
     * @throws BadInputException if they are not text
     */
    public static List<String> lines(String origin, byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw new BadInputException(origin + ": exceeds the size limit of " + (MAX_BYTES >> 20) + " MiB");
        }
        String text = decode(origin, bytes);
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(origin + ": is not a UTF-8 text file: it contains a null byte");
        }
        // A BOM can also start a later line, where files were joined. Ctrl-Z ends old DOS files.
        return text.replaceFirst("\\x1A\\s*\\z", "")
                .lines()
                .map(line -> line.startsWith("\uFEFF") ? line.substring(1) : line)
                .toList();
    }

    private static String decode(String origin, byte[] bytes) {
        ByteBuffer input = ByteBuffer.wrap(bytes);
        try {
            return StandardCharsets.UTF_8.newDecoder().decode(input).toString();
        } catch (CharacterCodingException e) {
            throw new BadInputException(
                    origin
                            + String.format(
                                    Locale.ROOT,
                                    ": is not a UTF-8 text file: invalid byte 0x%02X at byte offset %d; save it as UTF-8",
                                    bytes[input.position()] & 0xFF,
                                    input.position()),
                    e);
        }
    }
}
