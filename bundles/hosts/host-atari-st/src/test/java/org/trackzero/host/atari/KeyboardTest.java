package org.trackzero.host.atari;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.host.Joystick;
import org.trackzero.api.host.Mouse;
import org.trackzero.api.time.Time;

/** The expected reports are from Atari's description of the keyboard's protocol. */
class KeyboardTest {
    private static final int STATUS = 0xFFFC00;
    private static final int DATA = 0xFFFC02;
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

    private final St st = new St(St.LOOP);
    private final Mouse mouse = st.terminal.mouse().orElseThrow();
    private final Joystick joystick = st.terminal.joysticks().get(0);

    /** Sends some bytes, and gives all that comes in the next 200 ms. */
    private String exchange(String command) {
        for (byte value : HEX.parseHex(command)) {
            st.write(DATA, value);
        }
        List<String> received = new ArrayList<>();
        for (int look = 0; look < 400; look++) {
            st.pass(500 * Time.MICROSECOND);
            if ((st.read(STATUS) & 1) != 0) {
                received.add(HEX.toHexDigits((byte) st.read(DATA)));
            }
        }
        return String.join(" ", received);
    }

    @ParameterizedTest
    @CsvSource({
        "80 01, F1",
        "80 02, ''",
        "16, FD 00 00",
        "1B 91 12 31 23 FF 58 1C, FC 91 12 31 23 00 58",
        "0B 03 04 8B, F6 0B 03 04 00 00 00 00",
        "09 01 40 00 C8 88, F6 09 01 40 00 C8 00 00",
        "20 00 80 02 16 16, ''"
    })
    void aCommandGetsItsAnswer(String command, String answer) {
        assertThat(exchange(command)).isEqualTo(answer);
    }

    @ParameterizedTest
    @CsvSource({
        "f1, 3B",
        "f10, 44",
        "up, 48",
        "left, 4B",
        "right, 4D",
        "down, 50",
        "delete, 53",
        "help, 62",
        "enter, 72"
    })
    void aNamedKeyHasItsCode(String key, String code) {
        st.terminal.setKey(key, true);
        assertThat(exchange("")).isEqualTo(code);
    }

    @Test
    void keysTypedTogetherAreReleasedInReverse() {
        st.terminal.typeKeys(List.of("ctrl", "c"));
        assertThat(exchange("")).isEqualTo("1D 2E AE 9D");
    }

    @Test
    void aLongMoveIsReportedInPartsAndBeforeAClick() {
        mouse.move(200, -3);
        mouse.setButton(Mouse.Button.LEFT, true);
        assertThat(exchange("")).isEqualTo("F8 7F FD F8 49 00 FA 00 00");
    }

    @Test
    void anAbsoluteMouseKeepsWithinItsLimitsAndIsReportedOnRequest() {
        exchange("09 01 40 00 C8");
        mouse.move(1_000, 16);
        mouse.setButton(Mouse.Button.LEFT, true);
        assertThat(exchange("0D")).isEqualTo("F7 04 01 40 00 10");
    }

    @Test
    void fireIsTheRightButtonUntilTheMouseIsOff() {
        joystick.hold(Set.of(Joystick.Switch.UP, Joystick.Switch.FIRE));
        assertThat(exchange("")).isEqualTo("F9 00 00 FF 01");
        assertThat(exchange("14")).isEqualTo("FF 81");
        mouse.move(5, 5);
        joystick.hold(Set.of(Joystick.Switch.RIGHT));
        assertThat(exchange("")).isEqualTo("FF 08");
    }

    @Test
    void aJoystickThatIsReadOnRequestIsOtherwiseSilent() {
        exchange("15");
        joystick.hold(Set.of(Joystick.Switch.LEFT));
        st.terminal.joysticks().get(1).hold(Set.of(Joystick.Switch.DOWN));
        assertThat(exchange("")).isEmpty();
        assertThat(exchange("16")).isEqualTo("FD 02 04");
    }

    @Test
    void aPauseHoldsReportsBack() {
        exchange("13");
        st.terminal.setKey("a", true);
        assertThat(exchange("")).isEmpty();
        assertThat(exchange("11")).isEqualTo("1E");
    }
}
