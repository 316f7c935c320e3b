package org.trackzero.fdc.wd177x.program;

import org.trackzero.fdc.wd177x.datapath.CommandReporter;
import org.trackzero.fdc.wd177x.datapath.DrivePort;
import org.trackzero.fdc.wd177x.datapath.Head;
import org.trackzero.fdc.wd177x.datapath.Registers;
import org.trackzero.fdc.wd177x.datapath.StatusBits;
import org.trackzero.fdc.wd177x.datapath.Stepper;
import org.trackzero.fdc.wd177x.model.Commands;
import org.trackzero.fdc.wd177x.variants.Feature;
import org.trackzero.fdc.wd177x.variants.Variant;

/** Type I: Restore, Seek, Step, Step-in and Step-out. The methods are in the order of the data sheet's flow chart. */
final class Stepping {
    // From the choice of command to the next step.
    private static final int SEEK_ENTRY_WORDS = 14;
    private static final int RESTORE_ENTRY_WORDS = 12;
    private static final int STEP_ENTRY_WORDS = 3;
    private static final int STEP_IN_OR_OUT_ENTRY_WORDS = 4;

    /**
     * Hatari allows another Type I command to replace a Restore for 90 us, which a demo needs. The program allows about
     * six bits.
     */
    private static final int RESTORE_REPLACEMENT_WORDS = 5;

    private static final int RESTORE_TO_COMPARE_WORDS = 11;
    private static final int COMPARE_TO_STEP_WORDS = 1;
    private static final int COMPARE_TO_VERIFY_WORDS = 2;
    /** Two words, and then the track register is counted one bit at a time. */
    private static final int COUNT_TRACK_WORDS = 2 + 64;

    private static final int SKIP_COUNT_WORDS = 1;
    private static final int TRACK_ZERO_TO_VERIFY_WORDS = 11;
    private static final int TRACK_ZERO_TEST_WORDS = 1;
    private static final int TICK_TO_PULSE_WORDS = 2;
    private static final int RATE_TEST_WORDS = 1;
    private static final int STEP_END_WORDS = 2;
    private static final int NEXT_COMPARE_WORDS = 11;
    private static final int STEP_TO_VERIFY_WORDS = 3;
    private static final int STEP_IN_OR_OUT_TO_VERIFY_WORDS = 1;
    private static final int NO_VERIFY_END_WORDS = 1;

    private final Flow flow;
    private final Variant variant;
    private final Registers registers;
    private final Stepper stepper;
    private final Head head;
    private final DrivePort port;
    private final CommandReporter reporter;

    /** Indexed by the rate bits r1 and r0. */
    private final int[] stepTicks;

    private final int minStepTicks;
    private final int replacementWords;

    /** Whether DIRC has changed for the next step pulse. */
    boolean directionChanged;

    /** The bit r1 as the program read it for this step. It reads r0 later. */
    int rateHighBit;

    Stepping(
            Flow flow,
            Variant variant,
            Registers registers,
            Stepper stepper,
            Head head,
            DrivePort port,
            CommandReporter reporter) {
        this.flow = flow;
        this.variant = variant;
        this.registers = registers;
        this.stepper = stepper;
        this.head = head;
        this.port = port;
        this.reporter = reporter;
        stepTicks = variant.delays().stepTicks().stream()
                .mapToInt(Integer::intValue)
                .toArray();
        minStepTicks = Math.min(stepTicks[0], stepTicks[Commands.STEP_RATE_HIGH_BIT]);
        replacementWords = variant.has(Feature.MOTOR_CONTROL) ? RESTORE_REPLACEMENT_WORDS : 0;
    }

    /** Returns true once the head has arrived and its track is to be verified. */
    boolean wake() {
        switch (flow.step) {
            case CHOOSING_DIRECTION -> decodeCommand();
            case RESTORING -> beginRestore();
            case COMPARING_TRACKS -> compareTracks();
            case COUNTING_TRACK -> countTrack();
            case AWAITING_TICK -> sendPulse();
            case STEPPING -> waitForRateHighBit();
            case STEPPING_LONGER -> waitForRateLowBit();
            case ENDING_STEP -> endStep();
            case ARRIVING -> {
                if (Commands.verifiesTrack(registers.command)) {
                    return true;
                }
                flow.endCommand(NO_VERIFY_END_WORDS);
            }
            default -> throw new IllegalStateException(flow.step.name());
        }
        return false;
    }

