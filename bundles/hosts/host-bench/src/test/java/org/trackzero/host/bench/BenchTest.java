package org.trackzero.host.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Width;
import org.trackzero.api.host.Host;
import org.trackzero.contracts.HostRig;

class BenchTest {
    @Test
    void anAddressWithNoBoardIsRamAndAPortIsNot() {
        Host host = HostRig.alone(new BenchModel(), Map.of());

        host.bus().write(0x12, Width.BYTE, 0x5A);
        host.bus().write(Bus.PORTS + 0x12, Width.BYTE, 0xC3);

        assertThat(host.memory().read(0x12)).isEqualTo(0x5A);
        assertThat(Access.value(host.bus().read(0x12, Width.BYTE))).isEqualTo(0x5A);
    }
}
