package org.trackzero.host.atari;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;

/** The keys of a US keyboard. A code with its top bit set releases the key. */
final class ScanCodes {
    static final int RELEASE = 0x80;

    private static final int SHIFT = 0x2A;
    private static final int CTRL = 0x1D;
    private static final int ALT = 0x38;
    private static final String NO_KEY = "~";

    // The index of each name or character is its key's scan code.
    private static final List<String> NAMES = List.of(String.join(
                    " ",
                    "~ escape 1 2 3 4 5 6 7 8 9 0 - = backspace tab",
                    "q w e r t y u i o p [ ] return ctrl a s",
                    "d f g h j k l ; ' ` shift \\ z x c v",
                    "b n m , . / right-shift ~ alt space capslock f1 f2 f3 f4 f5",
                    "f6 f7 f8 f9 f10 ~ ~ home up ~ pad- left ~ right pad-plus ~",
                    "down ~ insert delete ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~",
                    "iso undo help pad( pad) pad/ pad* pad7 pad8 pad9 pad4 pad5 pad6 pad1 pad2 pad3",
                    "pad0 pad. enter")
            .split(" ", -1));
    private static final String PLAIN = "\0\0331234567890-=\b\tqwertyuiop[]\r\0asdfghjkl;'`\0\\zxcvbnm,./\0\0\0 ";
    private static final String SHIFTED = "\0\0!@#$%^&*()_+\0\0QWERTYUIOP{}\0\0ASDFGHJKL:\"~\0|ZXCVBNM<>?";

    private static final Map<String, String> ALIASES = Map.of("control", "ctrl", "alternate", "alt", "esc", "escape");

    private ScanCodes() {}

    static List<String> names() {
        return NAMES.stream().filter(name -> !name.equals(NO_KEY)).toList();
    }

    static boolean isModifier(int code) {
        return code == SHIFT || code == CTRL || code == ALT;
    }

    static int named(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        int code = lower.length() == 1 ? PLAIN.indexOf(lower) : NAMES.indexOf(ALIASES.getOrDefault(lower, lower));
        if (code <= 0) {
            List<String> words =
                    names().stream().filter(key -> key.length() > 1).toList();
            throw new BadInputException("the ST keyboard has no key '" + PlainText.of(name)
                    + "'; it has letters, digits and " + String.join(", ", words));
        }
        return code;
    }

    /** The codes that press {@code keys} in order, and release them in reverse order. */
    static int[] stroke(int... keys) {
        int[] codes = Arrays.copyOf(keys, 2 * keys.length);
        for (int i = 0; i < keys.length; i++) {
            codes[codes.length - 1 - i] = keys[i] | RELEASE;
        }
        return codes;
    }

    static int[] of(String text) {
        return text.replace('\n', '\r')
                .codePoints()
                .flatMap(character -> IntStream.of(getStroke(character)))
                .toArray();
    }

    private static int[] getStroke(int character) {
        if (PLAIN.indexOf(character) > 0) {
            return stroke(PLAIN.indexOf(character));
        }
        if (SHIFTED.indexOf(character) > 0) {
            return stroke(SHIFT, SHIFTED.indexOf(character));
        }
        throw new BadInputException(String.format(Locale.ROOT, "the ST keyboard has no key for U+%04X", character));
    }
}
