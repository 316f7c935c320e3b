package org.trackzero.scenario.guest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.trackzero.api.wire.Line;
import org.trackzero.scenario.syntax.ByteList;

class TrafficTest {
    private static Traffic createTraffic() {
        return new Traffic(0, 3, new Line(), new Line(), () -> {});
    }

    @Test
    void beyondTheLimitTheCountIsExactAndTheBytesAreRefused() throws IOException {
        Traffic traffic = createTraffic();
        traffic.tookRun(new byte[ByteList.MAX_SIZE + 2], ByteList.MAX_SIZE + 2);
        traffic.read(3, 0, 0);
        ByteArrayOutputStream state = new ByteArrayOutputStream();
        traffic.save(new DataOutputStream(state));
        Traffic restored = createTraffic();
        restored.load(new DataInputStream(new ByteArrayInputStream(state.toByteArray())));

        assertThat(restored.count()).isEqualTo(16_777_219);
        assertThatThrownBy(restored::bytes).hasMessageContainingAll("16777219", "16777216");
        restored.written(0, 0x80, 0);
        assertThat(restored.bytes()).isEmpty();
    }
}
