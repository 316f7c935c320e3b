package org.trackzero.cpu.m68000;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The registers, the prefetch queue and the bus unit. A size is 1, 2 or 4 bytes. */
final class Core {
    /** The address registers follow the data registers. */
    static final int A0 = 8;

    static final int SP = 15;

    private static final int ADDRESS_PINS = 0xFFFFFF;
    private static final int PRIVILEGE_VIOLATION = 8;

    final int[] registers = new int[16];
    final Flags flags = new Flags();
    final WordBus bus;

    int otherStack;
    boolean supervisor = true;
    boolean trace;
    boolean tracePending;
    boolean stopped;
    int interruptMask;
    long cycles;

    /** Whether the current step has changed the flow of control. */
    boolean jumped;

    /** The instruction that is running. */
    int opcode;

    /** The opcode that will run next. */
    int queued;

    /** The word after it, or during an instruction its next extension word; and that word's address. */
    int fetched;

    int pc;

    /** The program counter that a fault pushes. The microcode updates it at irregular points. */
    int faultPc;

    /** The address of the last memory operand. */
    int operandAddress;

    Core(WordBus bus) {
        this.bus = bus;
    }

    void idle(int count) {
        cycles += count;
    }

    int status() {
        return (trace ? 0x8000 : 0) | (supervisor ? 0x2000 : 0) | (interruptMask << 8) | flags.bits();
    }

    void setStatus(int bits) {
        trace = (bits & 0x8000) != 0;
        setSupervisor((bits & 0x2000) != 0);
        interruptMask = (bits >> 8) & 7;
        flags.setBits(bits);
    }

    private void setSupervisor(boolean enabled) {
        if (enabled != supervisor) {
            int active = registers[SP];
            registers[SP] = otherStack;
            otherStack = active;
            supervisor = enabled;
        }
    }

    /** Changes the low part of a data register. */
    void setData(int register, int value, int size) {
        registers[register] ^= Flags.truncate(registers[register] ^ value, size);
    }

    private Fault createFault(int vector, int address, int access) {
        return new Fault(vector, address, access | (supervisor ? Fault.SUPERVISOR : 0));
    }

    private int readWord(int address, int space) {
        cycles += 4;
        int value = (address & 1) == 0 ? bus.readWord(address & ADDRESS_PINS) : WordBus.BUS_ERROR;
        if (value < 0) {
            throw createFault(Fault.BUS_ERROR + (address & 1), address, Fault.READ | space);
        }
        return value;
    }

    int read(int address, int size) {
        return read(address, size, Fault.DATA);
    }

    int read(int address, int size, int space) {
        if (size > 1) {
            int first = readWord(address, space);
            return size == 2 ? first : (first << 16) | readWord(address + 2, space);
        }
        cycles += 4;
        int value = bus.readByte(address & ADDRESS_PINS);
        if (value < 0) {
            throw createFault(Fault.BUS_ERROR, address, Fault.READ | space);
        }
        return value;
    }

    void write(int address, int value, int size) {
        if (size == 4) {
            write(address, value >>> 16, 2);
            write(address + 2, value, 2);
            return;
        }
        cycles += 4;
        if (size == 2 && (address & 1) != 0) {
            throw createFault(Fault.ADDRESS_ERROR, address, Fault.DATA);
        }
        int pins = address & ADDRESS_PINS;
        if ((size == 1 ? bus.writeByte(pins, value & 0xFF) : bus.writeWord(pins, value & 0xFFFF)) < 0) {
            throw createFault(Fault.BUS_ERROR, address, Fault.DATA);
        }
    }

    /** Writes a long's low word first, as instructions that descend through memory do. */
    void writeDownwards(int address, int value, int size) {
        if (size == 4) {
            write(address + 2, value, 2);
            write(address, value >>> 16, 2);
        } else {
            write(address, value, size);
        }
    }

    void push(int value, int size) {
        registers[SP] -= size;
        write(registers[SP], value, size);
    }

    int pop(int size) {
        int value = read(registers[SP], size);
        registers[SP] += size;
        return value;
    }

    /** Takes the next word from the queue, and fetches another. */
    int nextWord() {
        int word = fetched;
        pc += 2;
        fetched = readWord(pc, Fault.PROGRAM);
        return word;
    }

    /** Takes the next word without fetching another, before a jump that would discard it. */
    int lastWord() {
        pc += 2;
        return fetched;
    }

    /** Every instruction ends with this or with {@link #jump}. */
    void prefetch() {
        queued = nextWord();
    }

    void jump(int target) {
        startJump(target);
        prefetch();
    }

    /** Refills the prefetch queue from the next instruction, which is at {@code address}. */
    void refetch(int address) {
        jump(address);
        jumped = false;
    }

    /** The first fetch of a jump; {@link #prefetch} is the second. */
    void startJump(int target) {
        jumped = true;
        fetched = readWord(target, Fault.PROGRAM);
        pc = target;
    }

    /** Enters supervisor mode, and returns the previous status register. */
    int enterException() {
        int before = status();
        setSupervisor(true);
        trace = false;
        tracePending = false;
        stopped = false;
        return before;
    }

    void takeVector(int vector) {
        int handler = read(vector * 4, 4);
        idle(2);
        jump(handler);
    }

    /** An exception instead of an instruction, which is therefore not traced. */
    void exception(int vector, int returnTo) {
        int before = enterException();
        idle(4);
        push(returnTo, 4);
        push(before, 2);
        takeVector(vector);
    }

    /** An exception that an instruction raises as its result. It returns to the next, and tracing still follows. */
    void trap(int vector) {
        boolean traced = tracePending;
        exception(vector, pc);
        tracePending = traced;
    }

    /** Whether a privileged instruction may execute. If not, the exception has been taken. */
    boolean checkPrivilege() {
        boolean allowed = supervisor;
        if (!allowed) {
            exception(PRIVILEGE_VIOLATION, pc - 2);
        }
        return allowed;
    }

    void save(DataOutput out) throws IOException {
        out.writeShort(status());
        for (int register : registers) {
            out.writeInt(register);
        }
        out.writeInt(otherStack);
        out.writeInt(pc);
        out.writeShort(queued);
        out.writeShort(fetched);
        out.writeBoolean(tracePending);
        out.writeBoolean(stopped);
        out.writeLong(cycles);
    }

    void load(DataInput in) throws IOException {
        setStatus(in.readUnsignedShort());
        for (int i = 0; i < registers.length; i++) {
            registers[i] = in.readInt();
        }
        otherStack = in.readInt();
        pc = in.readInt();
        queued = in.readUnsignedShort();
        fetched = in.readUnsignedShort();
        tracePending = in.readBoolean();
        stopped = in.readBoolean();
        cycles = in.readLong();
    }
}
