package org.trackzero.host.trs80;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;

/** The keyboard matrix. A set of keys is 64 bits, a byte for each row. */
final class KeyMatrix {
    private static final List<String> NAMES = List.of(String.join(
                    " ",
                    "@ a b c d e f g",
                    "h i j k l m n o",
                    "p q r s t u v w",
                    "x y z ~ ~ ~ ~ ~",
                    "0 1 2 3 4 5 6 7",
                    "8 9 : ; , - . /",
                    "return clear break up down left right space",
                    "shift")
            .split(" ", -1));
    private static final String NO_KEY = "~";
    private static final Map<String, String> ALIASES =
            Map.of("enter", "return", "escape", "break", "esc", "break", "backspace", "left", "tab", "right");
    private static final String WITH_SHIFT = "!\"#$%&'()*+<=>?";
    private static final String WITHOUT_SHIFT = "123456789:;,-./";

    private KeyMatrix() {}

    static List<String> names() {
        return NAMES.stream().filter(name -> !name.equals(NO_KEY)).toList();
    }

    static long named(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        int index = NAMES.indexOf(ALIASES.getOrDefault(lower, lower));
        if (index < 0 || lower.equals(NO_KEY)) {
            List<String> words =
                    names().stream().filter(key -> key.length() > 1).toList();
            throw new BadInputException("the TRS-80 keyboard has no key '" + PlainText.of(name)
                    + "'; it has letters, digits, some punctuation and " + String.join(", ", words));
        }
        return 1L << index;
    }

    /** A letter of either case is its key alone, which the ROMs read as a capital. */
    static long stroke(int character) {
        int shifted = WITH_SHIFT.indexOf(character);
        if (shifted >= 0) {
            return named(WITHOUT_SHIFT.substring(shifted, shifted + 1)) | named("shift");
        }
        return named(
                switch (character) {
                    case '\n', '\r' -> "return";
                    case ' ' -> "space";
                    case '\t' -> "right";
                    case '\b' -> "left";
                    case 0x1B -> "break";
                    default -> Character.toString(character);
                });
    }
}
