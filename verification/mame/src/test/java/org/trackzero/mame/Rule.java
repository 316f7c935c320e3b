package org.trackzero.mame;

import org.trackzero.api.disk.Encoding;

/** The allowed differences in results. Each changes our outcome, where it applies, into exactly what MAME should give. */
enum Rule {
    /** The flow charts make Restore a Seek to 0, which zeroes the data register. */
    RESTORE_KEEPS_THE_DATA_REGISTER {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (step.is(Step.RESTORE) && ours.data == 0) {
                ours.data = step.data();
            }
        }
    },

    /** The flow charts zero the track register at an outward step on track 0. */
    STEP_OUT_ON_TRACK_ZERO_COUNTS_AS_A_STEP {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if ((step.command() & 0xE0) == 0x60 && step.head() == 0 && ours.track == 0) {
                ours.track = (step.track() - (step.has(0x10) ? 1 : 0)) & 0xFF;
            }
        }
    },

    /** Hatari sets the spin-up bit for a Type I that skips the wait. MAME does not if the motor is already on. */
    THE_H_FLAG_LEAVES_SPIN_UP_CLEAR {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (!it.isFd1771() && step.isTypeOne() && step.has(0x08)) {
                ours.status ^= 0x20;
            }
        }
    },

    /** beebjit and Hatari measured about 4 ms of index pulse. MAME's drives give 2 ms. */
    THE_INDEX_PULSE_IS_SHORTER {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            long angle = (ours.start + ours.lookedAfter) % Trackzero.TURN_MICROS;
            if ((step.isTypeOne() || step.is(Step.FORCE_INTERRUPT)) && angle >= 2000 && angle < 4000) {
                ours.status ^= 0x02;
            }
        }
    },

    /** The flow charts clear the CRC bit when a good ID follows a bad one. */
    A_BAD_ID_CRC_IS_REMEMBERED {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (step.command() < Step.READ_ADDRESS) {
                ours.status |= ours.statusBitsSeen & 0x08;
            }
        }
    },

    /** The sheets clear the last result when any command starts. MAME's Type III commands leave some of its bits. */
    TYPE_THREE_KEEPS_OLD_STATUS_BITS {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (step.is(Step.READ_ADDRESS) || step.is(Step.WRITE_TRACK) || step.is(Step.READ_TRACK)) {
                ours.status |= it.previousStatus() & (step.is(Step.READ_TRACK) ? 0x68 : 0x08);
            }
        }
    },

    /** The sheets clear the error bits, and Hatari measured that it clears the spin-up bit. */
    AN_IDLE_FORCE_INTERRUPT_KEEPS_OLD_STATUS_BITS {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (step.is(Step.FORCE_INTERRUPT)) {
                ours.status |= it.previousStatus() & (it.chip() == Mame.WD1770 ? 0x38 : 0x18);
            }
        }
    },

    /** MAME's WD1772 sets the spin-up bit, against Hatari's measurement, and its FD1771 loads the head. */
    FORCE_INTERRUPT_SETS_BIT_5 {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            boolean idle = step.is(Step.FORCE_INTERRUPT);
            if ((it.chip() == Mame.WD1772 && (idle || step.limit() > 0)) || (it.isFd1771() && idle)) {
                ours.status |= 0x20;
            }
        }
    },

    /** Hatari measured that the interrupt of $D8 outlasts the $D0 that disarms it. */
    D0_ENDS_AN_IMMEDIATE_INTERRUPT_AT_ONCE {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (!it.isFd1771() && it.previous().command() == 0xD8) {
                ours.interrupted = !ours.interrupted;
                ours.took += step.limit() * 1000L;
            }
        }
    },

    /** xtrs found that on an FD1771 a status read ends even the interrupt of $D8. */
    AN_FD1771_HOLDS_AN_IMMEDIATE_INTERRUPT {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (it.isFd1771() && step.command() == 0xD8) {
                ours.interruptedAfterStatus = !ours.interruptedAfterStatus;
            }
        }
    },

    /** The WD1772's program ends every search at the sixth index pulse. */
    A_SEARCH_FAILS_ONE_TURN_SOONER {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (!it.isFd1771() && step.searches() && it.failed()) {
                ours.took -= Trackzero.TURN_MICROS;
            }
        }
    },

    /**
     * The WD1772's program takes a bit for each word, and 64 to count the track register. Its steps end with a tick of a
     * free timer, which here comes 100 us before MAME's step is over. MAME only waits before it begins.
     */
    A_TYPE_ONE_HAS_NO_WORDS_AND_NO_TIMER {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (it.isFd1771() || !step.isTypeOne() || step.verifies()) {
                return;
            }
            boolean seek = step.is(Step.SEEK);
            boolean stays = seek ? step.track() == step.data() : step.goesOutward() && step.head() == 0;
            int bits;
            if (step.is(Step.RESTORE)) {
                bits = stays ? 107 : 97;
            } else if (seek) {
                bits = stays ? 22 : 18;
            } else {
                bits = !stays ? 6 : step.has(0x10) ? 87 : 22;
            }
            ours.took += (stays ? 0 : 100) - bits * step.bitMicros() + MAME_START_MICROS;
        }
    },

    /** A byte takes eight bits to get on to the disk and back, and the program a few more to end. MAME takes none. */
    THE_DATA_PATH_HAS_NO_DELAY {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (it.isFd1771()) {
                return;
            }
            if (ours.firstRequest >= 0 && !step.is(Step.WRITE_TRACK)) {
                ours.firstRequest -= 8 * step.bitMicros();
            }
            if (step.searches() && step.limit() == 0 && !it.failed()) {
                ours.took -= (step.verifies() ? 18 : 13) * step.bitMicros();
            }
        }
    },

    /** The WD1772 asks about 19 bits after the command, or 12 after the last tick of its settle time. */
    WRITE_TRACK_ASKS_AT_ONCE {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (!it.isFd1771() && step.is(Step.WRITE_TRACK)) {
                ours.firstRequest +=
                        MAME_START_MICROS + (step.has(0x04) ? 100 - 12 * step.bitMicros() : -19 * step.bitMicros());
            }
        }
    },

    /** The FD1771's sheet gives a search two revolutions. */
    AN_FD1771_SEARCHES_FOR_FIVE_TURNS {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (it.isFd1771() && !step.isTypeOne() && !step.is(Step.FORCE_INTERRUPT) && it.failed()) {
                ours.took += 3 * Trackzero.TURN_MICROS;
            }
        }
    },

    /** The FD1771's sheet fails a verify at the first good ID of another track. MAME goes on to the fifth index. */
    AN_FD1771_VERIFY_PASSES_OVER_OTHER_TRACKS {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (it.isFd1771() && step.verifies() && it.failed() && ours.took < Trackzero.TURN_MICROS) {
                long searchStart = ours.start + 30_000;
                ours.took = (searchStart / Trackzero.TURN_MICROS + 5) * Trackzero.TURN_MICROS - ours.start;
            }
        }
    },

    /** The FD1771's sheet puts the ID's sector in the sector register. */
    AN_FD1771_READ_ADDRESS_GIVES_THE_TRACK {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (it.isFd1771()
                    && step.is(Step.READ_ADDRESS)
                    && ours.bytes.size() == 6
                    && ours.sector == ours.bytes.get(2)) {
                ours.sector = ours.bytes.get(0);
            }
        }
    },

    /** A turn holds a whole number of bytes, so the last ends at the index. MAME then asks for one more. */
    WRITE_TRACK_ASKS_FOR_A_BYTE_AT_THE_INDEX {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (step.is(Step.WRITE_TRACK)) {
                ours.bytes.add(ours.data);
            }
        }
    },

    /** beebjit measured that Read Track includes the first byte. On a track that MAME formatted, it reads as 0. */
    THE_FIRST_BYTE_OF_A_TRACK_IS_LOST {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (step.is(Step.READ_TRACK) && ours.bytes.indexOf(step.density() == Encoding.FM ? 0xFF : 0x4E) == 0) {
                ours.bytes.set(0, 0);
            }
        }
    },

    /** The FD1771's sheet shows the mark of the sector that was read. In a multiple read MAME merges them all. */
    AN_FD1771_MERGES_THE_MARKS_OF_A_MULTIPLE_READ {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (it.isFd1771() && step.is(Step.READ_MULTIPLE)) {
                ours.status |= ours.statusBitsSeen & 0x60;
            }
        }
    },

    /**
     * When a sync cuts a byte of Read Track short, Hatari delivers the bits so far, and nothing if another sync has just
     * ended. MAME delivers the sync's own value, if it comes more than eight cells after the last byte or sync.
     */
    A_SYNC_CUTS_A_BYTE_SHORT_DIFFERENTLY {
        @Override
        void apply(Exchange it, Step step, Outcome ours) {
            if (!step.is(Step.READ_TRACK) || step.density() != Encoding.MFM) {
                return;
            }
            long[] ends = ours.byteEndsInCells();
            for (int i = ours.bytes.size() - 1; i > 0; i--) {
                long cells = ends[i] - ends[i - 1];
                if (cells == 17 && ours.bytes.get(i) == 0x0B) {
                    // In MAME a sync that ends a cell after a byte leaves that byte as it was.
                    ours.bytes.set(i, 0x0A);
                } else if (cells <= 8) {
                    ours.bytes.remove(i);
                } else if (cells < 16) {
                    // Our last bit is the sync's last cell.
                    ours.bytes.set(i, ours.bytes.get(i) % 2 == 0 ? 0xC2 : 0xA1);
                } else if (cells > 16 + 8) {
                    ours.bytes.add(i, 0xC2);
                }
            }
        }
    };

    private static final int MAME_START_MICROS = 50;

    abstract void apply(Exchange it, Step step, Outcome ours);
}
