package org.trackzero.api.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DeadlineTest {
    @Test
    void itStaysTheEarliestOfThoseThatItIncludes() {
        Random random = new Random(1);
        Deadline all = new Deadline();
        Deadline pair = new Deadline();
        List<Deadline> devices = Stream.generate(Deadline::new).limit(3).toList();
        pair.include(devices.get(0));
        pair.include(devices.get(1));
        all.include(pair);
        all.include(devices.get(2));
        long[] notified = {Time.NEVER};
        all.watch(() -> notified[0] = all.due());
        for (int i = 0; i < 1000; i++) {
            devices.get(random.nextInt(3)).moveTo(random.nextInt(20));
            assertThat(notified[0])
                    .isEqualTo(devices.stream().mapToLong(Deadline::due).min().orElseThrow());
        }
        all.exclude(pair);
        devices.get(0).moveTo(-1);
        assertThat(all.due()).isEqualTo(devices.get(2).due());
    }
}
