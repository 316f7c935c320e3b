package org.trackzero.cpu.m68000;

/** Single bits, shifts and rotations. */
final class Bits {
    private static final int TEST = 0;
    private static final int CHANGE = 1;
    private static final int CLEAR = 2;

    private static final int ARITHMETIC = 0;
    private static final int THROUGH_EXTEND = 2;
    private static final int ROTATE = 3;
    private static final int LEFT = 0x100;

    private Bits() {}

    static void bit(Core core, int opcode) {
        int number = (opcode & 0x100) != 0 ? core.registers[Operands.register(opcode)] : Operands.immediate(core, 1);
        int size = Operands.mode(opcode) == Operands.DATA_REGISTER ? 4 : 1;
        int mask = 1 << (number & (8 * size - 1));
        int value = Operands.read(core, opcode, size);
        int operation = (opcode >> 6) & 3;
        core.flags.zero = (value & mask) == 0;
        if (operation == TEST) {
            core.idle(Operands.inMemory(opcode) ? 0 : 2);
            core.prefetch();
            return;
        }
        int result = switch (operation) {
            case CHANGE -> value ^ mask;
            case CLEAR -> value & ~mask;
            default -> value | mask;
        };
        Operands.writeBack(core, opcode, result, size, (operation == CLEAR ? 4 : 2) + ((number & 16) != 0 ? 2 : 0));
    }

    static void testAndSet(Core core, int opcode) {
        int value = core.flags.test(Operands.read(core, opcode, 1), 1);
        core.idle(Operands.inMemory(opcode) ? 2 : 0);
        Operands.writeBack(core, opcode, value | 0x80, 1, 0);
    }

    static void setIf(Core core, int opcode) {
        Operands.read(core, opcode, 1);
        boolean holds = core.flags.holds(opcode >> 8);
        Operands.writeBack(core, opcode, holds ? 0xFF : 0, 1, holds ? 2 : 0);
    }

    static void shiftRegister(Core core, int opcode) {
        int size = Operands.size(opcode);
        int field = Operands.register(opcode);
        int count = (opcode & 0x20) != 0 ? core.registers[field] & 63 : ((field - 1) & 7) + 1;
        int result =
                shift(core.flags, (opcode >> 3) & 3, (opcode & LEFT) != 0, core.registers[opcode & 7], count, size);
        Operands.writeBack(core, opcode & 7, result, size, (size == 4 ? 4 : 2) + 2 * count);
    }

    static void shiftMemory(Core core, int opcode) {
        int value = Operands.read(core, opcode, 2);
        Operands.writeBack(core, opcode, shift(core.flags, (opcode >> 9) & 3, (opcode & LEFT) != 0, value, 1, 2), 2, 0);
    }

    /** Shifts one bit at a time, as the chip does. */
    private static int shift(Flags flags, int kind, boolean left, int operand, int count, int size) {
        int top = 8 * size - 1;
        int value = Flags.truncate(operand, size);
        int out = kind == THROUGH_EXTEND && flags.extend ? 1 : 0;
        int signChanges = 0;
        for (int done = 0; done < count; done++) {
            int sign = (value >>> top) & 1;
            int bitOut = left ? sign : value & 1;
            int bitIn = switch (kind) {
                case ARITHMETIC -> left ? 0 : sign;
                case THROUGH_EXTEND -> out;
                case ROTATE -> bitOut;
                default -> 0;
            };
            value = left ? (value << 1) | bitIn : (value >>> 1) | (bitIn << top);
            signChanges |= sign ^ ((value >>> top) & 1);
            out = bitOut;
        }
        flags.test(value, size);
        flags.carry = out != 0;
        flags.overflow = kind == ARITHMETIC && signChanges != 0;
        if (count > 0 && kind != ROTATE) {
            flags.extend = flags.carry;
        }
        return value;
    }
}
