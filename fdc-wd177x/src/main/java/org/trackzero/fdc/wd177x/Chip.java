package org.trackzero.fdc.wd177x;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.Cable;
import org.trackzero.api.cable.CableWatcher;
import org.trackzero.api.controller.CommandLog;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.RequestPlan;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;
import org.trackzero.fdc.wd177x.datapath.Clock;
import org.trackzero.fdc.wd177x.datapath.DataField;
import org.trackzero.fdc.wd177x.datapath.DataPath;
import org.trackzero.fdc.wd177x.datapath.Inputs;
import org.trackzero.fdc.wd177x.datapath.Pins;
import org.trackzero.fdc.wd177x.datapath.Registers;
import org.trackzero.fdc.wd177x.datapath.StatusBits;
import org.trackzero.fdc.wd177x.program.Sequencer;
import org.trackzero.fdc.wd177x.variants.Feature;
import org.trackzero.fdc.wd177x.variants.Variant;

/** The external interface of a chip of the family: registers, pins and cable. */
final class Chip implements Controller, CableWatcher {
    private static final int STATE_VERSION = 3;
    /** A host may round its clock, but an access that lags the chip's time by more than this is an error. */
    private static final long MAX_LAG_NANOS = Time.MILLISECOND;

    private final Variant variant;
    private final DataPath path;
    private final Clock clock;
    private final Registers registers;
    private final Pins pins;
    private final DataField dataField;
    private final Line drq;
    private final Sequencer sequencer;
    private final Deadline deadline = new Deadline();
    private final Map<String, Inputs.Pin> namedInputs;
    private final Map<String, Integer> namedOutputs;
    private final int inversion;
    private final boolean lateRegisters;
    private final boolean readLeavesWritePending;

    private boolean wasConnected;
    private long nextOtherEvent = Time.NEVER;
    /** True while the sequencer runs. It then causes every change on the cable, and must not be re-entered. */
    private boolean inSequencer;

    /** The nesting depth of the event loop. A listener gets no plan inside it, because more events may follow. */
    private int eventLoopDepth;

    Chip(Variant variant, long hertz) {
        this.variant = variant;
        path = new DataPath(variant, hertz);
        clock = path.clock;
        registers = path.registers;
        pins = path.pins;
        dataField = path.dataField;
        sequencer = new Sequencer(path);
        namedInputs = Inputs.named(variant);
        namedOutputs = Pins.named(variant);
        inversion = variant.has(Feature.INVERTED_BUS) ? 0xFF : 0;
        lateRegisters = variant.has(Feature.LATE_REGISTERS);
        readLeavesWritePending = variant.has(Feature.ONLY_WRITES_FEED);
        drq = pins.line(Output.DATA_REQUEST);
        pins.line(Output.MOTOR).listen((on, at) -> path.port.cable().motor(on, at));
    }

    @Override
    public Deadline deadline() {
        return deadline;
    }

    @Override
    public void runUntil(long now) {
        if (deadline.due() <= now) {
            eventLoopDepth++;
            try {
                runEvents(now);
            } finally {
                eventLoopDepth--;
            }
        }
        if (now > clock.now) {
            clock.now = now;
        }
    }

    private void runEvents(long until) {
        for (long due = deadline.due(); due <= until && due != Time.NEVER; due = deadline.due()) {
            clock.now = due;
            if (dataField.isNext() && clock.wakeAt <= due) {
                deliverByte();
            } else if (due < nextOtherEvent && sequencer.isWritingData()) {
                writeDataByte();
            } else {
                runSequencerEvent();
            }
        }
    }

    /** A data byte changes no pin but DRQ, and no event but its own. */
    private void deliverByte() {
        clock.wakeAt = dataField.deliver();
        updateDeadline();
        drq.set(registers.dataRequest, clock.now);
    }

    private void updateDeadline() {
        long next = clock.wakeAt;
        deadline.moveTo(next < nextOtherEvent ? next : nextOtherEvent);
    }

