package org.trackzero.api.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class CycleClockTest {
    @Test
    void aYearOfUnevenStepsAtTheStClockDoesNotDrift() {
        CycleClock clock = new CycleClock(8_021_247);
        for (int day = 0; day < 365; day++) {
            clock.advance(7);
            clock.advance(8_021_247L * 86_400 - 7);
        }
        assertThat(clock.now()).isEqualTo(365L * 86_400 * Time.SECOND);
    }

    @Test
    void cyclesUntilIsTheFewestThatReachAnInstant() {
        Random random = new Random(1);
        CycleClock clock = new CycleClock(8_021_247);
        for (int i = 0; i < 10_000; i++) {
            long target = clock.now() + 1 + random.nextInt(1_000_000);
            assertThat(clock.advance(clock.cyclesUntil(target) - 1)).isLessThan(target);
            assertThat(clock.advance(1)).isGreaterThanOrEqualTo(target);
        }
    }
}
