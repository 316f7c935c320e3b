package org.trackzero.cpu.m68000;

/** The condition codes, and the arithmetic that sets them. A size is 1, 2 or 4 bytes. */
final class Flags {
    boolean extend;
    boolean negative;
    boolean zero;
    boolean overflow;
    boolean carry;

    static int truncate(int value, int size) {
        return value & (-1 >>> (32 - 8 * size));
    }

    static int signed(int value, int size) {
        int unused = 32 - 8 * size;
        return (value << unused) >> unused;
    }

    int bits() {
        return (extend ? 16 : 0) | (negative ? 8 : 0) | (zero ? 4 : 0) | (overflow ? 2 : 0) | (carry ? 1 : 0);
    }

    void setBits(int bits) {
        extend = (bits & 16) != 0;
        negative = (bits & 8) != 0;
        zero = (bits & 4) != 0;
        overflow = (bits & 2) != 0;
        carry = (bits & 1) != 0;
    }

    /** An odd condition is the opposite of the even one before it. */
    boolean holds(int condition) {
        boolean even = switch ((condition >> 1) & 7) {
            case 0 -> true;
            case 1 -> !carry && !zero;
            case 2 -> !carry;
            case 3 -> !zero;
            case 4 -> !overflow;
            case 5 -> !negative;
            case 6 -> negative == overflow;
            default -> !zero && negative == overflow;
        };
        return even == ((condition & 1) == 0);
    }

    /** Sets N and Z, clears V and C, and returns the value. */
    int test(int value, int size) {
        int whole = signed(value, size);
        negative = whole < 0;
        zero = whole == 0;
        overflow = false;
        carry = false;
        return value;
    }

    int add(int target, int source, int carryIn, int size) {
        int sum = test(target + source + carryIn, size);
        overflow = signed((target ^ sum) & (source ^ sum), size) < 0;
        carry = signed((target & source) | (~sum & (target | source)), size) < 0;
        extend = carry;
        return sum;
    }

    int compare(int target, int source, int borrowIn, int size) {
        int difference = test(target - source - borrowIn, size);
        overflow = signed((target ^ source) & (target ^ difference), size) < 0;
        carry = signed((source & difference) | (~target & (source | difference)), size) < 0;
        return difference;
    }

    int subtract(int target, int source, int borrowIn, int size) {
        int difference = compare(target, source, borrowIn, size);
        extend = carry;
        return difference;
    }

    /** ADDX and SUBX. Z can only be cleared, so that it applies to a whole multi-precision result. */
    int extended(boolean adds, int target, int source, int size) {
        boolean zeroSoFar = zero;
        int carryIn = extend ? 1 : 0;
        int result = adds ? add(target, source, carryIn, size) : subtract(target, source, carryIn, size);
        zero &= zeroSoFar;
        return result;
    }

    /** ABCD and SBCD: a binary sum and then a correction, whose overflow sets the undefined V flag. */
    int decimal(boolean adds, int target, int source) {
        boolean zeroSoFar = zero;
        int binary = extended(adds, target, source, 1) & 0xFF;
        boolean lowCarry = ((target ^ source ^ binary) & 0x10) != 0 || (adds && (binary & 0x0F) > 9);
        boolean highCarry = carry || (adds && binary > 0x99);
        int correction = (lowCarry ? 0x06 : 0) | (highCarry ? 0x60 : 0);
        boolean binaryCarry = carry;
        int result = adds ? add(binary, correction, 0, 1) : subtract(binary, correction, 0, 1);
        carry |= binaryCarry;
        extend = carry;
        zero &= zeroSoFar;
        return result;
    }
}
