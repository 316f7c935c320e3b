package org.trackzero.api.latch;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.DataBuffer;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.RequestPlan;
import org.trackzero.api.part.Part;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Time;
import org.trackzero.api.time.Timed;
import org.trackzero.api.wire.Line;
import org.trackzero.api.wire.WiredOr;

/** Runs a {@link LatchBoard}. */
final class LatchAdapter implements Adapter, Timed {
    private static final int STATE_VERSION = 1;
    private static final int DATA_REGISTER = 3;

    private record Gate(Line output, When condition) {}

    private record Pin(Line line, int bit) {}

    private final AddressMap addresses;
    private final LatchWiring wiring;
    private final boolean twoLatches;
    private final boolean readsDataWhereItWrites;
    private final boolean requestsReachCable;
    private final Controller chip;
    private final DataBuffer buffer;
    private final Ribbon ribbon;
    private final List<Gate> gates = new ArrayList<>();
    private final Pin[] pins;
    private final Deadline oneShotTimeout = new Deadline();
    private int latch;

    LatchAdapter(AddressMap addresses, LatchWiring wiring, Board board) {
        this.addresses = addresses;
        this.wiring = wiring;
        twoLatches = addresses.addressOf(AddressMap.LATCH + 1) != AddressMap.NOTHING;
        readsDataWhereItWrites = addresses.read(addresses.addressOf(DATA_REGISTER)) == DATA_REGISTER;
        chip = board.controller();
        buffer = new DataBuffer(chip, wiring.undoesInversion());
        requestsReachCable = (wiring.cableInputs() & When.bitOf(Controller.Output.DATA_REQUEST)) != 0;
        ribbon = board.ribbon();
        int gateInputs = wiring.clearing().inputs();
        for (var line : wiring.lines().entrySet()) {
            if (line.getValue().isWiredOr()) {
                wireDirectly(board, board.hostLine(line.getKey()), line.getValue());
            } else {
                gates.add(new Gate(board.hostLine(line.getKey()), line.getValue()));
                gateInputs |= line.getValue().inputs();
            }
        }
        pins = listenToPins(board, gateInputs);
    }

    /** Most boards forward each data request unchanged, and this is the fastest path. */
    private void wireDirectly(Board board, Line output, When anyPin) {
        Line[] inputs = anyPin.pins().stream().map(chip::line).toArray(Line[]::new);
        WiredOr gate = new WiredOr(output, inputs);
        for (Line input : inputs) {
            board.listen(input, gate);
        }
    }

    /** Subscribes to the chip's outputs, and returns the pins that any condition reads. */
    private Pin[] listenToPins(Board board, int gateInputs) {
        int cableInputs = wiring.cableInputs();
        int all = gateInputs | cableInputs;
        for (List<When> port : wiring.statusPorts()) {
            for (When bit : port) {
                all |= bit.inputs();
            }
        }
        List<Pin> used = new ArrayList<>();
        for (Controller.Output pin : Controller.Output.values()) {
            int bit = When.bitOf(pin);
            if ((cableInputs & bit) != 0) {
                board.listen(chip.line(pin), (level, at) -> driveCable(at));
            }
            if ((gateInputs & bit) != 0) {
                board.listen(chip.line(pin), (level, at) -> driveGates(at));
            }
            if ((all & bit) != 0) {
                used.add(new Pin(chip.line(pin), bit));
            }
        }
        return used.toArray(new Pin[0]);
    }

    private int getInputWord() {
        int word = oneShotTimeout.due() == Time.NEVER ? latch : latch | When.ONE_SHOT_BIT;
        for (Pin pin : pins) {
            word |= pin.line.asserted() ? pin.bit : 0;
        }
        return word;
    }

    @Override
    public int read(int address, Width width, long now) {
        int target = addresses.read(address);
        if (target == AddressMap.NOTHING) {
            return Access.UNANSWERED;
        }
        if (target < AddressMap.LATCH) {
            return buffer.read(target, now);
        }
        chip.runUntil(now);
        return readPort(target);
    }

    /** Reads a latch or a status port. */
    private int readPort(int target) {
        return target < AddressMap.STATUS
                ? (latch >> getLatchShift(target)) & 0xFF
                : readStatusPort(wiring.statusPorts().get(target - AddressMap.STATUS));
    }

    @Override
    public int poll(int address) {
        int target = addresses.read(address);
        if (target >= AddressMap.LATCH) {
            return readPort(target);
        }
        return target == AddressMap.NOTHING ? Controller.NOT_POLLABLE : buffer.poll(target);
    }

    @Override
    public boolean planRequests(int address, RequestPlan plan) {
        return !requestsReachCable
                && buffer.planRequests(DATA_REGISTER, plan)
                && (plan.writing ? addresses.written(address) : addresses.read(address)) == DATA_REGISTER;
    }

