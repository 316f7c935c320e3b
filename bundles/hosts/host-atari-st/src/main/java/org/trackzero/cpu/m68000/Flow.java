package org.trackzero.cpu.m68000;

/** Branches, calls and traps. */
final class Flow {
    private static final int ILLEGAL = 4;
    private static final int OUT_OF_BOUNDS = 6;
    private static final int OVERFLOW = 7;
    private static final int LINE_A = 10;
    private static final int LINE_F = 11;

    private Flow() {}

    static void illegal(Core core, int opcode) {
        int vector = switch (opcode >> 12) {
            case 0xA -> LINE_A;
            case 0xF -> LINE_F;
            default -> ILLEGAL;
        };
        core.exception(vector, core.pc - 2);
    }

    static void branch(Core core, int opcode) {
        int condition = (opcode >> 8) & 15;
        boolean isShort = (byte) opcode != 0;
        int target = core.pc + (isShort ? (byte) opcode : (short) core.fetched);
        core.idle(2);
        if (condition == 1) {
            core.push(core.pc + (isShort ? 0 : 2), 4);
            core.faultPc = target;
            core.jump(target);
        } else if (core.flags.holds(condition)) {
            core.jump(target);
        } else {
            fallThrough(core, isShort);
        }
    }

    private static void fallThrough(Core core, boolean isShort) {
        core.idle(2);
        if (!isShort) {
            core.nextWord();
        }
        core.prefetch();
    }

    static void decrementAndBranch(Core core, int opcode) {
        core.idle(2);
        if (core.flags.holds(opcode >> 8)) {
            fallThrough(core, false);
            return;
        }
        int next = core.pc + 2;
        int count = (short) core.registers[opcode & 7];
        core.faultPc = next;
        // It fetches from the target before it tests whether the count has expired.
        core.startJump(core.pc + (short) core.fetched);
        core.setData(opcode & 7, count - 1, 2);
        if (count == 0) {
            core.refetch(next);
        } else {
            core.prefetch();
        }
    }

    /** JMP and JSR. */
    static void jump(Core core, int opcode) {
        int target = resolveTarget(core, opcode);
        int next = core.pc;
        boolean calls = (opcode & 0x40) == 0;
        core.faultPc = calls ? next : core.faultPc;
        core.startJump(target);
        if (calls) {
            core.push(next, 4);
        }
        core.prefetch();
    }

    private static int resolveTarget(Core core, int opcode) {
        int mode = Operands.mode(opcode);
        int base = mode >= Operands.PC_DISPLACED ? core.pc : core.registers[Core.A0 + (opcode & 7)];
        return switch (mode) {
            case Operands.INDIRECT -> base;
            case Operands.LONG -> (core.nextWord() << 16) | core.lastWord();
            case Operands.INDEXED, Operands.PC_INDEXED -> {
                core.idle(4);
                yield base + Operands.index(core, core.lastWord());
            }
            default -> {
                core.idle(2);
                yield (mode == Operands.SHORT ? 0 : base) + (short) core.lastWord();
            }
        };
    }

    static void returnFromSubroutine(Core core, int opcode) {
        core.jump(core.pop(4));
    }

    /** RTE and RTR. */
    static void returnWithStatus(Core core, int opcode) {
        boolean whole = (opcode & 4) == 0;
        if (!whole || core.checkPrivilege()) {
            int status = core.pop(2);
            int target = core.pop(4);
            core.setStatus(whole ? status : (core.status() & 0xFF00) | (status & 0xFF));
            core.jump(target);
        }
    }

    static void trapOnOverflow(Core core, int opcode) {
        if (core.flags.overflow) {
            core.trap(OVERFLOW);
        } else {
            core.prefetch();
        }
    }

    static void checkBounds(Core core, int opcode) {
        int bound = (short) Operands.read(core, opcode, 2);
        int value = (short) core.registers[Operands.register(opcode)];
        core.flags.test(value, 2);
        // The first test uses the sign of a sixteen-bit difference as well as at its overflow.
        boolean failsAtOnce = value > bound || (short) (bound - value) < 0;
        core.idle(failsAtOnce ? 4 : 6);
        if (value > bound || value < 0) {
            core.trap(OUT_OF_BOUNDS);
        } else {
            core.prefetch();
        }
    }
}
