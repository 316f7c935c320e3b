package org.trackzero.cpu.m68000;

/** Sums, differences, comparisons and logic. */
final class Arithmetic {
    // An operation's number is the one that its immediate form has in bits 11-9.
    private static final int OR = 0;
    private static final int AND = 1;
    private static final int SUB = 2;
    private static final int ADD = 3;
    private static final int EOR = 5;
    private static final int CMP = 6;

    private Arithmetic() {}

    private static int apply(Flags flags, int operation, int target, int source, int size) {
        return switch (operation) {
            case OR -> flags.test(target | source, size);
            case AND -> flags.test(target & source, size);
            case SUB -> flags.subtract(target, source, 0, size);
            case ADD -> flags.add(target, source, 0, size);
            case EOR -> flags.test(target ^ source, size);
            default -> flags.compare(target, source, 0, size);
        };
    }

    private static int decodeOperation(int opcode) {
        return switch (opcode >> 12) {
            case 0x8 -> OR;
            case 0x9 -> SUB;
            case 0xB -> CMP;
            case 0xC -> AND;
            default -> ADD;
        };
    }

    private static void updateOperand(Core core, int opcode, int operation, int source) {
        int size = Operands.size(opcode);
        int result = apply(core.flags, operation, Operands.read(core, opcode, size), source, size);
        if (operation == CMP) {
            core.idle(size == 4 && !Operands.inMemory(opcode) ? 2 : 0);
            core.prefetch();
        } else {
            Operands.writeBack(core, opcode, result, size, size == 4 ? 4 : 0);
        }
    }

    static void immediate(Core core, int opcode) {
        updateOperand(core, opcode, Operands.register(opcode), Operands.immediate(core, Operands.size(opcode)));
    }

    static void fromRegister(Core core, int opcode) {
        int operation = decodeOperation(opcode);
        updateOperand(core, opcode, operation == CMP ? EOR : operation, core.registers[Operands.register(opcode)]);
    }

    static void quick(Core core, int opcode) {
        int amount = ((Operands.register(opcode) - 1) & 7) + 1;
        boolean subtracts = (opcode & 0x100) != 0;
        if (Operands.mode(opcode) == Operands.ADDRESS_REGISTER) {
            core.registers[opcode & 15] += subtracts ? -amount : amount;
            core.idle(4);
            core.prefetch();
        } else {
            updateOperand(core, opcode, subtracts ? SUB : ADD, amount);
        }
    }

    static void toRegister(Core core, int opcode) {
        int size = Operands.size(opcode);
        int operation = decodeOperation(opcode);
        int register = Operands.register(opcode);
        int source = Operands.read(core, opcode, size);
        int result = apply(core.flags, operation, core.registers[register], source, size);
        if (operation != CMP) {
            core.setData(register, result, size);
        }
        if (size == 4) {
            core.idle(operation == CMP || Operands.inMemory(opcode) ? 2 : 4);
        }
        core.prefetch();
    }

    static void toAddress(Core core, int opcode) {
        int size = (opcode & 0x100) != 0 ? 4 : 2;
        int operation = decodeOperation(opcode);
        int register = Core.A0 + Operands.register(opcode);
        int source = Flags.signed(Operands.read(core, opcode, size), size);
        if (operation == CMP) {
            core.flags.compare(core.registers[register], source, 0, 4);
        } else {
            core.registers[register] += operation == ADD ? source : -source;
        }
        core.idle(operation == CMP || (size == 4 && Operands.inMemory(opcode)) ? 2 : 4);
        core.prefetch();
    }

    static void compareMemory(Core core, int opcode) {
        int size = Operands.size(opcode);
        int first = Core.A0 + (opcode & 7);
        int second = Core.A0 + Operands.register(opcode);
        int address = core.registers[first];
        core.faultPc = core.pc + 2;
        core.registers[first] += Operands.stride(first, Math.min(size, 2));
        int source = core.read(address, size);
        core.registers[first] += size == 4 ? 2 : 0;
        core.flags.compare(core.read(core.registers[second], size), source, 0, size);
        core.registers[second] += Operands.stride(second, size);
        core.prefetch();
    }

    /** ADDX, SUBX, ABCD and SBCD, between registers or downwards through memory. */
    static void chained(Core core, int opcode) {
        int size = Operands.size(opcode);
        boolean decimal = (opcode & 0x1000) == 0;
        boolean adds = (opcode & 0x4000) != 0;
        boolean inMemory = (opcode & 8) != 0;
        int register = Operands.register(opcode);
        core.idle(inMemory ? 2 : 0);
        core.faultPc = core.pc + 2;
        int source = inMemory ? readDownwards(core, opcode & 7, size) : core.registers[opcode & 7];
        int target = inMemory ? readDownwards(core, register, size) : core.registers[register];
        int result =
                decimal ? core.flags.decimal(adds, target, source) : core.flags.extended(adds, target, source, size);
        int registerCycles = decimal ? 2 : size & 4;
        Operands.writeBack(core, inMemory ? Operands.PREDECREMENT << 3 : register, result, size, registerCycles);
    }

    private static int readDownwards(Core core, int number, int size) {
        int register = Core.A0 + number;
        int address = core.registers[register] - Operands.stride(register, size);
        core.operandAddress = address;
        int low = size == 4 ? core.read(address + 2, 2) : 0;
        core.registers[register] = address;
        return size == 4 ? (core.read(address, 2) << 16) | low : core.read(address, size);
    }

    /** NEGX, CLR, NEG and NOT. Even CLR reads its operand first. */
    static void unary(Core core, int opcode) {
        int size = Operands.size(opcode);
        int value = Operands.read(core, opcode, size);
        int result = switch (Operands.register(opcode)) {
            case 0 -> core.flags.extended(false, 0, value, size);
            case 1 -> core.flags.test(0, size);
            case 2 -> core.flags.subtract(0, value, 0, size);
            default -> core.flags.test(~value, size);
        };
        Operands.writeBack(core, opcode, result, size, size == 4 ? 2 : 0);
    }

    static void negateDecimal(Core core, int opcode) {
        Operands.writeBack(core, opcode, core.flags.decimal(false, 0, Operands.read(core, opcode, 1)), 1, 2);
    }

    static void test(Core core, int opcode) {
        int size = Operands.size(opcode);
        core.flags.test(Operands.read(core, opcode, size), size);
        core.prefetch();
    }
}
