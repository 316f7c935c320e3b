package org.trackzero.host.atari;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Width;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.Terminal;
import org.trackzero.api.part.Settings;
import org.trackzero.contracts.HostRig;

/** An ST that runs a few instructions of a test's own, and whose bus the test works beside them. */
final class St {
    static final String LOOP = "60FE";

    final Host host;
    final Terminal terminal;

    /** The code follows the reset vectors, and starts with interrupts off. */
    St(String code, Map<String, String> settings) {
        byte[] rom = HexFormat.of().parseHex(("00008000 00FC0008" + code).replace(" ", ""));
        host = HostRig.alone(
                new StModel().with(Settings.of(settings)), Map.of("rom.os", Arrays.copyOf(rom, 192 << 10)));
        terminal = host.terminal().orElseThrow();
    }

    St(String code) {
        this(code, Map.of());
    }

    void pass(long nanos) {
        host.runUntil(host.now() + nanos);
    }

    int read(int address) {
        return Access.value(host.bus().read(address, Width.BYTE));
    }

    int readWord(int address) {
        return Access.value(host.bus().read(address, Width.WORD));
    }

    void write(int address, int value) {
        host.bus().write(address, Width.BYTE, value);
    }

    void writeWords(int address, int... values) {
        for (int i = 0; i < values.length; i++) {
            host.bus().write(address + 2 * i, Width.WORD, values[i]);
        }
    }

    long register(String name) {
        return host.processor().orElseThrow().registers().stream()
                .filter(register -> register.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value();
    }
}
