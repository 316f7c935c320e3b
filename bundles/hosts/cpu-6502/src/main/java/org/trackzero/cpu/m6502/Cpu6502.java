package org.trackzero.cpu.m6502;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A 6502 or 65C02 that performs every bus access, used or not, in its own cycle. One thread at a time uses it: call
 * {@link #reset} and then {@link #step} repeatedly. The pins may change at any time, also from inside the bus.
 */
public final class Cpu6502 {
    private static final int NMI_VECTOR = 0xFFFA;
    private static final int RESET_VECTOR = 0xFFFC;
    private static final int IRQ_VECTOR = 0xFFFE;
    private static final int STACK = 0x100;

    private final CycleBus bus;
    private final boolean cmos;
    private final Opcodes opcodes;
    private final Alu alu;
    private int pc;
    private boolean irq;
    private boolean nmi;
    private boolean nmiEdge;
    private boolean jammed;

    /**
     * The interrupt request sampled before the latest cycle. After an instruction's last cycle, it selects the next
     * step.
     */
    private boolean interruptDue;

    private Cpu6502(CycleBus bus, boolean cmos) {
        this.bus = bus;
        this.cmos = cmos;
        opcodes = cmos ? Opcodes.CMOS : Opcodes.NMOS;
        alu = new Alu(cmos);
    }

    /** The original chip, with its undocumented instructions. */
    public static Cpu6502 nmos(CycleBus bus) {
        return new Cpu6502(bus, false);
    }

    /** The 65C02 without Rockwell's bit instructions, which Acorn called the 65C12. */
    public static Cpu6502 cmos(CycleBus bus) {
        return new Cpu6502(bus, true);
    }

    /** The address of the next instruction, between steps. */
    public int pc() {
        return pc;
    }

    /** The registers besides the program counter. */
    public record Registers(int a, int x, int y, int s, int status) {}

    /** The current registers, between steps. */
    public Registers registers() {
        return new Registers(alu.a, alu.x, alu.y, alu.s, alu.status());
    }

    /** Sets the IRQ input, which is level-triggered. */
    public void setIrq(boolean asserted) {
        irq = asserted;
    }

    /** Sets the NMI input, which is triggered by the change to {@code asserted}. */
    public void setNmi(boolean asserted) {
        nmiEdge |= asserted && !nmi;
        nmi = asserted;
    }

    /** Runs the seven cycles of the reset sequence. */
    public void reset() {
        jammed = false;
        read(pc);
        read(pc);
        for (int i = 0; i < 3; i++) {
            read(STACK + alu.s);
            alu.s = (alu.s - 1) & 0xFF;
        }
        nmiEdge = false;
        enterHandler(RESET_VECTOR);
    }

    /** Runs one instruction, or the entry to an interrupt's handler. */
    public void step() {
        if (jammed) {
            read(0xFFFF);
        } else if (interruptDue) {
            read(pc);
            read(pc);
            interrupt(0);
        } else {
            execute(fetch());
        }
    }

    private void execute(int opcode) {
        Operation operation = opcodes.operation(opcode);
        Mode mode = opcodes.mode(opcode);
        switch (operation.kind) {
            case READ -> load(operation, mode);
            case WRITE -> store(operation, mode);
            case MODIFY -> modify(operation, mode);
            case REGISTER -> {
                read(pc);
                alu.register(operation);
            }
            case STACK -> executeStackOperation(operation);
            case FLOW -> executeFlowOperation(operation, opcode);
        }
    }

    private int read(int address) {
        pollInterrupts();
        return bus.read(address);
    }

    private void write(int address, int value) {
        pollInterrupts();
        bus.write(address, value);
    }

    private void pollInterrupts() {
        interruptDue = nmiEdge || (irq && !alu.interruptsOff);
    }

    private int fetch() {
        return read(advancePc());
    }

    private int advancePc() {
        int address = pc;
        pc = (pc + 1) & 0xFFFF;
        return address;
    }

    private int fetchWord() {
        return fetch() | (fetch() << 8);
    }

    /**
     * A dummy read during address calculation. The 65C02 avoids the incomplete address, which might select a device.
     */
    private void readDummy(int nmosAddress) {
        read(cmos ? (pc - 1) & 0xFFFF : nmosAddress);
    }

    private int resolveAddress(Mode mode, boolean alwaysCarries) {
        return switch (mode) {
            case IMP -> pc;
            case IMM -> advancePc();
            case ZP -> fetch();
            case ZPX -> resolveZeroPageIndexed(alu.x);
            case ZPY -> resolveZeroPageIndexed(alu.y);
            case ABS -> fetchWord();
            case ABX -> resolveIndexed(fetchWord(), alu.x, alwaysCarries);
            case ABY -> resolveIndexed(fetchWord(), alu.y, alwaysCarries);
            case IZX -> readPointer(resolveZeroPageIndexed(alu.x));
            case IZY -> resolveIndexed(readPointer(fetch()), alu.y, alwaysCarries);
            case IZP -> readPointer(fetch());
        };
    }

    private int resolveZeroPageIndexed(int index) {
        int base = fetch();
        read(base);
        return (base + index) & 0xFF;
    }

    private int readPointer(int zeroPage) {
        return read(zeroPage) | (read((zeroPage + 1) & 0xFF) << 8);
    }

    private int resolveIndexed(int base, int index, boolean alwaysCarries) {
        int address = (base + index) & 0xFFFF;
        if (alwaysCarries || (address ^ base) > 0xFF) {
            readDummy((base & 0xFF00) | (address & 0xFF));
        }
        return address;
    }

    private void load(Operation operation, Mode mode) {
        int address = resolveAddress(mode, false);
        alu.consume(operation, read(address), mode == Mode.IMM);
        if (cmos && alu.decimal && (operation == Operation.ADC || operation == Operation.SBC)) {
            read(pc);
        }
    }

    private void store(Operation operation, Mode mode) {
        int address = resolveAddress(mode, true);
        switch (operation) {
            case STA -> write(address, alu.a);
            case STX -> write(address, alu.x);
            case STY -> write(address, alu.y);
            case STZ -> write(address, 0);
            case SAX -> write(address, alu.a & alu.x);
            case SHX -> storeWithPage(address, alu.y, alu.x);
            case SHY -> storeWithPage(address, alu.x, alu.y);
            // SHA and TAS
            default -> {
                alu.s = operation == Operation.TAS ? alu.a & alu.x : alu.s;
                storeWithPage(address, alu.y, alu.a & alu.x);
            }
        }
    }

    /** The value and the address's carry share one internal bus, and corrupt each other. */
    private void storeWithPage(int address, int index, int value) {
        int base = (address - index) & 0xFFFF;
        int stored = value & ((base >> 8) + 1);
        write((address ^ base) > 0xFF ? (stored << 8) | (address & 0xFF) : address, stored);
    }

    private void modify(Operation operation, Mode mode) {
        if (mode == Mode.IMP) {
            read(pc);
            alu.a = alu.modify(operation, alu.a);
            return;
        }
        int address = resolveAddress(mode, !cmos || operation == Operation.INC || operation == Operation.DEC);
        int value = read(address);
        if (cmos) {
            read(address);
        } else {
            write(address, value);
        }
        write(address, alu.modify(operation, value));
    }

    private void push(int value) {
        write(STACK + alu.s, value & 0xFF);
        alu.s = (alu.s - 1) & 0xFF;
    }

    private int pull() {
        alu.s = (alu.s + 1) & 0xFF;
        return read(STACK + alu.s);
    }

    private int pullFirstByte() {
        read(STACK + alu.s);
        return pull();
    }

    private void executeStackOperation(Operation operation) {
        read(pc);
        switch (operation) {
            case PHA -> push(alu.a);
            case PHX -> push(alu.x);
            case PHY -> push(alu.y);
            case PHP -> push(alu.status() | Alu.BREAK);
            case PLA -> alu.a = alu.test(pullFirstByte());
            case PLX -> alu.x = alu.test(pullFirstByte());
            case PLY -> alu.y = alu.test(pullFirstByte());
            // PLP
            default -> alu.setStatus(pullFirstByte());
        }
    }

    private void executeFlowOperation(Operation operation, int opcode) {
        switch (operation) {
            case BXX -> branch(alu.takesBranch(opcode));
            case BRA -> branch(true);
            case JMP -> pc = fetchWord();
            case JMI -> jumpIndirect(fetchWord());
            case JMX -> jumpIndirect((fetchWord() + alu.x) & 0xFFFF);
            case JSR -> call();
            case RTS -> {
                read(pc);
                pc = pullFirstByte() | (pull() << 8);
                fetch();
            }
            case RTI -> {
                read(pc);
                alu.setStatus(pullFirstByte());
                pc = pull() | (pull() << 8);
            }
            case BRK -> {
                fetch();
                interrupt(Alu.BREAK);
            }
            case NO8 -> executeLongNop();
            default -> jammed = operation == Operation.JAM;
        }
    }

    private void branch(boolean taken) {
        int offset = (byte) fetch();
        if (taken) {
            boolean dueBefore = interruptDue;
            int target = (pc + offset) & 0xFFFF;
            read(pc);
            if ((target ^ pc) > 0xFF) {
                read((pc & 0xFF00) | (target & 0xFF));
            } else if (!cmos) {
                // The NMOS chip does not sample its interrupt inputs again in a branch that stays in its page.
                interruptDue = dueBefore;
            }
            pc = target;
        }
    }

    /** The NMOS chip does not carry into the pointer's high byte. The 65C02 spends a cycle on that. */
    private void jumpIndirect(int pointer) {
        if (cmos) {
            readDummy(pointer);
        }
        int next = cmos ? (pointer + 1) & 0xFFFF : (pointer & 0xFF00) | ((pointer + 1) & 0xFF);
        pc = read(pointer) | (read(next) << 8);
    }

    private void call() {
        int low = fetch();
        read(STACK + alu.s);
        push(pc >> 8);
        push(pc);
        pc = low | (read(pc) << 8);
    }

    private void executeLongNop() {
        read(0xFF00 | (fetchWord() & 0xFF));
        for (int i = 0; i < 4; i++) {
            read(0xFFFF);
        }
    }

    /** An NMI during the pushes replaces the vector, on the NMOS chip even from BRK. */
    private void interrupt(int breakFlag) {
        push(pc >> 8);
        push(pc);
        boolean takesNmi = nmiEdge && !(cmos && breakFlag != 0);
        nmiEdge &= !takesNmi;
        push(alu.status() | breakFlag);
        enterHandler(takesNmi ? NMI_VECTOR : IRQ_VECTOR);
    }

    private void enterHandler(int vector) {
        alu.interruptsOff = true;
        alu.decimal &= !cmos;
        pc = read(vector) | (read(vector + 1) << 8);
        interruptDue = false;
    }

    /** Writes the state, between steps. */
    public void save(DataOutput out) throws IOException {
        out.writeShort(pc);
        for (int register : new int[] {alu.a, alu.x, alu.y, alu.s, alu.status()}) {
            out.writeByte(register);
        }
        for (boolean latch : new boolean[] {irq, nmi, nmiEdge, jammed, interruptDue}) {
            out.writeBoolean(latch);
        }
    }

    /** Reads what {@link #save} wrote, instead of {@link #reset} or between steps. */
    public void load(DataInput in) throws IOException {
        pc = in.readUnsignedShort();
        alu.a = in.readUnsignedByte();
        alu.x = in.readUnsignedByte();
        alu.y = in.readUnsignedByte();
        alu.s = in.readUnsignedByte();
        alu.setStatus(in.readUnsignedByte());
        irq = in.readBoolean();
        nmi = in.readBoolean();
        nmiEdge = in.readBoolean();
        jammed = in.readBoolean();
        interruptDue = in.readBoolean();
    }
}
