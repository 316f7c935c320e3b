package org.trackzero.cpu.z80;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A Z80 with its cycle counts, both interrupts, and its undocumented instructions and flags. One thread at a time uses
 * it: call {@link #step} repeatedly. The pins may change at any time, also from inside the bus.
 */
public final class CpuZ80 {
    private static final int NMI_HANDLER = 0x66;
    private static final int MODE_1_HANDLER = 0x38;
    private static final int IX_PREFIX = 0xDD;
    private static final int IY_PREFIX = 0xFD;
    private static final int EXTENDED_PREFIX = 0xED;

    /** The registers, as pairs. */
    public enum Pair {
        SP,
        AF,
        BC,
        DE,
        HL,
        IX,
        IY,
        ALTERNATE_AF,
        ALTERNATE_BC,
        ALTERNATE_DE,
        ALTERNATE_HL,
        /** The interrupt page and the refresh counter. */
        IR
    }

    final Core core;

    private boolean irq;
    private boolean nmi;
    private boolean nmiEdge;

    /** Starts as after a reset. It performs no bus access, so the bus may still be under construction. */
    public CpuZ80(Z80Bus bus) {
        core = new Core(bus);
        reset();
    }

    /** Clock cycles since the processor was created. */
    public long cycles() {
        return core.cycles;
    }

    /** Adds idle cycles, for wait states, or another master on the bus. */
    public void stall(long cycles) {
        core.cycles += cycles;
    }

    /** The address of the next instruction, between steps. */
    public int pc() {
        return core.pc;
    }

    /** A pair's value, between steps. */
    public int register(Pair pair) {
        return switch (pair) {
            case SP -> core.pair(Core.SP);
            case AF -> core.af();
            case BC -> core.pair(Core.B);
            case DE -> core.pair(Core.D);
            case HL -> core.pair(Core.H);
            case IX -> core.pair(Core.IX);
            case IY -> core.pair(Core.IY);
            case ALTERNATE_BC -> core.alternates[0];
            case ALTERNATE_DE -> core.alternates[1];
            case ALTERNATE_HL -> core.alternates[2];
            case ALTERNATE_AF -> core.alternates[3];
            case IR -> (core.interruptPage << 8) | core.refresh;
        };
    }

    /** Whether the maskable interrupt is enabled. */
    public boolean interruptsOn() {
        return core.interruptsOn;
    }

    /** 0, 1 or 2. */
    public int interruptMode() {
        return core.interruptMode;
    }

    /** The HALT pin: the processor idles until an interrupt. */
    public boolean isHalted() {
        return core.halted;
    }

    /** Sets the INT input, which is level-triggered. */
    public void setIrq(boolean asserted) {
        irq = asserted;
    }

    /** Sets the NMI input, which is triggered by the change to {@code asserted}. */
    public void setNmi(boolean asserted) {
        nmiEdge |= asserted && !nmi;
        nmi = asserted;
    }

    /** Sets PC to 0 and disables interrupts. It takes no cycles. */
    public void reset() {
        core.pc = 0;
        core.index = Core.H;
        core.setAf(0xFFFF);
        core.setPair(Core.SP, 0xFFFF);
        core.interruptPage = 0;
        core.refresh = 0;
        core.interruptMode = 0;
        core.interruptsOn = false;
        core.interruptsWereOn = false;
        core.halted = false;
        nmiEdge = false;
    }

    /**
     * Runs one instruction, one byte of a block instruction, or the entry to a handler. While halted, it idles for four
     * cycles.
     */
    public void step() {
        boolean maskable = irq && core.interruptsOn && !core.justEnabled;
        int lastFlags = core.freshFlags;
        core.freshFlags = 0;
        core.justEnabled = false;
        if ((nmiEdge || maskable) && core.index == Core.H) {
            enterInterrupt();
        } else if (core.halted) {
            core.countRefresh();
            core.idle(4);
        } else {
            execute(lastFlags);
        }
    }

    private void execute(int lastFlags) {
        int opcode = core.fetchOpcode();
        if (core.index == Core.H && takePrefix(opcode)) {
            opcode = core.fetchOpcode();
        }
        // A second prefix ends the step, so that memory full of them cannot make one step endless.
        if (takePrefix(opcode)) {
            return;
        }
        if (opcode == EXTENDED_PREFIX) {
            core.index = Core.H;
            ExtendedInstructions.run(core, core.fetchOpcode());
        } else {
            Instructions.run(core, opcode, lastFlags);
            core.index = Core.H;
        }
    }

    private boolean takePrefix(int opcode) {
        if (opcode != IX_PREFIX && opcode != IY_PREFIX) {
            return false;
        }
        core.index = opcode == IX_PREFIX ? Core.IX : Core.IY;
        return true;
    }

    private void enterInterrupt() {
        core.halted = false;
        core.interruptsOn = false;
        core.countRefresh();
        if (nmiEdge) {
            nmiEdge = false;
            core.idle(4);
            core.call(NMI_HANDLER);
            return;
        }
        core.interruptsWereOn = false;
        core.idle(6);
        int busValue = core.bus.acknowledge();
        switch (core.interruptMode) {
            case 0 -> Instructions.run(core, busValue, 0);
            case 1 -> core.call(MODE_1_HANDLER);
            default -> {
                core.push(core.pc);
                core.jump(core.readWord((core.interruptPage << 8) | busValue));
            }
        }
    }

    /** Writes the state, between steps. */
    public void save(DataOutput out) throws IOException {
        out.writeBoolean(irq);
        out.writeBoolean(nmi);
        out.writeBoolean(nmiEdge);
        core.save(out);
    }

    /** Reads what {@link #save} wrote, between steps. */
    public void load(DataInput in) throws IOException {
        irq = in.readBoolean();
        nmi = in.readBoolean();
        nmiEdge = in.readBoolean();
        core.load(in);
    }
}