    @Override
    public long runEnd() {
        return readsDataWhereItWrites ? chip.runEnd() : NO_RUN;
    }

    @Override
    public int takeRun(long until, byte[] into, int offset) {
        return chip.takeRun(until, into, offset);
    }

    private int readStatusPort(List<When> bits) {
        int word = getInputWord();
        int value = 0;
        for (int bit = 0; bit < Byte.SIZE; bit++) {
            value |= bits.get(bit).holds(word) ? 1 << bit : 0;
        }
        return value;
    }

    @Override
    public int write(int address, Width width, int value, long now) {
        int target = addresses.written(address);
        if (target >= AddressMap.LATCH) {
            chip.runUntil(now);
            int next = (latch & ~(0xFF << getLatchShift(target))) | ((value & 0xFF) << getLatchShift(target));
            if (wiring.oneShotTrigger().holds((getInputWord() & ~When.LATCH_BITS) | next)) {
                oneShotTimeout.moveTo(now + wiring.oneShotNanos());
            }
            setLatch(next, now);
        } else if (target != AddressMap.NOTHING) {
            buffer.write(target, value, now);
        }
        return Access.DONE;
    }

    private static int getLatchShift(int latchTarget) {
        return (latchTarget - AddressMap.LATCH) * Byte.SIZE;
    }

    /** A board with no reset bit connects the machine's reset line to the chip instead. */
    @Override
    public void reset(long now) {
        chip.set(Controller.Input.RESET, true, now);
        oneShotTimeout.moveTo(Time.NEVER);
        setLatch(wiring.powerOn(), now);
    }

    @Override
    public Optional<Timed> timers() {
        return wiring.oneShotNanos() > 0 ? Optional.of(this) : Optional.empty();
    }

    @Override
    public Deadline deadline() {
        return oneShotTimeout;
    }

    @Override
    public void runUntil(long now) {
        long due = oneShotTimeout.due();
        if (due <= now && due != Time.NEVER) {
            oneShotTimeout.moveTo(Time.NEVER);
            driveCable(due);
            driveGates(due);
        }
    }

    @Override
    public void controllerChanged(long now) {
        driveCable(now);
    }

    private void setLatch(int value, long now) {
        chip.set(Controller.Input.RESET, wiring.reset().holds(value), now);
        latch = value;
        chip.set(Controller.Input.DOUBLE_DENSITY, wiring.doubleDensity().holds(value), now);
        chip.set(Controller.Input.HEAD_ENGAGED, wiring.headEngaged().holds(value), now);
        driveCable(now);
        driveGates(now);
    }

    private void driveCable(long now) {
        if (wiring.ready().isPresent()) {
            ribbon.wireReady(
                    wiring.readyEnable().holds(getInputWord()) ? wiring.ready().get() : Ribbon.Ready.FALSE, now);
        }
        int word = getInputWord();
        ribbon.side(wiring.upperSide().holds(word) ? 1 : 0, now);
        ribbon.select(wiring.selectEnable().holds(word) ? wiring.slot(word) : Ribbon.NONE, now);
        if (wiring.motor().isPresent() && !chip.has(Controller.Output.MOTOR)) {
            ribbon.motor(wiring.motor().get().holds(getInputWord()), now);
        }
    }

    private void driveGates(long now) {
        if (wiring.clearing().holds(getInputWord())) {
            latch &= ~wiring.clearedBits();
        }
        for (int i = 0; i < gates.size(); i++) {
            // The word is read again, because the host may access the chip in response to a line.
            gates.get(i).output.set(gates.get(i).condition.holds(getInputWord()), now);
        }
    }

    @Override
    public String describe() {
        int slot = wiring.slot(getInputWord());
        return String.format(
                Locale.ROOT,
                "latch 0x%02X: %s, side %d, %s%s",
                latch,
                slot == Ribbon.NONE ? "no drive" : "drive " + slot,
                wiring.upperSide().holds(getInputWord()) ? 1 : 0,
                wiring.doubleDensity().holds(latch) ? "MFM" : "FM",
                wiring.reset().holds(latch) ? ", chip held in reset" : "");
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        out.writeByte(latch);
        if (twoLatches) {
            out.writeByte(latch >> Byte.SIZE);
        }
        if (wiring.oneShotNanos() > 0) {
            out.writeLong(oneShotTimeout.due());
        }
    }

    @Override
    public void load(DataInput in) throws IOException {
        Part.expectVersion(in, STATE_VERSION);
        latch = in.readUnsignedByte() | (twoLatches ? in.readUnsignedByte() << Byte.SIZE : 0);
        oneShotTimeout.moveTo(wiring.oneShotNanos() > 0 ? in.readLong() : Time.NEVER);
        driveGates(0);
    }
}
