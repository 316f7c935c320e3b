package org.trackzero.cpu.z80;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The registers and the bus unit. A pair is identified by the number of its high register. */
final class Core {
    // The numbers up to A are those of the opcodes, in which 6 means memory.
    static final int B = 0;
    static final int C = 1;
    static final int D = 2;
    static final int H = 4;
    static final int L = 5;
    static final int MEMORY = 6;
    static final int A = 7;
    static final int IX = 8;
    static final int IY = 10;
    static final int SP = 12;

    final int[] bytes = new int[14];

    /** BC', DE', HL' and AF'. */
    final int[] alternates = new int[4];

    final Z80Bus bus;
    int flags;
    int pc;
    int interruptPage;
    int refresh;
    int interruptMode;
    boolean interruptsOn;

    /** The value of {@link #interruptsOn} before an NMI. */
    boolean interruptsWereOn;

    /** The last instruction was EI, after which one more always runs. */
    boolean justEnabled;

    boolean halted;

    /** The hidden address register, WZ. BIT exposes two of its bits. */
    int scratch;

    /**
     * The flags if this instruction has set them, and else 0. SCF and CCF expose two bits of the previous
     * instruction's.
     */
    int freshFlags;

    /** The pair that substitutes for HL: HL itself, or after a prefix IX or IY. */
    int index = H;

    long cycles;

    Core(Z80Bus bus) {
        this.bus = bus;
    }

    int pair(int high) {
        return (bytes[high] << 8) | bytes[high + 1];
    }

    void setPair(int high, int value) {
        bytes[high] = (value >> 8) & 0xFF;
        bytes[high + 1] = value & 0xFF;
    }

    int af() {
        return (bytes[A] << 8) | flags;
    }

    void setAf(int value) {
        bytes[A] = value >> 8;
        flags = value & 0xFF;
    }

    void setFlags(int value) {
        flags = value;
        freshFlags = value;
    }

    /** The pair in bits 5-4 of an opcode. */
    int pairOf(int opcode) {
        int high = (opcode >> 3) & 6;
        return high == MEMORY ? SP : indexed(high);
    }

    /** After a prefix, H and L mean the halves of an index register. */
    int indexed(int register) {
        return (register & 6) == H ? index + (register & 1) : register;
    }

    void idle(int count) {
        cycles += count;
    }

    void countRefresh() {
        refresh = (refresh & 0x80) | ((refresh + 1) & 0x7F);
    }

    int fetchOpcode() {
        countRefresh();
        cycles++;
        return fetch();
    }

    int fetch() {
        int address = pc;
        pc = (pc + 1) & 0xFFFF;
        return read(address);
    }

    int fetchWord() {
        return fetch() | (fetch() << 8);
    }

    int read(int address) {
        cycles += 3;
        return bus.read(address & 0xFFFF);
    }

    int readWord(int address) {
        return read(address) | (read(address + 1) << 8);
    }

    void write(int address, int value) {
        cycles += 3;
        bus.write(address & 0xFFFF, value & 0xFF);
    }

    int input(int port) {
        cycles += 4;
        return bus.input(port);
    }

    void output(int port, int value) {
        cycles += 4;
        bus.output(port, value);
    }

    void push(int value) {
        int top = pair(SP);
        idle(1);
        write(top - 1, value >> 8);
        write(top - 2, value);
        setPair(SP, top - 2);
    }

    int pop() {
        int top = pair(SP);
        setPair(SP, top + 2);
        return readWord(top);
    }

    void jump(int target) {
        pc = target & 0xFFFF;
        scratch = pc;
    }

    void call(int target) {
        push(pc);
        jump(target);
    }

    /** LD (nn),rr and LD rr,(nn). */
    void movePair(int high, boolean loads) {
        int address = fetchWord();
        scratch = (address + 1) & 0xFFFF;
        if (loads) {
            setPair(high, readWord(address));
        } else {
            write(address, bytes[high + 1]);
            write(address + 1, bytes[high]);
        }
    }

    /** The address of (HL), or of (IX+d), whose sum takes {@code addingCycles} cycles. */
    int operandAddress(int addingCycles) {
        if (index == H) {
            return pair(H);
        }
        scratch = (pair(index) + (byte) fetch()) & 0xFFFF;
        idle(addingCycles);
        return scratch;
    }

    void save(DataOutput out) throws IOException {
        for (int value : bytes) {
            out.writeByte(value);
        }
        for (int value : alternates) {
            out.writeShort(value);
        }
        for (int value : new int[] {flags, freshFlags, interruptPage, refresh, interruptMode, index}) {
            out.writeByte(value);
        }
        for (boolean latch : new boolean[] {interruptsOn, interruptsWereOn, justEnabled, halted}) {
            out.writeBoolean(latch);
        }
        out.writeShort(pc);
        out.writeShort(scratch);
        out.writeLong(cycles);
    }

    void load(DataInput in) throws IOException {
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = in.readUnsignedByte();
        }
        for (int i = 0; i < alternates.length; i++) {
            alternates[i] = in.readUnsignedShort();
        }
        flags = in.readUnsignedByte();
        freshFlags = in.readUnsignedByte();
        interruptPage = in.readUnsignedByte();
        refresh = in.readUnsignedByte();
        interruptMode = in.readUnsignedByte();
        index = in.readUnsignedByte();
        interruptsOn = in.readBoolean();
        interruptsWereOn = in.readBoolean();
        justEnabled = in.readBoolean();
        halted = in.readBoolean();
        pc = in.readUnsignedShort();
        scratch = in.readUnsignedShort();
        cycles = in.readLong();
    }
}