    /** An inverted bus disables bulk transfer, so that no caller has to invert the bytes. */
    @Override
    public long runEnd() {
        boolean ready = dataField.isNext() && clock.wakeAt < nextOtherEvent && inversion == 0 && !inSequencer;
        return ready && registers.isAtRest() && drq.canCountPulses()
                ? Math.min(dataField.runEnd(), nextOtherEvent - 1)
                : NO_RUN;
    }

    @Override
    public int takeRun(long until, byte[] into, int offset) {
        if (until > runEnd()) {
            throw new IllegalArgumentException(
                    "the bulk transfer ends at " + runEnd() + " ns, before the requested " + until + " ns");
        }
        int count = dataField.takeRun(until, into, offset);
        drq.countPulses(count);
        updateDeadline();
        return count;
    }

    @Override
    public boolean planRequests(int register, RequestPlan plan) {
        if ((register & 3) != Registers.DATA
                || inSequencer
                || eventLoopDepth > 0
                || !registers.isServedBy(clock.wakeAt)) {
            return false;
        }
        plan.writing = sequencer.isWritingData();
        if (plan.writing) {
            sequencer.planWriteRequests(plan);
        } else if (dataField.isNext() && registers.isAtRest()) {
            dataField.planRequests(plan);
        } else {
            return false;
        }
        plan.setupNanos = plan.writing && lateRegisters ? path.timing.getMaxCommitDelay() : 0;
        plan.inversionMask = inversion;
        plan.requestLine = drq;
        plan.truncate(nextOtherEvent);
        return plan.count > 0;
    }

    @Override
    public void completeRequests(RequestPlan plan, int count, long accessTime) {
        if (count == 0) {
            return;
        }
        if (plan.writing) {
            clock.now = clock.wakeAt;
            sequencer.writeServedBytes(plan.bytes, count - 1);
            clock.now = accessTime;
            storeRegister(Registers.DATA, plan.bytes[count - 1] & 0xFF);
            registers.dataRequest = false;
        } else {
            dataField.skipServedBytes(count);
            clock.now = accessTime;
        }
        updateDeadline();
    }

    /** As with {@link #deliverByte}, no other pin or event changes. */
    private void writeDataByte() {
        inSequencer = true;
        sequencer.writeDataByte();
        inSequencer = false;
        updateDeadline();
        drq.set(registers.dataRequest, clock.now);
    }

    private void runSequencerEvent() {
        inSequencer = true;
        sequencer.runEvent();
        publishState();
    }

    /** Updates the deadline and the lines. The state must be consistent, because listeners may call back. */
    private void publishState() {
        inSequencer = false;
        nextOtherEvent = sequencer.getNextOtherEvent();
        deadline.moveTo(Math.max(clock.now, Math.min(clock.wakeAt, nextOtherEvent)));
        pins.set(Pins.BUSY, sequencer.hasWork());
        drq.set(registers.dataRequest, clock.now);
        pins.show(clock.now);
    }

    private void beginAccess(long now) {
        if (now != clock.now || deadline.due() <= now) {
            advanceToAccess(now);
        }
        registers.commitPendingWrites(clock.now);
    }

    private void advanceToAccess(long now) {
        if (now < clock.now - MAX_LAG_NANOS) {
            throw createBackwardsTimeException(now);
        }
        runUntil(now);
    }

    private IllegalArgumentException createBackwardsTimeException(long now) {
        return new IllegalArgumentException("time went backwards: the " + variant.name() + " has run to " + clock.now
                + " ns, but a register was accessed at " + now + " ns");
    }

    @Override
    public int read(int register, long now) {
        beginAccess(now);
        return (register & 3) == Registers.DATA ? readData() : readControlRegister(register);
    }

