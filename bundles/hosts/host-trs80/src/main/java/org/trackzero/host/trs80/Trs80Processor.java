package org.trackzero.host.trs80;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.BranchTrace;
import org.trackzero.api.host.Processor;
import org.trackzero.api.time.CycleClock;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;
import org.trackzero.cpu.z80.CpuZ80;
import org.trackzero.cpu.z80.Z80Bus;

/** The Z80 on a TRS-80's bus. It keeps the time, and runs from one event of the devices or the disk to the next. */
final class Trs80Processor implements Z80Bus, Processor {
    private static final int NONE = -1;

    final Devices devices;
    final MemoryMap map;

    private final CpuZ80 cpu = new CpuZ80(this);
    private final Backplane backplane;
    private final Design design;
    private final CycleClock clock;
    private final Deadline disk;
    private final Line irq;
    private final Line nmi;
    private final Line wait;
    private @Nullable BooleanSupplier stop;
    private @Nullable BranchTrace branchTrace;
    private boolean held;
    private int instruction = NONE;

    /** The cycle up to which only the processor runs; 0 after anything that may have moved an event or an interrupt. */
    private long eventFreeUntil;

    Trs80Processor(Backplane backplane, Design design, byte[] rom) {
        this.backplane = backplane;
        this.design = design;
        clock = new CycleClock(design.hertz);
        devices = new Devices(backplane, design);
        map = new MemoryMap(rom, devices, this::now);
        disk = backplane.deadline();
        // Each model has only some of these lines, and the rest stay released.
        irq = design == Design.MODEL_1 ? backplane.line("irq") : new Line();
        nmi = design == Design.MODEL_3 ? backplane.line("nmi") : new Line();
        wait = design == Design.MODEL_3 ? backplane.line("wait") : new Line();
        nmi.listen((asserted, at) -> {
            if (!held) {
                cpu.setNmi(asserted);
            }
        });
    }

    /** In nanoseconds. */
    long now() {
        return clock.toNanos(cpu.cycles());
    }

    void reset() {
        cpu.reset();
    }

    /** NMIs during a hold are handled by the caller, so the processor does not latch them. */
    void hold(boolean held) {
        this.held = held;
        if (!held) {
            cpu.setNmi(nmi.asserted());
        }
    }

    void runUntil(long instant) {
        long end = clock.toCycles(instant);
        catchUp(end);
        while (cpu.cycles() < end && (stop == null || !stop.getAsBoolean())) {
            // The wait falls between two instructions, so that a snapshot or a swap can occur during it.
            if (isWaiting()) {
                cpu.stall(eventFreeUntil - cpu.cycles());
            } else {
                do {
                    step();
                } while (cpu.cycles() < eventFreeUntil && stop == null);
                instruction = NONE;
            }
            catchUp(end);
        }
    }

    private void step() {
        instruction = cpu.pc();
        cpu.step();
        if (branchTrace != null && hasBranched()) {
            branchTrace.addBranch(instruction, cpu.pc());
        }
        if (design == Design.MODEL_1) {
            // HALT is wired to the reset button's NMI, which is how a Model I's systems reboot.
            cpu.setNmi(cpu.isHalted());
        }
    }

    /** An instruction has up to four bytes, and a relative jump has two. */
    private boolean hasBranched() {
        int distance = cpu.pc() - instruction;
        if (distance <= 2 || distance > 4) {
            return distance <= 0 || distance > 4;
        }
        int opcode = peek(instruction).orElse(0);
        return opcode >= 0x10 && (opcode & 0xC7) == 0;
    }

    private void catchUp(long end) {
        long now = now();
        backplane.runUntil(now);
        devices.runUntil(now);
        cpu.setIrq(irq.asserted() || devices.interrupting());
        long next = Math.min(disk.due(), devices.nextEvent());
        eventFreeUntil = next == Time.NEVER ? end : Math.min(end, clock.toCycles(next));
    }

    @Override
    public int read(int address) {
        return map.isMemory(address) ? map.readByte(address) : applyWaitStates(map.readByte(address));
    }

    @Override
    public void write(int address, int value) {
        int outcome = map.writeByte(address, value);
        if (address < Screen.START) {
            applyWaitStates(outcome);
        }
    }

    @Override
    public int input(int port) {
        return applyWaitStates(map.readByte(Bus.PORTS + port));
    }

    @Override
    public void output(int port, int value) {
        applyWaitStates(map.writeByte(Bus.PORTS + port, value));
    }

    private int applyWaitStates(int outcome) {
        eventFreeUntil = 0;
        cpu.stall(Access.waitCycles(outcome));
        return outcome & 0xFF;
    }

    @Override
    public List<Register> registers() {
        List<Register> all = new ArrayList<>(List.of(new Register("pc", 16, cpu.pc())));
        for (CpuZ80.Pair pair : CpuZ80.Pair.values()) {
            String name = pair.name().toLowerCase(Locale.ROOT).replaceFirst("alternate_(.*)", "$1'");
            all.add(new Register(name, 16, cpu.register(pair)));
        }
        all.add(new Register("a", 8, cpu.register(CpuZ80.Pair.AF) >> 8));
        all.add(new Register("iff", 1, cpu.interruptsOn() ? 1 : 0));
        all.add(new Register("im", 2, cpu.interruptMode()));
        return List.copyOf(all);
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
        return address >= 0 && map.isMemory(address) ? OptionalInt.of(map.readByte(address)) : OptionalInt.empty();
    }

    @Override
    public Optional<BranchTrace> getBranchTrace() {
        if (branchTrace == null) {
            branchTrace = new BranchTrace();
        }
        return Optional.of(branchTrace);
    }

    @Override
    public boolean isWaiting() {
        return held || wait.asserted();
    }

    @Override
    public void stopWhen(@Nullable BooleanSupplier condition) {
        stop = condition;
    }

    void save(DataOutput out) throws IOException {
        map.ram.save(out);
        devices.save(out);
        cpu.save(out);
    }

    void load(DataInput in) throws IOException {
        map.ram.load(in);
        devices.load(in);
        cpu.load(in);
    }
}
