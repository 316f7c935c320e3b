package org.trackzero.cpu.m68000;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A 68000 with its two-word prefetch queue, instruction timings and exceptions. One thread at a time uses it: call
 * {@link #reset} and then {@link #step} repeatedly.
 */
public final class Cpu68000 {
    private static final int TRACE = 9;
    private static final int FIRST_AUTOVECTOR = 24;
    private static final int UNMASKABLE = 7;

    final Core core;

    private final WordBus bus;
    private int level;
    private boolean unmaskableEdge;
    private boolean halted;

    /** Performs no bus access, so the bus may still be under construction. */
    public Cpu68000(WordBus bus) {
        this.bus = bus;
        core = new Core(bus);
    }

    /** Clock cycles since the processor was created. */
    public long cycles() {
        return core.cycles;
    }

    /** Adds idle cycles, for wait states, another master on the bus, or a wait for an interrupt. */
    public void stall(long cycles) {
        core.cycles += cycles;
    }

    /** The address of the next instruction, between steps. */
    public int pc() {
        return core.pc - 2;
    }

    /** The active stack pointer. */
    public int stackPointer() {
        return core.registers[Core.SP];
    }

    /** A register: 0 to 7 are D0 to D7, and 8 to 15 are A0 to A7. */
    public int register(int number) {
        return core.registers[number];
    }

    /** Changes a register, between steps. */
    public void setRegister(int number, int value) {
        core.registers[number] = value;
    }

    /** The stack pointer of the inactive mode. */
    public int otherStackPointer() {
        return core.otherStack;
    }

    /** The status register. */
    public int status() {
        return core.status();
    }

    /** Whether it is in supervisor mode. The bus may call this during an access. */
    public boolean isSupervisor() {
        return core.supervisor;
    }

    /** Sets the level on the interrupt pins: 0 for none, up to 7. It may change at any time, also from inside the bus. */
    public void setInterruptLevel(int next) {
        unmaskableEdge |= next == UNMASKABLE && level != UNMASKABLE;
        level = next;
    }

    /** Whether it is stopped until an interrupt, or halted by a double fault until a reset. */
    public boolean isWaiting() {
        return halted || (core.stopped && !core.tracePending && !isInterruptDue());
    }

    private boolean isInterruptDue() {
        return level > core.interruptMask || unmaskableEdge;
    }

    /** Loads the stack pointer and the start address from the first eight bytes. */
    public void reset() {
        halted = false;
        unmaskableEdge = false;
        core.enterException();
        core.interruptMask = UNMASKABLE;
        core.idle(16);
        try {
            core.registers[Core.SP] = core.read(0, 4);
            core.jump(core.read(4, 4));
        } catch (Fault unusable) {
            halted = true;
        }
    }

    /** Runs one instruction, or the entry to a handler. While {@link #isWaiting}, it idles for four cycles. */
    public void step() {
        core.jumped = false;
        try {
            if (halted) {
                core.idle(4);
            } else if (core.tracePending) {
                core.exception(TRACE, pc());
            } else if (isInterruptDue()) {
                enterInterrupt();
            } else if (core.stopped) {
                core.idle(4);
            } else {
                core.opcode = core.queued;
                core.faultPc = core.pc;
                core.tracePending = core.trace;
                Decoder.instruction(core.opcode).run(core, core.opcode);
            }
        } catch (Fault fault) {
            handleFault(fault);
        }
    }

    /** Whether the last step took a branch, a call, a return or an exception. */
    public boolean hasJumped() {
        return core.jumped;
    }

    private void enterInterrupt() {
        int taken = unmaskableEdge ? UNMASKABLE : level;
        unmaskableEdge = false;
        int status = core.enterException();
        core.interruptMask = taken;
        core.idle(14);
        int vector = bus.acknowledge(taken);
        core.push(pc(), 4);
        core.push(status, 2);
        core.takeVector(vector < 0 ? FIRST_AUTOVECTOR + taken : vector);
    }

    private void handleFault(Fault fault) {
        int resumeAt = core.faultPc;
        int opcode = core.opcode;
        try {
            int status = core.enterException();
            core.idle(8);
            core.push(resumeAt, 4);
            core.push(status, 2);
            core.push(opcode, 2);
            core.push(fault.address, 4);
            core.push((opcode & 0xFFE0) | fault.access, 2);
            core.takeVector(fault.vector);
        } catch (Fault second) {
            halted = true;
        }
    }

    /** Writes the state, between steps. */
    public void save(DataOutput out) throws IOException {
        out.writeByte(level);
        out.writeBoolean(unmaskableEdge);
        out.writeBoolean(halted);
        core.save(out);
    }

    /** Reads what {@link #save} wrote, instead of {@link #reset} or between steps. */
    public void load(DataInput in) throws IOException {
        level = in.readByte();
        unmaskableEdge = in.readBoolean();
        halted = in.readBoolean();
        core.load(in);
    }
}