    /**
     * The status is not pollable if it can change without an event: Type I status has live pin levels, a register write
     * may be pending, or the drive may become ready. Nor is it while INTRQ is asserted, because a read clears INTRQ.
     */
    @Override
    public int poll(int register) {
        if ((register & 3) != Registers.COMMAND
                || registers.typeOneStatus
                || !sequencer.isBusy()
                || pins.is(Pins.INTRQ)) {
            return NOT_POLLABLE;
        }
        int status = getStatus();
        return variant.has(Feature.MOTOR_CONTROL) || (status & StatusBits.NOT_READY) == 0
                ? status ^ inversion
                : NOT_POLLABLE;
    }

    private int readData() {
        int value = registers.data ^ inversion;
        if (registers.writeDataPending) {
            registers.writeDataPending = readLeavesWritePending;
        }
        endRequest();
        return value;
    }

    private int readControlRegister(int register) {
        int value = getRegisterValue(register);
        if ((register & 3) == Registers.COMMAND) {
            sequencer.onStatusRead();
            pins.show(clock.now);
        }
        return value;
    }

    @Override
    public int peek(int register, long now) {
        runUntil(now);
        registers.commitPendingWrites(clock.now);
        return getRegisterValue(register);
    }

    private int getRegisterValue(int register) {
        return inversion
                ^ switch (register & 3) {
                    case Registers.COMMAND -> getStatus();
                    case Registers.TRACK -> registers.track;
                    case Registers.SECTOR -> registers.sector;
                    default -> registers.data;
                };
    }

    private int getStatus() {
        int status = sequencer.isBusy() ? StatusBits.BUSY : 0;
        boolean hasMotor = variant.has(Feature.MOTOR_CONTROL);
        if (hasMotor) {
            status |= pins.is(Pins.MOTOR) ? StatusBits.MOTOR_ON : 0;
        } else if (!sequencer.isInReset() && !path.port.ready(clock.now)) {
            status |= StatusBits.NOT_READY;
        }
        if (registers.typeOneStatus) {
            int latched = StatusBits.SEEK_ERROR | StatusBits.CRC_ERROR | (hasMotor ? StatusBits.SPUN_UP : 0);
            return status | (registers.latchedStatus & latched) | getLiveStatusBits();
        }
        return status | registers.latchedStatus | (registers.dataRequest ? StatusBits.DATA_REQUEST : 0);
    }

    private int getLiveStatusBits() {
        Cable cable = path.port.cable();
        return (path.port.signal().index(clock.now) ? StatusBits.INDEX : 0)
                | (cable.trackZero() ? StatusBits.TRACK_ZERO : 0)
                | (pins.is(Pins.HEAD_LOAD) && path.inputs.is(Inputs.Pin.HEAD_ENGAGED) ? StatusBits.HEAD_ENGAGED : 0)
                | (cable.protectSensed(clock.now) ? StatusBits.PROTECTED : 0);
    }

    /**
     * Two data sheets state that the track and sector registers ignore writes while busy. Real chips accept them, and a
     * loader relies on that.
     */
    @Override
    public void write(int address, int pinLevels, long now) {
        beginAccess(now);
        int register = address & 3;
        int value = (pinLevels ^ inversion) & 0xFF;
        if (register == Registers.COMMAND) {
            sequencer.writeCommand(value);
            runImmediateEvents();
        } else if (register != Registers.SECTOR || !sequencer.isInReset()) {
            storeRegister(register, value);
            if (register == Registers.DATA) {
                endRequest();
            }
        }
    }

    private void storeRegister(int register, int value) {
        if (lateRegisters) {
            registers.storeAt(path.timing.getCommitTime(clock.now), register, value);
        } else {
            registers.store(register, value);
        }
    }

    private void endRequest() {
        if (registers.requestMissed) {
            path.causes.recordLateService();
        }
        registers.dataRequest = false;
        drq.set(false, clock.now);
    }

    /** Runs the events that are due at the current time, before the caller continues. */
    private void runImmediateEvents() {
        publishState();
        runUntil(clock.now);
    }

