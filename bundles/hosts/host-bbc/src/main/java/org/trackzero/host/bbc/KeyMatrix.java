package org.trackzero.host.bbc;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.trackzero.api.part.BadInputException;

/** The keyboard matrix. A key's number has its row in bits 4-6 and its column in bits 0-3, as port A selects it. */
final class KeyMatrix {
    static final int SHIFT = 0x00;
    static final int CTRL = 0x01;
    static final int CAPS_LOCK = 0x40;
    static final int RETURN = 0x49;
    static final int ESCAPE = 0x70;

    /** Added to a key's number: hold Shift too. */
    static final int SHIFTED = 0x80;

    /** Likewise for Ctrl. */
    static final int CONTROLLED = 0x100;

    private static final List<List<String>> ROWS = Stream.of(
                    "shift ctrl",
                    "q 3 4 5 f4 8 f7 - ^ left",
                    "f0 w e t 7 i 9 0 _ down",
                    "1 2 d r 6 u o p [ up",
                    "capslock a x f y j k @ : return",
                    "shiftlock s c g h n l ; ] delete",
                    "tab z space v b m , . / copy",
                    "escape f1 f2 f3 f5 f6 f8 f9 \\ right")
            .map(row -> List.of(row.split(" ", -1)))
            .toList();

    private static final Map<String, String> ALIASES =
            Map.of("control", "ctrl", "esc", "escape", "enter", "return", "backspace", "delete");
    private static final String WITH_SHIFT = "!\"#$%&'()*+<=>?{}|~\u00A3";
    private static final String WITHOUT_SHIFT = "123456789:;,-./[]\\^_";

    private KeyMatrix() {}

    static List<String> names() {
        return ROWS.stream().flatMap(List::stream).toList();
    }

    /** The stroke of one key, after any of Shift and Ctrl. */
    static int together(List<String> names) {
        int stroke = named(names.get(names.size() - 1));
        for (String name : names.subList(0, names.size() - 1)) {
            stroke |= switch (named(name)) {
                case SHIFT -> SHIFTED;
                case CTRL -> CONTROLLED;
                default -> throw new BadInputException("only shift and ctrl can be typed together with another key");
            };
        }
        return stroke;
    }

    static int named(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        String canonicalName = ALIASES.getOrDefault(lower, lower);
        for (int row = 0; row < ROWS.size(); row++) {
            if (ROWS.get(row).contains(canonicalName)) {
                return row * 16 + ROWS.get(row).indexOf(canonicalName);
            }
        }
        boolean plain = name.chars().allMatch(each -> each > ' ' && each < 0x7F);
        throw new BadInputException("the BBC keyboard has no key "
                + (plain ? "'" + name + "'" : String.format(Locale.ROOT, "for U+%04X", name.codePointAt(0))));
    }

    /** The strokes that type a text, and then restore Caps Lock. */
    static List<Integer> strokes(String text, boolean capsLock) {
        List<Integer> strokes = new ArrayList<>();
        boolean caps = capsLock;
        for (int character : text.codePoints().toArray()) {
            if (caps && character >= 'a' && character <= 'z') {
                strokes.add(CAPS_LOCK);
                caps = false;
            }
            strokes.add(getStroke(character) | (!caps && character >= 'A' && character <= 'Z' ? SHIFTED : 0));
        }
        if (caps != capsLock) {
            strokes.add(CAPS_LOCK);
        }
        return strokes;
    }

    private static int getStroke(int character) {
        int shifted = WITH_SHIFT.indexOf(character);
        if (shifted >= 0) {
            return named(WITHOUT_SHIFT.substring(shifted, shifted + 1)) | SHIFTED;
        }
        return named(
                switch (character) {
                    case '\n', '\r' -> "return";
                    case ' ' -> "space";
                    case '\t' -> "tab";
                    case 0x1B -> "escape";
                    default -> Character.toString(character);
                });
    }
}
