package org.trackzero.host.bbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.host.Terminal;

/** The expected values are from the SAA5050's data sheet. */
class TeletextTest {
    /** Each is a row of codes, and the colours of its last cell: top left, top right, bottom left and bottom right. */
    @ParameterizedTest
    @CsvSource({
        "11 21, FF0000 000000 000000 000000",
        "12 62, 000000 00FF00 000000 00FF00",
        "14 1D 13 30, 0000FF 0000FF FFFF00 0000FF",
        "14 1D 1C, 000000 000000 000000 000000",
        "11 7F 12, 000000 000000 000000 000000",
        "11 1E 7F 12, FF0000 FF0000 FF0000 FF0000",
        "11 18 7F, 000000 000000 000000 000000",
        "11 1A 7F, 000000 000000 000000 000000",
        "11 41, 000000 000000 000000 000000",
        "11 0D 25, FF0000 000000 FF0000 000000"
    })
    void controlCodesApplyToTheCellsAfterThem(String row, String corners) {
        byte[] codes = HexFormat.ofDelimiter(" ").parseHex(row);
        Terminal.Picture picture = new Terminal.Picture(640, 512);
        Teletext.draw(picture, new byte[96 * 8], (x, y) -> y == 0 && x < codes.length ? codes[x] : ' ');
        int left = 16 * (codes.length - 1);
        assertThat(IntStream.of(
                                picture.get(left, 6),
                                picture.get(left + 8, 6),
                                picture.get(left, 25),
                                picture.get(left + 8, 25))
                        .mapToObj(rgb -> HexFormat.of().withUpperCase().toHexDigits(rgb, 6)))
                .containsExactly(corners.split(" "));
    }
}
