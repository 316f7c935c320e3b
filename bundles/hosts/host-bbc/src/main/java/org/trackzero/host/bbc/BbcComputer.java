package org.trackzero.host.bbc;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.ByteBus;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.BranchTrace;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.Processor;
import org.trackzero.api.host.Terminal;
import org.trackzero.api.part.Adjustable;
import org.trackzero.api.part.Part;
import org.trackzero.api.part.Settings;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;
import org.trackzero.cpu.m6502.Cpu6502;
import org.trackzero.cpu.m6502.CycleBus;

/** A Model B or Master with its processor running: enough for the operating system, BASIC and the filing systems. */
final class BbcComputer implements Host, Processor, Adjustable, CycleBus {
    private static final long CYCLE = 500;
    private static final int STATE_VERSION = 3;
    private static final int NONE = -1;

    private final Backplane backplane;
    private final Line nmi;
    private final Deadline disk;
    private final PagedMemory memory;
    private final Devices devices;
    private final Cpu6502 cpu;
    private final Terminal terminal;
    private boolean resetPending = true;
    private boolean held;
    private @Nullable BooleanSupplier stop;
    private @Nullable BranchTrace branchTrace;
    private int instruction = NONE;
    private long now;
    private long devicesDue;
    private long nextEvent;

    private final Bus bus = new ByteBus() {
        @Override
        protected int readByte(int address) {
            return IoPages.contains(address) ? readDevice(address) : memory.fetch(address & 0xFFFF);
        }

        @Override
        protected int writeByte(int address, int value) {
            if (IoPages.contains(address)) {
                return writeDevice(address, value);
            }
            memory.store(address & 0xFFFF, value);
            return Access.DONE;
        }
    };

    BbcComputer(Backplane backplane, PagedMemory memory) {
        this.backplane = backplane;
        this.memory = memory;
        disk = backplane.deadline();
        nmi = backplane.line(IoPages.NMI);
        devices = new Devices(backplane, memory);
        cpu = memory.isMaster() ? Cpu6502.cmos(this) : Cpu6502.nmos(this);
        nmi.listen((asserted, at) -> {
            if (!held) {
                cpu.setNmi(asserted);
            }
        });
        disk.watch(this::updateNextEvent);
        terminal = new BbcTerminal(devices, this);
    }

    @Override
    public void adjust(Settings values) {
        memory.fitRam(values.get(SidewaysRam.SLOTS));
    }

    @Override
    public long now() {
        return now;
    }

    @Override
    public void runUntil(long instant) {
        if (held) {
            idleUntil(instant);
            return;
        }
        if (resetPending && now < instant) {
            resetPending = false;
            cpu.reset();
        }
        while (now < instant && (stop == null || !stop.getAsBoolean())) {
            instruction = cpu.pc();
            memory.executing(instruction);
            cpu.step();
            if (branchTrace != null && hasBranched()) {
                branchTrace.addBranch(instruction, cpu.pc());
            }
        }
        instruction = NONE;
        catchUp();
    }

    /** An instruction has up to three bytes, and a relative branch has two. */
    private boolean hasBranched() {
        int distance = cpu.pc() - instruction;
        return distance <= 0 || distance > 3 || (distance == 3 && (memory.fetch(instruction) & 0x1F) == 0x10);
    }

    private void idleUntil(long instant) {
        while (now < instant) {
            long next = Math.max(now + 1, Math.min(instant, nextEvent));
            now = (next + CYCLE - 1) / CYCLE * CYCLE;
            catchUp();
        }
        catchUp();
    }

    /** NMIs during a hold are handled by the caller, so the processor does not latch them. */
    @Override
    public void holdProcessor(boolean held) {
        this.held = held;
        if (!held) {
            cpu.setNmi(nmi.asserted());
        }
    }

    @Override
    public int read(int address) {
        if (memory.readsDevice(address)) {
            stretchCycle(address);
            return applyWaitStates(readDevice(address));
        }
        tick();
        return memory.fetch(address);
    }

    @Override
    public void write(int address, int value) {
        if (IoPages.contains(address)) {
            stretchCycle(address);
            applyWaitStates(writeDevice(address, value));
        } else {
            tick();
            memory.store(address, value);
        }
    }

    private void tick() {
        now += CYCLE;
        if (now >= nextEvent) {
            catchUp();
        }
    }

    /** An access to a 1 MHz device waits for that clock's next whole cycle. */
    private void stretchCycle(int address) {
        if (devices.isSlow(address)) {
            now += CYCLE + now % (2 * CYCLE);
        }
        tick();
    }

    /** Adds the wait states of an access, and returns its byte. */
    private int applyWaitStates(int outcome) {
        now += CYCLE * Access.waitCycles(outcome);
        return Access.value(outcome);
    }

    private int readDevice(int address) {
        int outcome = devices.read(address, now);
        devicesChanged();
        return outcome;
    }

    private int writeDevice(int address, int value) {
        int outcome = devices.write(address, value, now);
        devicesChanged();
        return outcome;
    }

    private void catchUp() {
        backplane.runUntil(now);
        if (now >= devicesDue) {
            devices.runUntil(now);
            devicesChanged();
        }
    }

    void devicesChanged() {
        cpu.setIrq(devices.interrupting());
        devicesDue = devices.nextEvent();
        updateNextEvent();
    }

    private void updateNextEvent() {
        nextEvent = Math.min(devicesDue, disk.due());
    }

    @Override
    public Bus bus() {
        return bus;
    }

    @Override
    public Memory memory() {
        return memory;
    }

    @Override
    public Map<String, Line> lines() {
        return Map.of(IoPages.NMI, nmi);
    }

    @Override
    public void reset() {
        pressBreak(OptionalInt.empty());
    }

    void pressBreak(OptionalInt key) {
        backplane.reset(now);
        devices.reset();
        devices.systemVia.keyboard().restart(key, now / Time.MICROSECOND);
        devicesChanged();
        resetPending = true;
    }

    @Override
    public Optional<Processor> processor() {
        return Optional.of(this);
    }

    @Override
    public List<Register> registers() {
        Cpu6502.Registers all = cpu.registers();
        return List.of(
                new Register("pc", 16, cpu.pc()),
                new Register("a", 8, all.a()),
                new Register("x", 8, all.x()),
                new Register("y", 8, all.y()),
                new Register("s", 8, all.s()),
                new Register("p", 8, all.status()));
    }

    @Override
    public int pc() {
        return cpu.pc();
    }

    @Override
    public OptionalInt instruction() {
        return instruction == NONE ? OptionalInt.empty() : OptionalInt.of(instruction);
    }

    @Override
    public OptionalInt peek(int address) {
        return address >>> 16 != 0 || memory.readsDevice(address)
                ? OptionalInt.empty()
                : OptionalInt.of(memory.fetch(address));
    }

    @Override
    public Optional<BranchTrace> getBranchTrace() {
        if (branchTrace == null) {
            branchTrace = new BranchTrace();
        }
        return Optional.of(branchTrace);
    }

    @Override
    public void stopWhen(@Nullable BooleanSupplier condition) {
        stop = condition;
    }

    @Override
    public Optional<Terminal> terminal() {
        return Optional.of(terminal);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        out.writeLong(now);
        out.writeBoolean(resetPending);
        memory.save(out);
        devices.save(out);
        cpu.save(out);
    }

    @Override
    public void load(DataInput in) throws IOException {
        int version = Part.readVersion(in, STATE_VERSION);
        now = in.readLong();
        resetPending = in.readBoolean();
        memory.load(in);
        devices.load(in, version);
        cpu.load(in);
        devicesChanged();
    }
}
