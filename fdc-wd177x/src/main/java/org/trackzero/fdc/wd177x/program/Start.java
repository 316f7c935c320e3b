package org.trackzero.fdc.wd177x.program;

import org.trackzero.api.time.Time;
import org.trackzero.fdc.wd177x.datapath.CommandReporter;
import org.trackzero.fdc.wd177x.datapath.DrivePort;
import org.trackzero.fdc.wd177x.datapath.Head;
import org.trackzero.fdc.wd177x.datapath.Pins;
import org.trackzero.fdc.wd177x.datapath.Registers;
import org.trackzero.fdc.wd177x.datapath.StatusBits;
import org.trackzero.fdc.wd177x.model.Commands;
import org.trackzero.fdc.wd177x.variants.Feature;
import org.trackzero.fdc.wd177x.variants.Generation;
import org.trackzero.fdc.wd177x.variants.Variant;

/** The start of every command: the waits for the motor and the head, and the tests of READY and write protection. */
final class Start {
    private static final int SPIN_UP_PULSES = 6;
    private static final int TYPE_ONE_SKIP_SPIN_UP_WORDS = 4;
    private static final int TRANSFER_SKIP_SPIN_UP_WORDS = 5;
    private static final int SPIN_UP_TO_DECODE_WORDS = 2;
    private static final int BEFORE_SETTLING_WORDS = 2;
    private static final int NOT_READY_END_WORDS = 3;
    private static final int PROTECTED_END_WORDS = 3;

    private final Flow flow;
    private final Variant variant;
    private final Registers registers;
    private final Pins pins;
    private final Head head;
    private final DrivePort port;
    private final CommandReporter reporter;
    private final Generation.Words words;

    Start(
            Flow flow,
            Variant variant,
            Registers registers,
            Pins pins,
            Head head,
            DrivePort port,
            CommandReporter reporter) {
        this.flow = flow;
        this.variant = variant;
        this.registers = registers;
        this.pins = pins;
        this.head = head;
        this.port = port;
        this.reporter = reporter;
        words = variant.generation().words();
    }

    /** The command's type is tested after {@code delayNanos}, or after the spin-up. */
    void begin(long delayNanos) {
        boolean hasMotor = variant.has(Feature.MOTOR_CONTROL);
        if (!hasMotor || pins.is(Pins.MOTOR)) {
            flow.waitUntil(flow.getTime() + delayNanos, Step.DECODING);
        } else if (Commands.skipsSpinUp(registers.command)) {
            flow.waitWords(
                    registers.typeOneStatus ? TYPE_ONE_SKIP_SPIN_UP_WORDS : TRANSFER_SKIP_SPIN_UP_WORDS, Step.DECODING);
            flow.extendWait(delayNanos);
        } else {
            flow.waitForIndexPulses(Step.SPINNING_UP);
        }
        pins.set(Pins.MOTOR, hasMotor);
    }

    void onIndexPulse() {
        if (flow.step == Step.SPINNING_UP && port.indexPulses() >= SPIN_UP_PULSES) {
            flow.waitWords(SPIN_UP_TO_DECODE_WORDS, Step.DECODING);
        }
    }

    /** Returns true once the search or the transfer of a track can begin. */
    boolean wake() {
        switch (flow.step) {
            case DECODING -> decodeType();
            case LOADING_HEAD -> loadHead(Commands.waitsForSettling(registers.command));
            case SETTLING -> waitForHead();
            case DISPATCHING -> {
                head.updateWriteCurrent(registers.track);
                return checkWriteProtection();
            }
            default -> throw new IllegalStateException(flow.step.name());
        }
        return false;
    }

    private void decodeType() {
        if (Commands.isTypeOne(registers.command)) {
            flow.waitWords(words.toStepping(), Step.CHOOSING_DIRECTION);
            return;
        }
        registers.typeOneStatus = false;
        if (!variant.has(Feature.MOTOR_CONTROL) && !port.ready(flow.getTime())) {
            reporter.notReady();
            flow.endCommand(NOT_READY_END_WORDS);
        } else {
            head.selectSide(Commands.selectsUpperSide(registers.command));
            flow.waitWords(words.toHead(), Step.LOADING_HEAD);
        }
    }

    /** A verify enters here too. */
    void loadHead(boolean settle) {
        head.setLoaded(true);
        if (settle) {
            flow.waitTicks(BEFORE_SETTLING_WORDS, variant.delays().settleTicks(), 0, Step.SETTLING);
        } else if (variant.has(Feature.HLT_NEEDS_E_FLAG)) {
            flow.waitWords(0, Step.DISPATCHING);
        } else {
            waitForHead();
        }
    }

    void waitForHead() {
        if (head.isEngaged()) {
            flow.waitWords(words.toDispatch(), Step.DISPATCHING);
        } else {
            flow.waitUntil(Time.NEVER, Step.AWAITING_HEAD);
        }
    }

    /** Ends a write that is not allowed, and returns whether the command continues. */
    private boolean checkWriteProtection() {
        int command = registers.command;
        boolean formats = Commands.transfersTrack(command) && Commands.writesTrack(command);
        boolean rejected = (formats && port.isFormatInhibited())
                || ((formats || Commands.isWriteSector(command)) && port.cable().writeProtected());
        if (rejected) {
            flow.failCommand(StatusBits.PROTECTED, PROTECTED_END_WORDS);
        }
        return !rejected;
    }
}
