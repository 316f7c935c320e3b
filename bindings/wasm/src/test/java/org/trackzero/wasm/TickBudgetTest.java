package org.trackzero.wasm;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.trackzero.floppy.Floppy;

class TickBudgetTest {
    private static final int RESTORE = 0x00;

    @Test
    void isZeroWhileFastLoadingObservesABusyChip() {
        try (Floppy floppy = Floppy.chip("wd1770").build()) {
            TickBudget budget = new TickBudget(floppy, false);
            floppy.write(0, RESTORE);
            assertThat(budget.getCycles()).isEqualTo(floppy.cyclesToNextEvent());
            budget.setFastLoading(true);
            assertThat(budget.getCycles()).isZero();
        }
    }

    @Test
    void isZeroDuringACallback() {
        try (Floppy floppy = Floppy.chip("wd1770").build()) {
            TickBudget budget = new TickBudget(floppy, false);
            budget.beginCallback();
            assertThat(budget.getCycles()).isZero();
            budget.endCallback();
            assertThat(budget.getCycles()).isPositive();
        }
    }

    @Test
    void fitsTheResultOfAReadAtTheHighestClock() {
        try (Floppy floppy = Floppy.chip("wd1770").cpuHertz(1_000_000_000).build()) {
            assertThat(new TickBudget(floppy, false).getCycles() << TickBudget.SHIFT)
                    .isPositive();
        }
    }
}
