package org.trackzero.fdc.wd177x.program;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Locale;
import org.trackzero.api.controller.RequestPlan;
import org.trackzero.api.time.Time;
import org.trackzero.fdc.wd177x.datapath.Clock;
import org.trackzero.fdc.wd177x.datapath.DataPath;
import org.trackzero.fdc.wd177x.datapath.Pins;
import org.trackzero.fdc.wd177x.datapath.Registers;
import org.trackzero.fdc.wd177x.datapath.SavedNames;
import org.trackzero.fdc.wd177x.model.Commands;
import org.trackzero.fdc.wd177x.model.ProgramModel;
import org.trackzero.fdc.wd177x.variants.Feature;

/** Accepts commands, Force Interrupt and reset, and runs the program from one event to the next. */
public final class Sequencer {
    private static final int NONE = -1;

    /** From a late command register to BUSY. */
    private static final int BUSY_DELAY_WORDS = 2;
    /** From a late BUSY to the test of the command's type. */
    private static final int BUSY_TO_DECODE_WORDS = 1;
    /** From the command register to the first word that can detect a Force Interrupt. */
    private static final int INTERRUPT_VISIBLE_WORDS = 1;
    /** From there to the end of the command, if the program is polling for it. */
    private static final int INTERRUPT_END_WORDS = 1;
    /** The same from the step at which the program starts to poll. */
    private static final int DEFERRED_INTERRUPT_END_WORDS = 2;

    private final DataPath path;
    private final Clock clock;
    private final Registers registers;
    private final ProgramModel model;
    private final Flow flow;
    private final Routines routines;
    private final IdleLoop idle;
    private final boolean lateRegisters;

    private boolean inReset;
    private long resetTime;

    /** A command that has been written and reaches the register at {@link #commandCommitTime}. */
    private int pendingCommand = NONE;

    private long commandCommitTime = Time.NEVER;

    /** A Force Interrupt that the running command has not yet accepted. */
    private int pendingInterrupt = NONE;

    /** The time from which the program can detect it; {@link Time#NEVER} after that time. */
    private long interruptVisibleTime = Time.NEVER;

    public Sequencer(DataPath path) {
        this.path = path;
        clock = path.clock;
        registers = path.registers;
        model = path.variant.model();
        flow = new Flow(path);
        routines = new Routines(flow, path);
        idle = routines.idle;
        lateRegisters = path.variant.has(Feature.LATE_REGISTERS);
    }

    /** The status bit. */
    public boolean isBusy() {
        return flow.step != Step.IDLE && flow.step != Step.WAKING;
    }

    /** Whether a command has been written and has not ended, even if BUSY has yet to rise. */
    public boolean hasWork() {
        return flow.step != Step.IDLE || pendingCommand != NONE;
    }

    public boolean isInReset() {
        return inReset;
    }

