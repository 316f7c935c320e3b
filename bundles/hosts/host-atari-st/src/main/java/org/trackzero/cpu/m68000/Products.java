package org.trackzero.cpu.m68000;

/** Multiplication and division, whose times depend on their operands' bits. */
final class Products {
    private static final int SIGNED = 0x100;
    private static final int DIVISION_BY_ZERO = 5;

    private Products() {}

    static void multiply(Core core, int opcode) {
        int register = Operands.register(opcode);
        int source = Operands.read(core, opcode, 2) & 0xFFFF;
        int target = core.registers[register];
        boolean signed = (opcode & SIGNED) != 0;
        core.registers[register] =
                core.flags.test(signed ? (short) target * (short) source : (target & 0xFFFF) * source, 4);
        // An addition for each 1 bit, or by Booth's method for each change between bits.
        core.idle(34 + 2 * Integer.bitCount(signed ? (source ^ (source << 1)) & 0xFFFF : source));
        core.prefetch();
    }

    static void divide(Core core, int opcode) {
        int register = Operands.register(opcode);
        int source = Operands.read(core, opcode, 2);
        boolean signed = (opcode & SIGNED) != 0;
        long divisor = signed ? (short) source : source & 0xFFFF;
        long dividend = signed ? core.registers[register] : Integer.toUnsignedLong(core.registers[register]);
        if (divisor == 0) {
            core.flags.test(signed ? 0 : (int) (dividend >> 16), 2);
            core.idle(4);
            core.trap(DIVISION_BY_ZERO);
            return;
        }
        long quotient = dividend / divisor;
        core.idle(signed ? countSignedCycles(dividend, divisor) : countUnsignedCycles(dividend, divisor));
        if (signed ? quotient == (short) quotient : quotient <= 0xFFFF) {
            core.flags.test((int) quotient, 2);
            core.registers[register] = (int) (((dividend % divisor) << 16) | (quotient & 0xFFFF));
        } else {
            core.flags.test(-1, 2);
            core.flags.overflow = true;
        }
        core.prefetch();
    }

    /**
     * Long division: each of the first fifteen bits is fastest if a one is shifted out, and slowest if nothing is
     * subtracted.
     */
    private static int countUnsignedCycles(long dividend, long divisor) {
        if (dividend >> 16 >= divisor) {
            return 6;
        }
        int cycles = 72;
        long remainder = dividend;
        for (int bit = 0; bit < 15; bit++) {
            remainder <<= 1;
            boolean fits = remainder >= divisor << 16;
            if (remainder >> 32 == 0) {
                cycles += fits ? 2 : 4;
            }
            remainder -= fits ? divisor << 16 : 0;
        }
        return cycles;
    }

    private static int countSignedCycles(long dividend, long divisor) {
        int start = dividend < 0 ? 14 : 12;
        long quotient = Math.abs(dividend) / Math.abs(divisor);
        if (quotient > 0xFFFF) {
            return start;
        }
        int signs = divisor < 0 ? 2 : (dividend < 0 ? 4 : 0);
        return start + 104 + signs + 2 * (15 - Long.bitCount(quotient >> 1));
    }
}