    @Override
    public void set(Input input, boolean asserted, long now) {
        if (input == Input.RESET) {
            runUntil(now);
            inSequencer = true;
            sequencer.setReset(asserted);
            runImmediateEvents();
        } else {
            setInput(Inputs.Pin.of(input), asserted, now);
        }
    }

    @Override
    public void setPin(String name, boolean asserted, long now) {
        setInput(namedInputs.get(name), asserted, now);
    }

    /** A change of density or clock applies to a read immediately, and to a write from the next byte. */
    private void setInput(Inputs.@Nullable Pin pin, boolean asserted, long now) {
        runUntil(now);
        if (pin != null && pin.isOn(variant) && path.inputs.is(pin) != asserted) {
            inSequencer = true;
            path.suspend();
            path.set(pin, asserted);
            path.resume();
            sequencer.onInputChange();
            runImmediateEvents();
        }
    }

    @Override
    public Line line(Output pin) {
        return pins.line(pin);
    }

    @Override
    public Line pin(String name) {
        Integer pin = namedOutputs.get(name);
        if (pin == null) {
            return new Line();
        }
        path.precompensation.watch(pin);
        if (!inSequencer) {
            publishState();
        }
        return pins.line(pin);
    }

    @Override
    public Set<String> inputPins() {
        return namedInputs.keySet();
    }

    @Override
    public Set<String> outputPins() {
        return namedOutputs.keySet();
    }

    @Override
    public boolean has(Input input) {
        Inputs.Pin pin = Inputs.Pin.of(input);
        return pin == null ? input == Input.RESET : pin.isOn(variant);
    }

    @Override
    public boolean has(Output pin) {
        return switch (pin) {
            case INTERRUPT, DATA_REQUEST, WRITE_GATE, BUSY -> true;
            case MOTOR -> variant.has(Feature.MOTOR_CONTROL);
            case HEAD_LOAD, REDUCE_CURRENT -> variant.has(Feature.HEAD_LOAD);
        };
    }

    @Override
    public boolean invertedBus() {
        return inversion != 0;
    }

    @Override
    public void connect(@Nullable Cable cable, long now) {
        willChange(now);
        path.port.cable().watch(null);
        path.port.use(cable);
        if (has(Output.MOTOR)) {
            path.port.cable().motor(pins.is(Pins.MOTOR), clock.now);
        }
        path.port.cable().headLoad(!has(Output.HEAD_LOAD) || pins.is(Pins.HEAD_LOAD), clock.now);
        path.port.cable().watch(this);
        if (!wasConnected) {
            wasConnected = true;
            sequencer.leaveReset();
        }
        didChange(now);
    }

    @Override
    public void willChange(long now) {
        if (!inSequencer) {
            runUntil(now);
        }
        path.suspend();
    }

    @Override
    public void didChange(long now) {
        path.resume();
        sequencer.onCableChange();
        if (!inSequencer) {
            publishState();
        }
    }

    @Override
    public void logTo(@Nullable CommandLog log) {
        path.reporter.setLog(log);
    }

    @Override
    public String describe(long now) {
        runUntil(now);
        registers.commitPendingWrites(clock.now);
        return String.format(
                Locale.ROOT,
                "%s, %s, %s; status 0x%02X, track %d, sector %d, data 0x%02X",
                variant.name(),
                path.inputs.isMfm() ? "MFM" : "FM",
                sequencer.describe(),
                getStatus(),
                registers.track,
                registers.sector,
                registers.data);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        sequencer.save(out);
    }

    @Override
    public void load(DataInput in) throws IOException {
        int version = in.readUnsignedByte();
        if (version < 1 || version > STATE_VERSION) {
            throw new IOException("unsupported state version " + version + ", expected 1 to " + STATE_VERSION);
        }
        wasConnected = true;
        sequencer.load(in, version);
        publishState();
    }
}
