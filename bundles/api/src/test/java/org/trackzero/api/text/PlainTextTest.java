package org.trackzero.api.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainTextTest {
    @Test
    void asciiControlsAreSpelledOutOnce() {
        String plain = PlainText.of("a\033[31m\n\t\177");
        assertThat(plain).isEqualTo("a\\x1B[31m\\x0A\\x09\\x7F").isEqualTo(PlainText.of(plain));
    }

    /** C1 controls, all of Unicode's Bidi_Control, its two separators, and what XML 1.0 leaves out. */
    @ParameterizedTest
    @ValueSource(
            ints = {
                0x85, 0x9B, 0x61C, 0x200E, 0x200F, 0x202A, 0x202B, 0x202C, 0x202D, 0x202E, 0x2066, 0x2067, 0x2068,
                0x2069, 0x2028, 0x2029, 0xD800, 0xFFFE, 0xFFFF
            })
    void soAreTheOthersThatSteerATerminalOrBreakXml(int point) {
        assertThat(PlainText.ofLines("a" + (char) point)).isEqualTo(String.format(Locale.ROOT, "a\\u%04X", point));
    }

    @Test
    void lettersOfAnyScriptStay() {
        String text = "Ère שלום 💾" + (char) 0x200D + " C:\\x";
        assertThat(PlainText.of(text)).isEqualTo(text);
    }

    @Test
    void linesKeepTheirEndsButCannotBeOverwritten() {
        assertThat(PlainText.ofLines("a\tb\nc\r\nd\re")).isEqualTo("a\tb\nc\r\nd\\x0De");
    }
}
