package org.trackzero.host.trs80;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.bus.Width;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.host.Terminal;
import org.trackzero.api.time.Time;
import org.trackzero.contracts.HostContract;
import org.trackzero.contracts.HostRig;

/** Each TRS-80 with its processor, on a ROM that counts in a loop. */
@ParameterizedClass
@ValueSource(strings = {"trs80-1", "trs80-3"})
class RunningHostsTest extends HostContract {
    private static final int SCREEN = 0x3C00;

    @Parameter
    String name;

    @Override
    protected HostModel model() {
        return (HostModel) new Trs80Hosts()
                .models().stream()
                        .filter(model -> model.name().equals(name))
                        .findFirst()
                        .orElseThrow();
    }

    /** INC HL, and a jump back to it. */
    @Override
    protected Map<String, byte[]> roms() {
        return rom("23 18FD");
    }

    private Map<String, byte[]> rom(String code) {
        byte[] bytes = HexFormat.of().parseHex(code.replace(" ", ""));
        return Map.of("rom.os", Arrays.copyOf(bytes, name.equals("trs80-1") ? 12 << 10 : 14 << 10));
    }

    @Test
    void keysAppearInTheirRowsAndColumns() {
        Host host = HostRig.alone(model(), roms());
        Terminal terminal = host.terminal().orElseThrow();
        List.of("a", "9", "space", "shift").forEach(key -> terminal.setKey(key, true));
        terminal.setKey("shift", false);
        assertThat(IntStream.of(0x3801, 0x3820, 0x3840, 0x3880, 0x38FF)
                        .map(row -> host.bus().read(row, Width.BYTE)))
                .containsExactly(0x02, 0x02, 0x80, 0x00, 0x82);
    }

    @Test
    void aTypedKeyWaitsUntilTheGuestLooks() {
        Host host = HostRig.alone(model(), roms());
        host.terminal().orElseThrow().type("A");
        host.runUntil(3 * Time.SECOND);
        assertThat(host.bus().read(0x3801, Width.BYTE)).isEqualTo(0x02);
        host.runUntil(host.now() + 100 * Time.MILLISECOND);
        assertThat(host.bus().read(0x3801, Width.BYTE)).isZero();
    }

    @Test
    void theScreenShowsTextAndBlocks() {
        Host host = HostRig.alone(model(), roms());
        host.memory().write(SCREEN, 0x80 | 0b10_0001);
        host.memory().write(SCREEN + 64, 'H');
        host.memory().write(SCREEN + 65, 'i');
        Terminal terminal = host.terminal().orElseThrow();
        assertThat(terminal.screen())
                .hasSize(16)
                .element(1)
                .asString()
                .startsWith("Hi")
                .hasSize(64);
        Terminal.Picture picture = terminal.picture();
        assertThat(List.of(picture.get(0, 0), picture.get(11, 35))).doesNotContain(0);
        assertThat(List.of(picture.get(11, 0), picture.get(0, 35))).containsOnly(0);
    }

    /** The ROM counts its starts at 0x5000, and at 0x66 its NMIs at 0x5001. */
    @Test
    void haltCausesAnNmiOnlyOnAModelOne() {
        Host host = HostRig.alone(model(), rom("210050 34 76" + "00".repeat(0x61) + "23 34 18FE"));
        host.runUntil(Time.MILLISECOND);
        assertThat(host.memory().read(0x5000)).isEqualTo(1);
        assertThat(host.memory().read(0x5001)).isEqualTo(name.equals("trs80-1") ? 1 : 0);
    }
}
