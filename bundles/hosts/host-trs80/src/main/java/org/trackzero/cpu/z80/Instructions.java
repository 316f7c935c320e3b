package org.trackzero.cpu.z80;

import static org.trackzero.cpu.z80.Alu.CARRY;
import static org.trackzero.cpu.z80.Alu.COPIES;
import static org.trackzero.cpu.z80.Alu.HALF;
import static org.trackzero.cpu.z80.Alu.KEPT_BY_ROTATES;
import static org.trackzero.cpu.z80.Alu.SUBTRACTED;
import static org.trackzero.cpu.z80.Core.A;
import static org.trackzero.cpu.z80.Core.B;
import static org.trackzero.cpu.z80.Core.D;
import static org.trackzero.cpu.z80.Core.H;
import static org.trackzero.cpu.z80.Core.MEMORY;
import static org.trackzero.cpu.z80.Core.SP;

/** The opcodes of one byte. Each is three octal digits: a quarter of the table, a row and a column. */
final class Instructions {
    private static final int HALT = 0x76;
    private static final int ADDING_CYCLES = 5;

    private Instructions() {}

    /** {@code lastFlags} is the value of {@link Core#freshFlags} after the previous instruction. */
    static void run(Core core, int opcode, int lastFlags) {
        int row = (opcode >> 3) & 7;
        int column = opcode & 7;
        switch (opcode >> 6) {
            case 0 -> runFirstQuarter(core, opcode, lastFlags);
            case 1 -> {
                if (opcode == HALT) {
                    core.halted = true;
                } else {
                    move(core, row, column);
                }
            }
            case 2 ->
                Alu.accumulate(
                        core,
                        row,
                        column == MEMORY
                                ? core.read(core.operandAddress(ADDING_CYCLES))
                                : core.bytes[core.indexed(column)]);
            default -> runLastQuarter(core, opcode);
        }
    }

    /** With an indexed operand, the prefix does not affect H and L. */
    private static void move(Core core, int to, int from) {
        if (from == MEMORY) {
            core.bytes[to] = core.read(core.operandAddress(ADDING_CYCLES));
        } else if (to == MEMORY) {
            core.write(core.operandAddress(ADDING_CYCLES), core.bytes[from]);
        } else {
            core.bytes[core.indexed(to)] = core.bytes[core.indexed(from)];
        }
    }

    private static void runFirstQuarter(Core core, int opcode, int lastFlags) {
        int row = (opcode >> 3) & 7;
        boolean oddRow = (row & 1) != 0;
        int pair = core.pairOf(opcode);
        switch (opcode & 7) {
            case 0 -> runRelativeGroup(core, row);
            case 1 -> {
                if (oddRow) {
                    int kept = core.flags & KEPT_BY_ROTATES;
                    Alu.addPairs(core, core.index, core.pair(pair), 0, false);
                    core.setFlags((core.flags & ~KEPT_BY_ROTATES) | kept);
                } else {
                    core.setPair(pair, core.fetchWord());
                }
            }
            case 2 -> moveIndirect(core, pair, oddRow);
            case 3 -> {
                core.idle(2);
                core.setPair(pair, core.pair(pair) + (oddRow ? -1 : 1));
            }
            case 4, 5 -> incrementOrDecrement(core, row, (opcode & 1) != 0);
            case 6 -> loadImmediate(core, row);
            default -> runAccumulatorGroup(core, row, lastFlags);
        }
    }

    /** NOP, EX AF,AF', DJNZ and JR. */
    private static void runRelativeGroup(Core core, int row) {
        switch (row) {
            case 0 -> {}
            case 1 -> {
                int af = core.af();
                core.setAf(core.alternates[3]);
                core.alternates[3] = af;
            }
            case 2 -> {
                core.idle(1);
                core.bytes[B] = (core.bytes[B] - 1) & 0xFF;
                branch(core, core.bytes[B] != 0);
            }
            default -> branch(core, row == 3 || Alu.holds(core, row - 4));
        }
    }

    private static void branch(Core core, boolean taken) {
        int offset = (byte) core.fetch();
        if (taken) {
            core.idle(5);
            core.jump(core.pc + offset);
        }
    }

    /** A to or from (BC), (DE) or (nn); HL to or from (nn). */
    private static void moveIndirect(Core core, int pair, boolean loads) {
        if (pair == core.index) {
            core.movePair(pair, loads);
            return;
        }
        int address = pair == SP ? core.fetchWord() : core.pair(pair);
        if (loads) {
            core.bytes[A] = core.read(address);
            core.scratch = (address + 1) & 0xFFFF;
        } else {
            core.write(address, core.bytes[A]);
            core.scratch = (core.bytes[A] << 8) | ((address + 1) & 0xFF);
        }
    }

