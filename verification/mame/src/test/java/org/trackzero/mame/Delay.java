package org.trackzero.mame;

/**
 * The delays that differ from MAME's before a command looks at the disk. Our command is written later by as much, so that
 * both chips then see the same sectors pass.
 */
enum Delay {
    /** The sheets settle for 30 ms on a WD1770 and 20 ms on an FD1771 at 1 MHz. For V, MAME takes 15 and 30. */
    VERIFY_SETTLES_FOR_ANOTHER_TIME {
        @Override
        int millis(Mame chip, Step step) {
            return step.verifies() ? byChip(chip, 15 - 30, 0, 30 - 20) : 0;
        }
    },

    /** For E, MAME's FD1771 takes 60 ms. */
    FD1771_SETTLES_FOR_60_MS {
        @Override
        int millis(Mame chip, Step step) {
            return !step.isTypeOne() && !step.is(Step.FORCE_INTERRUPT) && step.has(0x04)
                    ? byChip(chip, 0, 0, 60 - 20)
                    : 0;
        }
    },

    /** The flow charts give no pulse and no delay for an outward step on track 0. MAME takes a step time. */
    TRACK_ZERO_TAKES_A_STEP_TIME {
        @Override
        int millis(Mame chip, Step step) {
            if (!step.goesOutward() || step.head() > 0) {
                return 0;
            }
            return switch (step.command() & 3) {
                case 0 -> byChip(chip, 6, 6, 12);
                case 1 -> 12;
                case 2 -> byChip(chip, 20, 2, 20);
                default -> byChip(chip, 30, 3, 40);
            };
        }
    };

    /** How much longer MAME takes. */
    abstract int millis(Mame chip, Step step);

    private static int byChip(Mame chip, int wd1770, int wd1772, int fd1771) {
        return switch (chip) {
            case WD1770 -> wd1770;
            case WD1772 -> wd1772;
            case FD1771 -> fd1771;
        };
    }
}
