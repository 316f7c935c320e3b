package org.trackzero.filing;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.trackzero.api.part.BadInputException;

/** FAT's short names: 8 and 3 upper-case characters in code page 437, with flags for showing each part in lower case. */
final class FatNames {
    private static final Charset CODE_PAGE = Charset.forName("IBM437");
    private static final String CHARACTER = "[^\\x00-\\x20\\x7F\"*+,./:;<=>?\\[\\\\\\]|]";
    private static final int LOWER_CASE_BASE = 0x08;
    private static final int LOWER_CASE_EXTENSION = 0x10;

    /** A first byte of 0xE5 marks a deleted entry, so a name that starts with that character stores 0x05. */
    private static final byte DELETED = (byte) 0xE5;

    private static final byte ESCAPE = 0x05;

    private FatNames() {}

    static String decodeText(byte[] bytes, int offset, int length) {
        return new String(bytes, offset, length, CODE_PAGE).replaceFirst("[ \\x00]+$", "");
    }

    static String decode(byte[] directory, int offset, int caseFlags) {
        byte[] name = Arrays.copyOfRange(directory, offset, offset + 11);
        name[0] = name[0] == ESCAPE ? DELETED : name[0];
        String base = applyCase(decodeText(name, 0, 8), caseFlags & LOWER_CASE_BASE);
        String extension = applyCase(decodeText(name, 8, 3), caseFlags & LOWER_CASE_EXTENSION);
        return extension.isEmpty() ? base : base + "." + extension;
    }

    private static String applyCase(String text, int lowerCaseFlag) {
        return lowerCaseFlag == 0 ? text : text.toLowerCase(Locale.ROOT);
    }

    /** Returns the 11 bytes of {@code name}. */
    static byte[] encode(String name) {
        if (!name.matches(CHARACTER + "{1,8}(\\." + CHARACTER + "{1,3})?")
                || !CODE_PAGE.newEncoder().canEncode(name)) {
            throw new BadInputException("invalid FAT name '" + name
                    + "', expected up to 8 characters of code page 437, and up to 3 after a dot");
        }
        String[] parts = splitName(toUpperCase(name));
        byte[] bytes = pad(parts[0], parts[1]);
        bytes[0] = bytes[0] == DELETED ? ESCAPE : bytes[0];
        return bytes;
    }

    static byte[] pad(String base, String extension) {
        return String.format(Locale.ROOT, "%-8s%-3s", base, extension).getBytes(CODE_PAGE);
    }

    /** Returns a flag for each part of {@code name} that is all in lower case. */
    static byte getCaseFlags(String name) {
        String[] parts = splitName(name);
        return (byte)
                ((isLowerCase(parts[0]) ? LOWER_CASE_BASE : 0) | (isLowerCase(parts[1]) ? LOWER_CASE_EXTENSION : 0));
    }

    private static String[] splitName(String name) {
        return (name + ".").split("\\.", -1);
    }

    private static boolean isLowerCase(String part) {
        return part.equals(part.toLowerCase(Locale.ROOT)) && !part.equals(toUpperCase(part));
    }

    /** DOS converts only the Latin letters whose capital is in the code page. */
    private static String toUpperCase(String text) {
        return text.chars()
                .map(code -> code < 0x100 && CODE_PAGE.newEncoder().canEncode((char) Character.toUpperCase(code))
                        ? Character.toUpperCase(code)
                        : code)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }
}