    /** Describes the chip's current activity. */
    public String describe() {
        if (isBusy()) {
            return "busy with " + path.reporter.title() + ": "
                    + flow.step.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
        return inReset ? "held in reset" : hasWork() ? "accepting a command" : "idle";
    }

    /** The time of the next event other than the program's own wake-up. */
    public long getNextOtherEvent() {
        long pinChange = Math.min(path.stepper.pulseEnd(), path.precompensation.nextChange());
        long driveChange = Math.min(path.port.nextIndex(), idle.readyAt);
        return Math.min(Math.min(commandCommitTime, interruptVisibleTime), Math.min(pinChange, driveChange));
    }

    /** Runs one event that is due. A byte that ends at the index comes before the index. */
    public void runEvent() {
        long now = clock.now;
        registers.commitPendingWrites(now);
        if (commandCommitTime <= now) {
            commitCommand();
        } else if (clock.wakeAt <= now) {
            wakeProgram();
        } else if (path.port.nextIndex() <= now) {
            path.port.indexPassed(now);
            routines.onIndexPulse();
        } else if (interruptVisibleTime <= now) {
            interruptVisibleTime = Time.NEVER;
            pollForceInterrupt(INTERRUPT_END_WORDS);
        } else if (path.stepper.pulseEnd() <= now) {
            path.stepper.endPulse();
        } else if (path.precompensation.nextChange() <= now) {
            path.precompensation.update();
        } else {
            idle.checkReady();
        }
        if (pendingInterrupt != NONE && interruptVisibleTime == Time.NEVER) {
            pollForceInterrupt(DEFERRED_INTERRUPT_END_WORDS);
        }
    }

    /** Whether the program's next wake-up only moves a byte from the data register to the disk. */
    public boolean isWritingData() {
        return flow.step == Step.WRITING_DATA && pendingInterrupt == NONE;
    }

    /** Runs that wake-up. */
    public void writeDataByte() {
        registers.commitPendingWrites(clock.now);
        routines.sectorWriter.writeDataByte();
    }

    /** Lists the requests that such wake-ups will make. */
    public void planWriteRequests(RequestPlan plan) {
        routines.sectorWriter.planRequests(plan);
    }

    /** Runs one such wake-up, and then one for each of {@code count} bytes that the host has supplied in time. */
    public void writeServedBytes(byte[] bytes, int count) {
        writeDataByte();
        routines.sectorWriter.writeServedBytes(bytes, count);
    }

    private void wakeProgram() {
        clock.wakeAt = Time.NEVER;
        if (path.input.continueUnfinishedRead()) {
            return;
        }
        if (flow.step.routine != Step.Routine.SEQUENCER) {
            routines.wake();
        } else if (flow.step == Step.WAKING) {
            beginCommand(clock.now + path.timing.words(BUSY_TO_DECODE_WORDS));
        } else {
            finishCommand();
        }
    }

    public void onStatusRead() {
        idle.acknowledgeInterrupt(true);
    }

    public void writeCommand(int command) {
        if (inReset) {
            return;
        }
        idle.acknowledgeInterrupt(false);
        if (lateRegisters) {
            commandCommitTime = pendingCommand == NONE ? path.timing.getCommitTime(clock.now) : commandCommitTime;
            pendingCommand = command;
        } else {
            acceptCommand(command, path.timing.getCommitTime(clock.now));
        }
    }

    private void commitCommand() {
        int command = pendingCommand;
        pendingCommand = NONE;
        commandCommitTime = Time.NEVER;
        acceptCommand(command, clock.now);
    }

    /** A chip without late registers stores the command immediately, but its program reads it at {@code commitTime}. */
    private void acceptCommand(int command, long commitTime) {
        if (!isBusy()) {
            registers.command = command;
            acceptWhileIdle(commitTime);
        } else if (Commands.isForceInterrupt(command)) {
            registers.command = command;
            if (pendingInterrupt == NONE) {
                interruptVisibleTime = commitTime + path.timing.words(INTERRUPT_VISIBLE_WORDS);
            }
            pendingInterrupt = command;
        } else {
            acceptWhileBusy(command, commitTime);
        }
    }

    private void acceptWhileIdle(long commitTime) {
        if (lateRegisters) {
            if (flow.step == Step.IDLE) {
                flow.waitWords(BUSY_DELAY_WORDS, Step.WAKING);
            }
        } else if (Commands.isForceInterrupt(registers.command)) {
            // beebjit and Hatari both measured that a WD177x does not become busy.
            registers.resetStatus();
            path.reporter.forced(clock.now, registers.command);
            idle.enter();
        } else {
            beginAfterDecodeDelay(commitTime);
        }
    }

    private void acceptWhileBusy(int command, long commitTime) {
        ProgramModel.BusyWrite effect = model.getBusyWriteEffect(flow.step == Step.DECODING);
        if (effect == ProgramModel.BusyWrite.IGNORED) {
            path.reporter.ignored(clock.now, command);
            return;
        }
        int previous = registers.command;
        registers.command = command;
        // Only on an FD179x is a command known to cancel Force Interrupt. On the others it runs after the Force
        // Interrupt.
        if (pendingInterrupt == NONE || lateRegisters) {
            clearPendingInterrupt();
            path.reporter.writtenWhileBusy(
                    clock.now, previous, flow.step == Step.DECODING || flow.step == Step.SPINNING_UP);
            if (effect == ProgramModel.BusyWrite.RESTARTS) {
                beginAfterDecodeDelay(commitTime);
            }
        }
    }

    /**
     * No command ends within the access that writes it: Watford DDFS treats an immediately rejected write as a success.
     */
    private void beginAfterDecodeDelay(long commitTime) {
        beginCommand(commitTime + path.timing.bits(model.getDecodeDelayBits(registers.command)));
    }

    private void beginCommand(long decodeTime) {
        registers.resetStatus();
        idle.readyAt = Time.NEVER;
        path.reporter.began(clock.now);
        if (Commands.isForceInterrupt(registers.command)) {
            pendingInterrupt = registers.command;
            flow.endCommand(INTERRUPT_END_WORDS);
        } else {
            registers.typeOneStatus = lateRegisters || Commands.isTypeOne(registers.command);
            routines.start.begin(decodeTime - clock.now);
        }
    }

    private void pollForceInterrupt(int endWords) {
        if (model.acceptsForceInterrupt(flow.step.pollsForceInterrupt || path.dataField.isNext())) {
            if (flow.step != Step.ENDING) {
                path.reporter.aborted(flow.step.routine == Step.Routine.SEARCH);
            }
            flow.endCommand(endWords);
        }
    }

    private void finishCommand() {
        int interrupt = pendingInterrupt;
        clearPendingInterrupt();
        path.reporter.finished(clock.now);
        if (interrupt == NONE) {
            path.pins.raise(Pins.INTRQ);
            idle.enter();
            return;
        }
        path.reporter.forced(clock.now, interrupt);
        int next = registers.command;
        registers.command = interrupt;
        idle.enter();
        if (next != interrupt) {
            registers.command = next;
            beginAfterDecodeDelay(clock.now);
        }
    }

    /** Call it after any change of an input pin. */
    public void onInputChange() {
        if (!flow.failOnWriteFault() && flow.step == Step.AWAITING_HEAD) {
            routines.start.waitForHead();
        }
    }

    /** Call it after any change on the cable. */
    public void onCableChange() {
        idle.checkReady();
    }

    public void setReset(boolean asserted) {
        if (asserted == inReset) {
            return;
        }
        inReset = asserted;
        if (!asserted) {
            path.reporter.resetEnded(clock.now, clock.now - resetTime);
            leaveReset();
            return;
        }
        if (isBusy()) {
            path.reporter.reset(clock.now);
        }
        resetTime = clock.now;
        clearPendingCommands();
        flow.step = Step.IDLE;
        registers.command = Commands.RESET_COMMAND;
        idle.readyAt = Time.NEVER;
        path.reset();
    }

    private void clearPendingInterrupt() {
        pendingInterrupt = NONE;
        interruptVisibleTime = Time.NEVER;
    }

    private void clearPendingCommands() {
        pendingCommand = NONE;
        commandCommitTime = Time.NEVER;
        clearPendingInterrupt();
    }

    /** Power-on does the same. A command that is written at once replaces the Restore. */
    public void leaveReset() {
        if (!inReset && !hasWork() && !path.variant.has(Feature.MOTOR_CONTROL)) {
            registers.command = Commands.RESET_COMMAND;
            beginAfterDecodeDelay(path.timing.getCommitTime(clock.now));
        }
    }

    public void save(DataOutput out) throws IOException {
        path.save(out);
        out.writeBoolean(inReset);
        out.writeLong(resetTime);
        out.writeUTF(flow.step.name());
        routines.saveVariables(out);
        out.writeShort(pendingCommand);
        out.writeLong(commandCommitTime);
        out.writeShort(pendingInterrupt);
        out.writeLong(interruptVisibleTime);
        out.writeLong(routines.trackReader.byteStartCell);
        out.writeLong(routines.trackReader.lastSyncEndCell);
        out.writeBoolean(idle.wasReady);
        out.writeLong(idle.readyAt);
        out.writeLong(idle.retriggerHalfBit);
    }

    public void load(DataInput in, int version) throws IOException {
        path.load(in, version);
        inReset = in.readBoolean();
        if (version == 1) {
            clearPendingCommands();
            resetTime = 0;
            new VersionOne(flow, routines, path).load(in);
            return;
        }
        resetTime = in.readLong();
        flow.step = SavedNames.read(in, Step.class);
        routines.loadVariables(in, version);
        pendingCommand = in.readShort();
        commandCommitTime = in.readLong();
        pendingInterrupt = in.readShort();
        interruptVisibleTime = in.readLong();
        routines.trackReader.byteStartCell = in.readLong();
        routines.trackReader.lastSyncEndCell = in.readLong();
        idle.wasReady = in.readBoolean();
        idle.readyAt = in.readLong();
        idle.retriggerHalfBit = in.readLong();
    }
}
