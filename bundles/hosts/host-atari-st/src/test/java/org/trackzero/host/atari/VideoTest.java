package org.trackzero.host.atari;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.time.Time;

/** The expected values are from Atari's hardware specification. */
class VideoTest {
    private static final int SYNC = 0xFF820A;
    private static final int PALETTE = 0xFF8240;
    private static final int RESOLUTION = 0xFF8260;
    private static final long FRAMES = 40 * Time.MILLISECOND;

    /** Lets every interrupt in and stops. At 0xFC0010, three handlers count in D0, D1 and D2. */
    private static final String COUNTER = "4E722000 60FA 0000" + "5280 4E73" + "5281 4E73" + "5282 4E73";

    @ParameterizedTest
    @CsvSource({"0, 2, 50.05, 15666, 200", "1, 0, 60.04, 15790, 200", "2, 0, 71.48, 35809, 400"})
    void framesLinesAndRowsInterruptAtTheirRates(int resolution, int sync, double frames, int lines, int rows) {
        St st = new St(COUNTER);
        st.writeWords(0x68, 0xFC, 0x14, 0, 0, 0xFC, 0x10);
        st.writeWords(0x120, 0xFC, 0x18);
        st.write(SYNC, sync);
        st.write(RESOLUTION, resolution);
        // Timer B interrupts after every 100 rows.
        Map.of(0xFFFA17, 0x40, 0xFFFA07, 1, 0xFFFA13, 1, 0xFFFA21, 100).forEach(st::write);
        st.write(0xFFFA1B, 8);
        st.pass(4 * Time.SECOND);

        assertThat(st.register("d0") / 4.0).isCloseTo(frames, within(0.5));
        assertThat(st.register("d1") / 4.0).isCloseTo(lines, within(lines / 200.0));
        assertThat(st.register("d2") / 4.0).isCloseTo(frames * rows / 100, within(1.5));
    }

    @Test
    void theVideoCounterWalksThroughTheScreenInEachFrame() {
        St st = new St(St.LOOP);
        st.write(0xFF8201, 0x07);
        st.write(0xFF8203, 0x80);
        st.pass(FRAMES);
        List<Integer> seen = new ArrayList<>();
        for (int look = 0; look < 1_700; look++) {
            st.pass(10 * Time.MICROSECOND);
            seen.add((st.read(0xFF8205) << 16) | (st.read(0xFF8207) << 8) | st.read(0xFF8209));
        }
        assertThat(seen).contains(0x78000, 0x78000 + 160, 0x78000 + 32_000).allMatch(address -> address % 2 == 0);
        assertThat(seen.stream().distinct()).hasSizeGreaterThan(800).allMatch(address -> address >> 15 == 0x0F);
    }

    /** The first two words are the first two planes in colour, and 32 pixels in monochrome. */
    @ParameterizedTest
    @CsvSource({"0, 0xFF0000, 0xFF0000, 0x0000FF", "1, 0xFF0000, 0x0000FF, 0xFFFFFF", "2, 0x000000, 0xFFFFFF, 0xFFFFFF"
    })
    void eachResolutionShowsItsPlanesThroughThePalette(int resolution, int first, int second, int third) {
        St st = new St(St.LOOP);
        st.write(0xFF8201, 0x01);
        st.writeWords(0x10000, 0x8000, 0x4000);
        st.writeWords(PALETTE, 0x777, 0x700, 0x007);
        st.write(RESOLUTION, resolution);
        st.pass(FRAMES);
        assertThat(st.terminal.picture().pixels()).startsWith(first, second, third);
    }

    @Test
    void aRowKeepsTheColoursThatItBeganWith() {
        St st = new St(St.LOOP);
        st.writeWords(PALETTE, 0x070);
        st.pass(8 * Time.MILLISECOND);
        st.writeWords(PALETTE, 0xF00);
        st.pass(9 * Time.MILLISECOND);
        assertThat(st.terminal.picture().get(0, 20)).isEqualTo(0x00FF00);
        assertThat(st.terminal.picture().get(0, 380)).isEqualTo(0xFF0000);
        assertThat(st.readWord(PALETTE)).isEqualTo(0x700);
    }

    @ParameterizedTest
    @CsvSource({"mono, 0", "colour, 0x80"})
    void theMonitorShowsOnAPinOfTheMfp(String monitor, int pin) {
        assertThat(new St(St.LOOP, Map.of("monitor", monitor)).read(0xFFFA01) & 0x80)
                .isEqualTo(pin);
    }
}
