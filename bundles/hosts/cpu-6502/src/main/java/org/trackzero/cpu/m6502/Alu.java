package org.trackzero.cpu.m6502;

/** The registers, and the arithmetic and logic operations on them. */
final class Alu {
    static final int BREAK = 0x10;

    int a;
    int x;
    int y;
    int s;
    boolean negative;
    boolean overflow;
    boolean decimal;
    boolean interruptsOff;
    boolean zero;
    boolean carry;

    private final boolean cmos;

    Alu(boolean cmos) {
        this.cmos = cmos;
    }

    int status() {
        return (negative ? 0x80 : 0)
                | (overflow ? 0x40 : 0)
                | 0x20
                | (decimal ? 0x08 : 0)
                | (interruptsOff ? 0x04 : 0)
                | (zero ? 0x02 : 0)
                | (carry ? 0x01 : 0);
    }

    void setStatus(int bits) {
        negative = (bits & 0x80) != 0;
        overflow = (bits & 0x40) != 0;
        decimal = (bits & 0x08) != 0;
        interruptsOff = (bits & 0x04) != 0;
        zero = (bits & 0x02) != 0;
        carry = (bits & 0x01) != 0;
    }

    /** Sets N and Z from the low byte of a result, and returns that byte. */
    int test(int result) {
        negative = (result & 0x80) != 0;
        zero = (result & 0xFF) == 0;
        return result & 0xFF;
    }

    /** Bits 7-6 of {@code opcode} select a flag, and bit 5 is the value for which the branch is taken. */
    boolean takesBranch(int opcode) {
        boolean flag = switch (opcode >> 6) {
            case 0 -> negative;
            case 1 -> overflow;
            case 2 -> carry;
            default -> zero;
        };
        return flag == ((opcode & 0x20) != 0);
    }

    void register(Operation operation) {
        switch (operation) {
            case CLC -> carry = false;
            case SEC -> carry = true;
            case CLD -> decimal = false;
            case SED -> decimal = true;
            case CLI -> interruptsOff = false;
            case SEI -> interruptsOff = true;
            case CLV -> overflow = false;
            case DEX -> x = test(x - 1);
            case DEY -> y = test(y - 1);
            case INX -> x = test(x + 1);
            case INY -> y = test(y + 1);
            case TAX -> x = test(a);
            case TAY -> y = test(a);
            case TSX -> x = test(s);
            case TXA -> a = test(x);
            case TYA -> a = test(y);
            // TXS
            default -> s = x;
        }
    }

    void consume(Operation operation, int value, boolean immediate) {
        switch (operation) {
            case LDA -> a = test(value);
            case LDX -> x = test(value);
            case LDY -> y = test(value);
            case AND -> a = test(a & value);
            case ORA -> a = test(a | value);
            case EOR -> a = test(a ^ value);
            case ADC -> add(value);
            case SBC -> subtract(value);
            case CMP -> compare(a, value);
            case CPX -> compare(x, value);
            case CPY -> compare(y, value);
            case BIT -> testBits(value, immediate);
            default -> consumeUndocumented(operation, value);
        }
    }

    private void consumeUndocumented(Operation operation, int value) {
        // The bits that two unstable instructions add to A vary from chip to chip; this is a common value.
        int unstable = a | 0xEE;
        switch (operation) {
            case ALR -> a = modify(Operation.LSR, a & value);
            case ANC -> {
                a = test(a & value);
                carry = negative;
            }
            case ANE -> a = test(unstable & x & value);
            case ARR -> andRotate(a & value);
            case LAS -> {
                s &= value;
                loadAAndX(s);
            }
            case LAX -> loadAAndX(value);
            case LXA -> loadAAndX(unstable & value);
            case SBX -> x = compare(a & x, value);
            default -> {}
        }
    }

    private void loadAAndX(int value) {
        a = test(value);
        x = a;
    }

    private void andRotate(int value) {
        a = modify(Operation.ROR, value);
        overflow = ((a ^ (a << 1)) & 0x40) != 0;
        carry = decimal ? (value & 0xF0) + (value & 0x10) > 0x50 : (a & 0x40) != 0;
        if (decimal) {
            int low = (value & 0x0F) + (value & 1) > 5 ? (a + 6) & 0x0F : a & 0x0F;
            a = ((a + (carry ? 0x60 : 0)) & 0xF0) | low;
        }
    }

    int modify(Operation operation, int value) {
        return switch (operation) {
            case INC -> test(value + 1);
            case DEC -> test(value - 1);
            case ASL -> setShiftFlags(value << 1, value & 0x80);
            case ROL -> setShiftFlags((value << 1) | (carry ? 1 : 0), value & 0x80);
            case LSR -> setShiftFlags(value >> 1, value & 1);
            case ROR -> setShiftFlags((value >> 1) | (carry ? 0x80 : 0), value & 1);
            case TRB, TSB -> {
                testBits(value, true);
                yield operation == Operation.TSB ? value | a : value & ~a;
            }
            case SLO -> modifyAndConsume(Operation.ASL, Operation.ORA, value);
            case RLA -> modifyAndConsume(Operation.ROL, Operation.AND, value);
            case SRE -> modifyAndConsume(Operation.LSR, Operation.EOR, value);
            case RRA -> modifyAndConsume(Operation.ROR, Operation.ADC, value);
            case DCP -> modifyAndConsume(Operation.DEC, Operation.CMP, value);
            // ISC
            default -> modifyAndConsume(Operation.INC, Operation.SBC, value);
        };
    }

    private int modifyAndConsume(Operation first, Operation second, int value) {
        int result = modify(first, value);
        consume(second, result, false);
        return result;
    }

    private int setShiftFlags(int result, int bitOut) {
        carry = bitOut != 0;
        return test(result);
    }

    private void testBits(int value, boolean onlyZero) {
        zero = (a & value) == 0;
        if (!onlyZero) {
            negative = (value & 0x80) != 0;
            overflow = (value & 0x40) != 0;
        }
    }

    private int compare(int register, int value) {
        carry = register >= value;
        return test(register - value);
    }

    private int addBinary(int value) {
        int sum = a + value + (carry ? 1 : 0);
        overflow = ((a ^ sum) & (value ^ sum) & 0x80) != 0;
        carry = sum > 0xFF;
        return test(sum);
    }

    /** In decimal mode the NMOS chip takes Z from the binary sum, and N and V from a half-corrected one. */
    private void add(int value) {
        int low = (a & 0x0F) + (value & 0x0F) + (carry ? 1 : 0);
        int result = addBinary(value);
        if (decimal) {
            int sum = (a & 0xF0) + (value & 0xF0) + (low > 9 ? ((low + 6) & 0x0F) + 0x10 : low);
            negative = (sum & 0x80) != 0;
            overflow = ((a ^ sum) & (value ^ sum) & 0x80) != 0;
            carry = sum >= 0xA0;
            result = (carry ? sum + 0x60 : sum) & 0xFF;
        }
        a = cmos ? test(result) : result;
    }

    private void subtract(int value) {
        int low = (a & 0x0F) - (value & 0x0F) - (carry ? 0 : 1);
        int result = addBinary(value ^ 0xFF);
        if (decimal && cmos) {
            result = test(result - (carry ? 0 : 0x60) - (low < 0 ? 6 : 0));
        } else if (decimal) {
            int difference = (a & 0xF0) - (value & 0xF0) + (low < 0 ? ((low - 6) & 0x0F) - 0x10 : low);
            result = (difference < 0 ? difference - 0x60 : difference) & 0xFF;
        }
        a = result;
    }
}
