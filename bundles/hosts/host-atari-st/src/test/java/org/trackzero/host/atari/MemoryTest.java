package org.trackzero.host.atari;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Width;
import org.trackzero.api.time.Time;

class MemoryTest {
    @ParameterizedTest
    @CsvSource({"512K, 512", "512, 512", "1 MB, 1024", "1024k, 1024", "2m, 2048", "2.5M, 2560", "4, 4096"})
    void theRamIsAsLargeAsTheSettingSays(String text, int kilobytes) {
        St st = new St(St.LOOP, Map.of("ram", text));
        int end = kilobytes << 10;
        st.writeWords(end - 2, 0x1234, 0x5678);
        assertThat(st.host.memory().size()).isEqualTo(end);
        assertThat(st.readWord(end - 2)).isEqualTo(0x1234);
        assertThat(st.readWord(end)).isNotEqualTo(0x5678);
    }

    /** TOS sets both banks to 2 MB, and takes an echo 0x400 higher for chips of 512 KB. */
    @ParameterizedTest
    @CsvSource({"1M, 0x1234", "4M, 0"})
    void smallerChipsThanTheControllerExpectsRepeat(String ram, int echo) {
        St st = new St(St.LOOP, Map.of("ram", ram));
        st.write(0xFF8001, 0x0A);
        st.writeWords(0x200008, 0x1234);
        assertThat(st.readWord(0x200408)).isEqualTo(echo);
        assertThat(st.readWord(0x200208)).isZero();
    }

    /** A blitter, an STE's sound and joysticks, a hard disk, and space above the RAM. */
    @ParameterizedTest
    @ValueSource(ints = {0xFF8A00, 0xFF8900, 0xFF9200, 0xF00000, 0x400000, 0xE00000, 0xFFFA40})
    void whereNothingAnswersThereIsABusError(int address) {
        assertThat(new St(St.LOOP).host.bus().read(address, Width.WORD)).isEqualTo(Access.BUS_ERROR);
    }

    /** It sets the status register, reads a byte and loops. The handlers of a bus error and of trace loop too. */
    @ParameterizedTest
    @CsvSource({
        "2700, 00000400, 0xFC0012",
        "2700, 00FFFC21, 0xFC0012",
        "0700, 00000800, 0xFC0012",
        "0700, 00000400, 0xFC0014",
        "0700, 00FF8800, 0xFC0014",
        "A700, 00000400, 0xFC0016"
    })
    void userModeIsKeptFromTheSystemAndTraceFollowsAnInstruction(String status, String address, int end) {
        St st = new St("46FC" + status + "4A39" + address + St.LOOP.repeat(3));
        st.writeWords(0x08, 0xFC, 0x14);
        st.writeWords(0x24, 0xFC, 0x16);
        st.pass(Time.MILLISECOND);
        assertThat(st.register("pc")).isEqualTo(end);
    }
}
