package org.trackzero.cpu.z80;

import static org.trackzero.cpu.z80.Alu.CARRY;
import static org.trackzero.cpu.z80.Alu.PARITY;
import static org.trackzero.cpu.z80.Core.A;
import static org.trackzero.cpu.z80.Core.B;
import static org.trackzero.cpu.z80.Core.H;
import static org.trackzero.cpu.z80.Core.MEMORY;

/** The opcodes after ED. Undefined opcodes are no-ops. */
final class ExtendedInstructions {
    private static final int[] INTERRUPT_MODES = {0, 0, 1, 2};

    private ExtendedInstructions() {}

    static void run(Core core, int opcode) {
        if ((opcode & 0xE4) == 0xA0) {
            BlockInstructions.run(core, opcode);
        } else if (opcode >> 6 == 1) {
            runSingleInstruction(core, opcode);
        }
    }

    private static void runSingleInstruction(Core core, int opcode) {
        int row = (opcode >> 3) & 7;
        boolean oddRow = (row & 1) != 0;
        switch (opcode & 7) {
            case 0, 1 -> accessPort(core, row, (opcode & 1) != 0);
            case 2 -> Alu.addPairs(core, H, core.pair(core.pairOf(opcode)), core.flags & CARRY, !oddRow);
            case 3 -> core.movePair(core.pairOf(opcode), oddRow);
            case 4 -> core.bytes[A] = Alu.subtract(core, 0, core.bytes[A], 0);
            case 5 -> {
                core.interruptsOn = core.interruptsWereOn;
                core.jump(core.pop());
            }
            case 6 -> core.interruptMode = INTERRUPT_MODES[row & 3];
            default -> runSpecialInstruction(core, row);
        }
    }

    /** In the row of memory, IN sets only the flags and OUT sends 0. */
    private static void accessPort(Core core, int register, boolean sends) {
        int port = core.pair(B);
        core.scratch = (port + 1) & 0xFFFF;
        if (sends) {
            core.output(port, register == MEMORY ? 0 : core.bytes[register]);
            return;
        }
        int value = core.input(port);
        core.setFlags(Alu.describeWithParity(value) | (core.flags & CARRY));
        if (register != MEMORY) {
            core.bytes[register] = value;
        }
    }

    /** The moves of I and R, RRD and RLD. */
    private static void runSpecialInstruction(Core core, int row) {
        core.idle(row < 4 ? 1 : 0);
        switch (row) {
            case 0 -> core.interruptPage = core.bytes[A];
            case 1 -> core.refresh = core.bytes[A];
            case 2, 3 -> {
                core.bytes[A] = row == 2 ? core.interruptPage : core.refresh;
                core.setFlags(
                        Alu.describe(core.bytes[A]) | (core.interruptsWereOn ? PARITY : 0) | (core.flags & CARRY));
            }
            case 4, 5 -> rotateDigits(core, row == 5);
            default -> {}
        }
    }

    private static void rotateDigits(Core core, boolean left) {
        int address = core.pair(H);
        int value = core.read(address);
        int digit = core.bytes[A] & 0x0F;
        core.idle(4);
        core.write(address, left ? (value << 4) | digit : (digit << 4) | (value >> 4));
        core.bytes[A] = (core.bytes[A] & 0xF0) | (left ? value >> 4 : value & 0x0F);
        core.setFlags(Alu.describeWithParity(core.bytes[A]) | (core.flags & CARRY));
        core.scratch = (address + 1) & 0xFFFF;
    }
}
