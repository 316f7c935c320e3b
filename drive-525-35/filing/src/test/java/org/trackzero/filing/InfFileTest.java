package org.trackzero.filing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InfFileTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "$.!BOOT FF1900 FF8023|$.!BOOT FFFF1900 FFFF8023 00000010",
                "$.Elite 001100 001103 Locked CRC= 12AB|$.Elite 00001100 00001103 00000010 Locked",
                "A.B FFFF0E00 FFFF802B 0000001B 19 OPT=3|A.B FFFF0E00 FFFF802B 00000010 19 OPT=3",
                "TAPE GAME 1900 8023 10 NEXT OTHER|GAME 00001900 00008023 00000010",
                "\"My file\" &2000|\"My file\" 00002000 00002000 00000010",
                "\"A%25%22%0d\" 0 0 TITLE=\"a NEXT\" DRIVE=2|\"A%25%22%0D\" 00000000 00000000 00000010 DRIVE=2 TITLE=\"a NEXT\"",
                "\"TAPE\" E D|\"TAPE\" 0000000E 0000000D 00000010",
                "A%25 0 0|A%25 00000000 00000000 00000010"
            })
    void readsWhatToolsWrite(String line, String written) {
        assertThat(InfFile.parse("\uFEFF" + line + "\r\n").text(16)).isEqualTo(written + "\n");
    }

    @Test
    void aBadOneIsNamed(@TempDir Path directory) throws IOException {
        Files.writeString(directory.resolve("a.inf"), "$.A start");
        assertThatThrownBy(() -> InfFile.beside(directory.resolve("a")))
                .hasMessageContainingAll("a.inf: ", "invalid address 'start'");
    }

    @ParameterizedTest
    @CsvSource({
        "A 0 0 1 LWRr, 0x1B",
        "A 0 0 1 LWR/R, 0x1B",
        "A 0 0 1 08, 0x08",
        "A 0 0 1 00, 0",
        "A 0 0 1 E, 0x04",
        "A 0 0 1 ED, 0xED",
        "A 0 0 1 33 1234 5678, 0x33",
        "A 0 0 LOCKED, 0x0B",
        "A 0 0 1 L, 0x0B",
        "A DLR, 0x09",
        "A 0 0 1, 0x03",
        "A 0 0 1 wl, 0xA0"
    })
    void decodesTheAccessField(String line, int expected) {
        assertThat(InfFile.parse(line).attributes().access()).isEqualTo(expected);
    }

    @Test
    void keepsTheAttributesThatTheLineOmits() {
        Attributes old = new Attributes(1, 2, 0x19);
        assertThat(InfFile.parse("A").applyTo(old)).isEqualTo(old);
        assertThat(InfFile.parse("A 3 4").applyTo(old)).isEqualTo(new Attributes(3, 4, 0x19));
    }
}