    private void decodeCommand() {
        int command = registers.command;
        registers.setStatus(variant.has(Feature.MOTOR_CONTROL) ? StatusBits.SPUN_UP : 0);
        head.setLoaded(Commands.loadsHead(command));
        port.stopCounting();
        if (!Commands.isSingleStep(command)) {
            if (Commands.isSeek(command)) {
                flow.waitWords(SEEK_ENTRY_WORDS, Step.COMPARING_TRACKS);
            } else {
                flow.waitWords(RESTORE_ENTRY_WORDS + replacementWords, Step.RESTORING);
            }
        } else if (Commands.setsDirection(command)) {
            beginStep(Commands.isStepIn(command), Commands.updatesTrackRegister(command), STEP_IN_OR_OUT_ENTRY_WORDS);
        } else {
            beginStep(stepper.isInward(), Commands.updatesTrackRegister(command), STEP_ENTRY_WORDS);
        }
    }

    private void beginRestore() {
        if (replacementWords > 0 && Commands.isTypeOne(registers.command) && !Commands.isRestore(registers.command)) {
            reporter.began(flow.getTime());
            decodeCommand();
        } else {
            registers.track = 0xFF;
            registers.data = 0;
            flow.waitWords(RESTORE_TO_COMPARE_WORDS - replacementWords, Step.COMPARING_TRACKS);
        }
    }

    private void compareTracks() {
        if (registers.track != registers.data) {
            beginStep(registers.data > registers.track, true, COMPARE_TO_STEP_WORDS);
        } else if (variant.has(Feature.STRICT_RESTORE)
                && Commands.isRestore(registers.command)
                && !port.cable().trackZero()) {
            flow.failCommand(StatusBits.SEEK_ERROR, 0);
        } else {
            flow.waitWords(COMPARE_TO_VERIFY_WORDS, Step.ARRIVING);
        }
    }

    private void beginStep(boolean inward, boolean updatesTrack, int entryWords) {
        directionChanged = inward != stepper.isInward();
        stepper.setDirection(inward);
        if (updatesTrack) {
            flow.waitWords(entryWords + COUNT_TRACK_WORDS, Step.COUNTING_TRACK);
        } else {
            testTrackZero(entryWords + SKIP_COUNT_WORDS);
        }
    }

    private void countTrack() {
        registers.track = (registers.track + (stepper.isInward() ? 1 : -1)) & 0xFF;
        testTrackZero(0);
    }

    private void testTrackZero(int entryWords) {
        if (!stepper.isInward() && port.cable().trackZero()) {
            registers.track = 0;
            flow.waitWords(entryWords + TRACK_ZERO_TO_VERIFY_WORDS, Step.ARRIVING);
        } else {
            int tickCount = variant.model().getTicksBeforeStepPulse();
            flow.waitTicks(entryWords + TRACK_ZERO_TEST_WORDS, tickCount, TICK_TO_PULSE_WORDS, Step.AWAITING_TICK);
            flow.extendWait(directionChanged ? stepper.getDirectionSetupNanos() : 0);
        }
    }

    private void sendPulse() {
        stepper.pulse();
        reporter.stepped();
        flow.waitTicks(0, minStepTicks - variant.model().getTicksBeforeStepPulse(), RATE_TEST_WORDS, Step.STEPPING);
    }

    private void waitForRateHighBit() {
        rateHighBit = registers.command & Commands.STEP_RATE_HIGH_BIT;
        flow.waitTicks(0, stepTicks[rateHighBit] - minStepTicks, RATE_TEST_WORDS, Step.STEPPING_LONGER);
    }

    private void waitForRateLowBit() {
        int rate = rateHighBit | (registers.command & Commands.STEP_RATE_LOW_BIT);
        flow.waitTicks(0, stepTicks[rate] - stepTicks[rateHighBit], STEP_END_WORDS, Step.ENDING_STEP);
        flow.extendWait(stepper.getTestStepNanos());
    }

    private void endStep() {
        if (!Commands.isSingleStep(registers.command)) {
            flow.waitWords(NEXT_COMPARE_WORDS, Step.COMPARING_TRACKS);
        } else if (Commands.setsDirection(registers.command)) {
            flow.waitWords(STEP_IN_OR_OUT_TO_VERIFY_WORDS, Step.ARRIVING);
        } else {
            flow.waitWords(STEP_TO_VERIFY_WORDS, Step.ARRIVING);
        }
    }
}
