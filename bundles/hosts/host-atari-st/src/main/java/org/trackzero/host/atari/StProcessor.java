package org.trackzero.host.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Width;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.BranchTrace;
import org.trackzero.api.host.Processor;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.wire.ByteRuns;
import org.trackzero.cpu.m68000.Cpu68000;
import org.trackzero.cpu.m68000.WordBus;
import org.trackzero.host.atari.StSettings.Banks;

/** The 68000 on the ST's bus. It keeps the time, and runs from one event of the devices or the disk to the next. */
final class StProcessor implements WordBus, Processor {
    /** Below this, and among the devices, an access in user mode is a bus error. */
    private static final int USER_RAM = 0x800;

    /** TOS keeps the address of the routine that prints a character on the console here. */
    private static final int CONSOLE_VECTOR = 0x586;

    /** The cycles that an interrupt takes on the ST, beyond the processor's own 44 cycles. */
    private static final int ACKNOWLEDGE_WAIT = 12;

    /** In bytes. A longer backward jump is not tested as a wait loop. */
    private static final int MAX_LOOP_BYTES = 64;

    /** Loop analysis is slow, so this many backward jumps are ignored after a loop that is not a wait loop. */
    private static final int JUMPS_BETWEEN_CHECKS = 61;

    private static final int MAX_STOLEN_CYCLES = 64;
    private static final byte[] NO_BYTES = {};
    private static final int NONE = -1;

    private final Cpu68000 cpu = new Cpu68000(this);
    private final WaitingLoop loop = new WaitingLoop(cpu);
    final TextConsole console = new TextConsole();
    final StRam ram;
    final Devices devices;
    final MemoryMap map;

    private final Backplane backplane;
    private final Deadline disk;
    private @Nullable BooleanSupplier stop;
    private @Nullable BranchTrace branchTrace;
    private boolean held;
    private int instruction = NONE;
    private int consoleRoutine;

    /** The cycle up to which only the processor runs; 0 after anything that may have moved an event or an interrupt. */
    private long eventFreeUntil;

    /** The current step is the first of the routine that prints a character. */
    private boolean printing;

    /** A loop is being analysed, and so far no access has changed anything or depended on the time. */
    private boolean onlyWaiting;

    /** The loop has accessed RAM or the DMA chip. */
    private boolean observesDma;

    private int jumpsUntilCheck;

    StProcessor(Backplane backplane, byte[] rom, Banks banks) {
        this.backplane = backplane;
        ram = new StRam(banks, cpu::stall);
        devices = new Devices(backplane, ram, this::now);
        map = new MemoryMap(ram, rom, devices);
        disk = backplane.deadline();
        disk.watch(this::invalidateEventLimit);
        backplane.line(Devices.DISK_INTERRUPT).listen((asserted, at) -> invalidateEventLimit());
    }

    private void invalidateEventLimit() {
        eventFreeUntil = 0;
    }

    long cycles() {
        return cpu.cycles();
    }

    /** In nanoseconds. */
    long now() {
        return Cycles.toNanos(cpu.cycles());
    }

    void reset() {
        cpu.reset();
    }

    void hold(boolean held) {
        this.held = held;
    }

    boolean isHeld() {
        return held;
    }

    /** {@code end} is in cycles. */
    void runUntil(long end) {
        consoleRoutine = ram.readLong(CONSOLE_VECTOR);
        catchUp(end);
        while (cpu.cycles() < end && (stop == null || !stop.getAsBoolean())) {
            if (isWaiting()) {
                cpu.stall(eventFreeUntil - cpu.cycles());
            } else if (stop == null) {
                runUntilNextEvent(end);
            } else {
                step();
            }
            instruction = NONE;
            catchUp(end);
        }
    }

    private void runUntilNextEvent(long end) {
        do {
            step();
            if (cpu.hasJumped() && hasClosedLoop() && canRunWithoutEvents() && --jumpsUntilCheck <= 0) {
                skipIfWaiting(end);
            }
        } while (canRunWithoutEvents());
    }