    private static void incrementOrDecrement(Core core, int register, boolean down) {
        if (register == MEMORY) {
            int address = core.operandAddress(ADDING_CYCLES);
            int value = core.read(address);
            core.idle(1);
            core.write(address, Alu.count(core, value, down));
        } else {
            core.bytes[core.indexed(register)] = Alu.count(core, core.bytes[core.indexed(register)], down);
        }
    }

    private static void loadImmediate(Core core, int register) {
        if (register == MEMORY) {
            // The sum for an index overlaps the fetch of the value.
            int address = core.operandAddress(0);
            int value = core.fetch();
            core.idle(core.index == H ? 0 : 2);
            core.write(address, value);
        } else {
            core.bytes[core.indexed(register)] = core.fetch();
        }
    }

    /** The four rotates of A, DAA, CPL, SCF and CCF. */
    private static void runAccumulatorGroup(Core core, int row, int lastFlags) {
        int before = core.flags;
        int kept = before & KEPT_BY_ROTATES;
        int copies = ((lastFlags ^ before) | core.bytes[A]) & COPIES;
        switch (row) {
            case 4 -> Alu.adjustDecimal(core);
            case 5 -> {
                core.bytes[A] ^= 0xFF;
                core.setFlags((before & ~COPIES) | (core.bytes[A] & COPIES) | HALF | SUBTRACTED);
            }
            case 6 -> core.setFlags(kept | copies | CARRY);
            case 7 -> core.setFlags(kept | copies | ((before & CARRY) != 0 ? HALF : CARRY));
            default -> {
                core.bytes[A] = Alu.shift(core, row, core.bytes[A]);
                core.setFlags(kept | (core.flags & (COPIES | CARRY)));
            }
        }
    }

    private static void runLastQuarter(Core core, int opcode) {
        int row = (opcode >> 3) & 7;
        switch (opcode & 7) {
            case 0 -> {
                core.idle(1);
                if (Alu.holds(core, row)) {
                    core.jump(core.pop());
                }
            }
            case 1 -> runPopGroup(core, opcode);
            case 2, 4 -> {
                core.scratch = core.fetchWord();
                if (Alu.holds(core, row)) {
                    jumpOrCall(core, opcode);
                }
            }
            case 3 -> runMiscellaneousGroup(core, row);
            case 5 -> {
                if (row == 1) {
                    core.call(core.fetchWord());
                } else {
                    core.push(core.pairOf(opcode) == SP ? core.af() : core.pair(core.pairOf(opcode)));
                }
            }
            case 6 -> Alu.accumulate(core, row, core.fetch());
            default -> core.call(8 * row);
        }
    }

    private static void jumpOrCall(Core core, int opcode) {
        if ((opcode & 4) != 0) {
            core.push(core.pc);
        }
        core.jump(core.scratch);
    }

    /** POP, RET, EXX, JP (HL) and LD SP,HL. */
    private static void runPopGroup(Core core, int opcode) {
        switch ((opcode >> 3) & 7) {
            case 1 -> core.jump(core.pop());
            case 3 -> {
                for (int high = B; high <= H; high += 2) {
                    int value = core.pair(high);
                    core.setPair(high, core.alternates[high / 2]);
                    core.alternates[high / 2] = value;
                }
            }
            case 5 -> core.pc = core.pair(core.index);
            case 6 -> core.setAf(core.pop());
            case 7 -> {
                core.idle(2);
                core.setPair(SP, core.pair(core.index));
            }
            default -> core.setPair(core.pairOf(opcode), core.pop());
        }
    }

    /** JP, the bit instructions, OUT, IN, two exchanges, DI and EI. */
    private static void runMiscellaneousGroup(Core core, int row) {
        switch (row) {
            case 0 -> core.jump(core.fetchWord());
            case 1 -> BitInstructions.run(core);
            case 2 -> {
                int port = (core.bytes[A] << 8) | core.fetch();
                core.output(port, core.bytes[A]);
                core.scratch = (port & 0xFF00) | ((port + 1) & 0xFF);
            }
            case 3 -> {
                int port = (core.bytes[A] << 8) | core.fetch();
                core.bytes[A] = core.input(port);
                core.scratch = (port + 1) & 0xFFFF;
            }
            case 4 -> {
                core.scratch = core.pop();
                core.push(core.pair(core.index));
                core.idle(2);
                core.setPair(core.index, core.scratch);
            }
            case 5 -> {
                int de = core.pair(D);
                core.setPair(D, core.pair(H));
                core.setPair(H, de);
            }
            default -> {
                core.interruptsOn = row == 7;
                core.interruptsWereOn = core.interruptsOn;
                core.justEnabled = core.interruptsOn;
            }
        }
    }
}
