package org.trackzero.floppy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.time.Time;

class HostClockTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 3, 1000, 1_774_080, 2_000_000, 8_021_247, 999_999_937, 1_000_000_000})
    void getCyclesUntilReturnsTheFewestCyclesThatReachTheInstant(long hertz) {
        Random random = new Random(hertz);
        HostClock clock = new HostClock(hertz);
        for (int round = 0; round < 2000; round++) {
            clock.advance(random.nextInt(1000));
            long nanos = round % 2 == 0 ? 1 + random.nextInt(100_000) : Time.SECOND - random.nextInt(100_000);
            long instant = clock.now() + nanos;

            int cycles = clock.getCyclesUntil(instant);

            assertThat(clock.getTimeAfter(cycles)).isGreaterThanOrEqualTo(instant);
            assertThat(clock.getTimeAfter(cycles - 1)).isLessThan(instant);
        }
    }
}