    private boolean hasClosedLoop() {
        int distance = instruction - cpu.pc();
        return distance >= 0 && distance < MAX_LOOP_BYTES;
    }

    private boolean canRunWithoutEvents() {
        return cpu.cycles() < eventFreeUntil && !cpu.isWaiting();
    }

    /** Runs one iteration of the loop that begins here, and then skips as many as possible. */
    private void skipIfWaiting(long end) {
        int head = cpu.pc();
        loop.begin();
        onlyWaiting = true;
        observesDma = false;
        int remainingInstructions = WaitingLoop.MAX_INSTRUCTIONS;
        do {
            loop.recordOpcode(map.memoryWord(cpu.pc() & MemoryMap.ADDRESS_PINS) & 0xFFFF);
            step();
        } while (cpu.pc() != head && --remainingInstructions > 0 && onlyWaiting && canRunWithoutEvents());
        if (canRunWithoutEvents()) {
            if (cpu.pc() == head && onlyWaiting && loop.isWaitLoop()) {
                // The last iteration is executed, so that the devices that it reads reach the same time as without the
                // skip.
                loop.skip(observesDma ? eventFreeUntil - loop.period() : runBulkDma(end));
            } else {
                jumpsUntilCheck = JUMPS_BETWEEN_CHECKS;
            }
        }
        onlyWaiting = false;
    }

    /**
     * A loop that reads neither RAM nor the DMA chip cannot observe the bytes' timing, so they are transferred in bulk.
     * The transfer ends early enough before any other event that the loop reaches the same state as without it. Returns
     * the cycle to skip to.
     */
    private long runBulkDma(long end) {
        long runEnd = backplane.hasDma() ? backplane.runEnd() : ByteRuns.NO_RUN;
        if (runEnd != ByteRuns.NO_RUN) {
            long next = Math.min(Math.min(Cycles.ofNanos(runEnd), loop.lastsUntil()), Math.min(devices.due(), end));
            long until = next - 2 * loop.period() - MAX_STOLEN_CYCLES;
            if (until > eventFreeUntil) {
                backplane.takeRun(Cycles.toNanos(until), NO_BYTES, 0);
                return until;
            }
        }
        return eventFreeUntil - loop.period();
    }

    private void step() {
        instruction = cpu.pc();
        if (instruction == consoleRoutine) {
            stepIntoConsole();
        } else {
            cpu.step();
        }
        if (cpu.hasJumped() && branchTrace != null) {
            branchTrace.addBranch(instruction & MemoryMap.ADDRESS_PINS, pc());
        }
    }

    private void stepIntoConsole() {
        int character = ram.read((cpu.stackPointer() & MemoryMap.ADDRESS_PINS) + 7);
        printing = true;
        onlyWaiting = false;
        cpu.step();
        if (printing) {
            console.print(character, devices.shifter.isLowResolution());
        }
    }

    private void catchUp(long end) {
        long next;
        do {
            // The DMA chip steals cycles, during which more events may become due.
            backplane.runUntil(now());
            devices.runUntil(cpu.cycles());
            next = Math.min(Cycles.ofNanos(disk.due()), devices.due());
        } while (next <= cpu.cycles());
        cpu.setInterruptLevel(devices.interruptLevel());
        eventFreeUntil = Math.min(next, end);
    }

    @Override
    public int acknowledge(int level) {
        // The interrupt preempts the routine, which starts when the interrupt returns.
        printing = false;
        invalidateEventLimit();
        int vector = devices.acknowledge(level, cpu.cycles());
        cpu.stall(ACKNOWLEDGE_WAIT);
        return vector;
    }

    /** The processor and the video alternate in accessing RAM, two cycles each. */
    private boolean awaitRamSlot(int address) {
        if (address < USER_RAM || address >= StRam.SPACE) {
            return false;
        }
        cpu.stall(-cpu.cycles() & 3);
        observesDma = true;
        return true;
    }

