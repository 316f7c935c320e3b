package org.trackzero.api.latch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackzero.api.latch.When.asserted;
import static org.trackzero.api.latch.When.high;
import static org.trackzero.api.latch.When.low;

import org.junit.jupiter.api.Test;
import org.trackzero.api.controller.Controller;

class WhenTest {
    @Test
    void combinesLatchBitsAsBooleanAlgebraDoes() {
        When condition = high(0).or(low(1)).and(high(2).or(high(1)));
        for (int latch = 0; latch < 8; latch++) {
            boolean expected = ((latch & 1) != 0 || (latch & 2) == 0) && (latch & 6) != 0;
            assertThat(condition.holds(latch)).as("latch %d", latch).isEqualTo(expected);
        }
    }

    @Test
    void isAWiredOrOnlyIfNoLatchBitGatesIt() {
        When interrupt = asserted(Controller.Output.INTERRUPT);
        assertThat(interrupt.or(asserted(Controller.Output.DATA_REQUEST)).isWiredOr())
                .isTrue();
        assertThat(interrupt.and(high(5)).isWiredOr()).isFalse();
    }
}
