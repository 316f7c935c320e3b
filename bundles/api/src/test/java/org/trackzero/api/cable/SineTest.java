package org.trackzero.api.cable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SineTest {
    @Test
    void agreesWithStrictMathOverThreeRevolutions() {
        new Random(1)
                .doubles(10_000, -2 * Math.PI, 4 * Math.PI)
                .forEach(angle -> assertThat(Sine.of(angle)).isCloseTo(StrictMath.sin(angle), within(1e-12)));
    }
}
