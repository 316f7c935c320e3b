package org.trackzero.cpu.z80;

import static org.trackzero.cpu.z80.Core.A;

/** The flags, and the arithmetic that sets them. */
final class Alu {
    static final int CARRY = 0x01;
    static final int SUBTRACTED = 0x02;
    static final int PARITY = 0x04;
    static final int HALF = 0x10;
    static final int ZERO = 0x40;
    static final int SIGN = 0x80;

    /** The two undocumented flags, which mostly copy the result. */
    static final int COPIES = 0x28;

    static final int KEPT_BY_ROTATES = SIGN | ZERO | PARITY;

    private static final int[] CONDITIONS = {ZERO, CARRY, PARITY, SIGN};

    private Alu() {}

    /** Sign, zero and the copies of a byte. */
    static int describe(int value) {
        return (value & (SIGN | COPIES)) | (value == 0 ? ZERO : 0);
    }

    static int parity(int value) {
        return Integer.bitCount(value) % 2 == 0 ? PARITY : 0;
    }

    static int describeWithParity(int value) {
        return describe(value) | parity(value);
    }

    /** NZ, Z, NC, C, PO, PE, P and M. */
    static boolean holds(Core core, int condition) {
        return ((core.flags & CONDITIONS[condition >> 1]) != 0) == ((condition & 1) != 0);
    }

    static int add(Core core, int left, int right, int carry) {
        int sum = left + right + carry;
        int overflow = ((left ^ sum) & (right ^ sum) & SIGN) >> 5;
        core.setFlags(describe(sum & 0xFF) | ((left ^ right ^ sum) & HALF) | overflow | (sum >> 8));
        return sum & 0xFF;
    }

    static int subtract(Core core, int left, int right, int borrow) {
        int difference = add(core, left, right ^ 0xFF, borrow ^ 1);
        core.setFlags((core.flags ^ (HALF | CARRY)) | SUBTRACTED);
        return difference;
    }

    /** ADD, ADC, SUB, SBC, AND, XOR, OR and CP. */
    static void accumulate(Core core, int operation, int value) {
        int a = core.bytes[A];
        int carry = core.flags & operation & CARRY;
        core.bytes[A] = switch (operation) {
            case 0, 1 -> add(core, a, value, carry);
            case 2, 3 -> subtract(core, a, value, carry);
            case 4 -> setLogicFlags(core, a & value, HALF);
            case 5 -> setLogicFlags(core, a ^ value, 0);
            case 6 -> setLogicFlags(core, a | value, 0);
            default -> {
                subtract(core, a, value, 0);
                core.setFlags((core.flags & ~COPIES) | (value & COPIES));
                yield a;
            }
        };
    }

    private static int setLogicFlags(Core core, int result, int extraFlags) {
        core.setFlags(describeWithParity(result) | extraFlags);
        return result;
    }

    /** INC and DEC. */
    static int count(Core core, int value, boolean down) {
        int carry = core.flags & CARRY;
        int result = down ? subtract(core, value, 1, 0) : add(core, value, 1, 0);
        core.setFlags((core.flags & ~CARRY) | carry);
        return result;
    }

    /** ADC and SBC of pairs: two sums of bytes. */
    static void addPairs(Core core, int high, int value, int carry, boolean subtracts) {
        int[] bytes = core.bytes;
        core.scratch = (core.pair(high) + 1) & 0xFFFF;
        core.idle(7);
        if (subtracts) {
            bytes[high + 1] = subtract(core, bytes[high + 1], value & 0xFF, carry);
            bytes[high] = subtract(core, bytes[high], value >> 8, core.flags & CARRY);
        } else {
            bytes[high + 1] = add(core, bytes[high + 1], value & 0xFF, carry);
            bytes[high] = add(core, bytes[high], value >> 8, core.flags & CARRY);
        }
        core.setFlags(bytes[high + 1] == 0 ? core.flags : core.flags & ~ZERO);
    }

    /** RLC, RRC, RL, RR, SLA, SRA, the undocumented SLL, and SRL. */
    static int shift(Core core, int operation, int value) {
        boolean right = (operation & 1) != 0;
        int out = right ? value & 1 : value >> 7;
        int in = switch (operation) {
            case 0, 1 -> out;
            case 2, 3 -> core.flags & CARRY;
            case 5 -> value >> 7;
            case 6 -> 1;
            default -> 0;
        };
        return setLogicFlags(core, right ? (value >> 1) | (in << 7) : ((value << 1) & 0xFF) | in, out);
    }

    /** DAA. */
    static void adjustDecimal(Core core) {
        int a = core.bytes[A];
        int subtracted = core.flags & SUBTRACTED;
        int carry = a > 0x99 ? CARRY : core.flags & CARRY;
        int correction = ((core.flags & HALF) != 0 || (a & 0x0F) > 9 ? 0x06 : 0) | (carry * 0x60);
        int result = (subtracted != 0 ? a - correction : a + correction) & 0xFF;
        core.bytes[A] = setLogicFlags(core, result, ((a ^ result) & HALF) | subtracted | carry);
    }
}