    @Override
    public int readByte(int address) {
        return awaitRamSlot(address) ? ram.read(address) : read(address, Width.BYTE);
    }

    @Override
    public int readWord(int address) {
        return awaitRamSlot(address) ? ram.readWord(address) : read(address, Width.WORD);
    }

    @Override
    public int writeByte(int address, int value) {
        if (awaitRamSlot(address)) {
            onlyWaiting = onlyWaiting && ram.read(address) == value;
            ram.write(address, value);
            return 0;
        }
        return write(address, Width.BYTE, value);
    }

    @Override
    public int writeWord(int address, int value) {
        if (awaitRamSlot(address)) {
            onlyWaiting = onlyWaiting && ram.readWord(address) == value;
            ram.writeWord(address, value);
            return 0;
        }
        return write(address, Width.WORD, value);
    }

    private int read(int address, Width width) {
        if (address >= StRam.SPACE && address < MemoryMap.IO_SPACE) {
            return width == Width.WORD ? map.memoryWord(address) : map.memoryByte(address);
        }
        onlyWaiting = onlyWaiting && (address < USER_RAM || Devices.changesOnlyAtEvents(address));
        observesDma |= address != Devices.MFP_PINS;
        return awaitPrivilegedSlot() ? applyWaitStates(map.read(address, width, cpu.cycles())) : BUS_ERROR;
    }

    private int write(int address, Width width, int value) {
        onlyWaiting = false;
        int outcome =
                awaitPrivilegedSlot() ? applyWaitStates(map.write(address, width, value, cpu.cycles())) : BUS_ERROR;
        if (address >= CONSOLE_VECTOR && address < CONSOLE_VECTOR + 4) {
            consoleRoutine = ram.readLong(CONSOLE_VECTOR);
        }
        return outcome;
    }

    private boolean awaitPrivilegedSlot() {
        cpu.stall(-cpu.cycles() & 3);
        return cpu.isSupervisor();
    }

    private int applyWaitStates(int outcome) {
        eventFreeUntil = Math.min(eventFreeUntil, devices.due());
        cpu.stall(Access.waitCycles(outcome));
        return Access.answered(outcome) ? Access.value(outcome) : BUS_ERROR;
    }

    @Override
    public void resetDevices() {
        devices.reset(cpu.cycles());
        invalidateEventLimit();
    }

    @Override
    public List<Register> registers() {
        List<Register> all =
                new ArrayList<>(List.of(new Register("pc", 24, pc()), new Register("sr", 16, cpu.status())));
        for (int number = 0; number < 16; number++) {
            all.add(createLongRegister((number < 8 ? "d" : "a") + number % 8, cpu.register(number)));
        }
        all.add(createLongRegister("usp", cpu.isSupervisor() ? cpu.otherStackPointer() : cpu.stackPointer()));
        all.add(createLongRegister("ssp", cpu.isSupervisor() ? cpu.stackPointer() : cpu.otherStackPointer()));
        return List.copyOf(all);
    }

    private static Register createLongRegister(String name, int value) {
        return new Register(name, 32, Integer.toUnsignedLong(value));
    }

    @Override
    public int pc() {
        return cpu.pc() & MemoryMap.ADDRESS_PINS;
    }

    @Override
    public OptionalInt instruction() {
        return instruction == NONE ? OptionalInt.empty() : OptionalInt.of(instruction & MemoryMap.ADDRESS_PINS);
    }

    @Override
    public OptionalInt peek(int address) {
        int value = map.memoryByte(address & MemoryMap.ADDRESS_PINS);
        return value < 0 ? OptionalInt.empty() : OptionalInt.of(value);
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
        return held || cpu.isWaiting();
    }

    @Override
    public void stopWhen(@Nullable BooleanSupplier condition) {
        stop = condition;
    }

    /** The 68000's own state. */
    void save(DataOutput out) throws IOException {
        cpu.save(out);
    }

    void load(DataInput in) throws IOException {
        cpu.load(in);
    }
}
