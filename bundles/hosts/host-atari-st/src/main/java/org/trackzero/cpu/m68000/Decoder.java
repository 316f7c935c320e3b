package org.trackzero.cpu.m68000;

import java.util.Arrays;
import java.util.List;

/** The table of all 65,536 opcodes. */
final class Decoder {
    // The addressing modes that a form allows, a bit for each of Operands' numbers.
    private static final int NO_OPERAND = -1;
    private static final int ANY = 0xFFF;
    private static final int DATA = 0xFFD;
    private static final int ALTERABLE = 0x1FF;
    private static final int DATA_ALTERABLE = 0x1FD;
    private static final int MEMORY_ALTERABLE = 0x1FC;
    private static final int CONTROL = 0x7E4;
    private static final int IMMEDIATE = 1 << Operands.IMMEDIATE;

    private static final Instruction[] TABLE = new Instruction[0x10000];

    static {
        Arrays.fill(TABLE, (Instruction) Flow::illegal);
        defineMoves();
        defineArithmetic();
        defineBits();
        defineFlow();
    }

    private Decoder() {}

    static Instruction instruction(int opcode) {
        return TABLE[opcode];
    }

    private static void defineMoves() {
        for (String target : List.of("...000", "...010", "...011", "...100", "...101", "...110", "00.111")) {
            define("0001" + target + "......", DATA, Moves::move);
            define("001." + target + "......", ANY, Moves::move);
        }
        define("001....001......", ANY, Moves::moveAddress);
        define("0111...0........", NO_OPERAND, Moves::moveQuick);
        define("0000...1..001...", NO_OPERAND, Moves::movePeripheral);
        define("010010001.......", (CONTROL & ALTERABLE) | (1 << Operands.PREDECREMENT), Moves::storeMultiple);
        define("010011001.......", CONTROL | (1 << Operands.POSTINCREMENT), Moves::loadMultiple);
        define("0100...111......", CONTROL, Moves::loadAddress);
        define("0100100001......", CONTROL, Moves::pushAddress);
        define("0100100001000...", NO_OPERAND, Moves::swap);
        define("010010001.000...", NO_OPERAND, Moves::extend);
        define("1100...10100....", NO_OPERAND, Moves::exchange);
        define("1100...110001...", NO_OPERAND, Moves::exchange);
        define("0100111001010...", NO_OPERAND, Moves::link);
        define("0100111001011...", NO_OPERAND, Moves::unlink);
    }

    private static void defineArithmetic() {
        for (String operation : List.of("000", "001", "010", "011", "101", "110")) {
            defineSized("0000" + operation + "0", "......", DATA_ALTERABLE, Arithmetic::immediate);
        }
        for (String line : List.of("1000", "1100")) {
            defineSized(line + "...0", "......", DATA, Arithmetic::toRegister);
            defineSized(line + "...1", "......", MEMORY_ALTERABLE, Arithmetic::fromRegister);
            define(line + "...10000....", NO_OPERAND, Arithmetic::chained);
        }
        for (String line : List.of("1001", "1101")) {
            defineSized(line + "...1", "......", MEMORY_ALTERABLE, Arithmetic::fromRegister);
            defineSized(line + "...1", "00....", NO_OPERAND, Arithmetic::chained);
        }
        for (String line : List.of("1001", "1011", "1101")) {
            defineSized(line + "...0", "......", ANY, Arithmetic::toRegister);
            define(line + "....11......", ANY, Arithmetic::toAddress);
        }
        defineSized("1011...1", "......", DATA_ALTERABLE, Arithmetic::fromRegister);
        defineSized("1011...1", "001...", NO_OPERAND, Arithmetic::compareMemory);
        defineSized("0101....", "......", ALTERABLE, Arithmetic::quick);
        defineSized("01000..0", "......", DATA_ALTERABLE, Arithmetic::unary);
        defineSized("01001010", "......", DATA_ALTERABLE, Arithmetic::test);
        define("0100100000......", DATA_ALTERABLE, Arithmetic::negateDecimal);
        define("1100....11......", DATA, Products::multiply);
        define("1000....11......", DATA, Products::divide);
    }

    private static void defineBits() {
        define("0000...1........", DATA_ALTERABLE, Bits::bit);
        define("0000...100......", DATA, Bits::bit);
        define("00001000........", DATA_ALTERABLE, Bits::bit);
        define("0000100000......", DATA & ~IMMEDIATE, Bits::bit);
        define("0100101011......", DATA_ALTERABLE, Bits::testAndSet);
        define("0101....11......", DATA_ALTERABLE, Bits::setIf);
        defineSized("1110....", "......", NO_OPERAND, Bits::shiftRegister);
        define("11100...11......", MEMORY_ALTERABLE, Bits::shiftMemory);
    }

    private static void defineFlow() {
        define("0110............", NO_OPERAND, Flow::branch);
        define("0101....11001...", NO_OPERAND, Flow::decrementAndBranch);
        define("010011101.......", CONTROL, Flow::jump);
        define("0100111001110101", NO_OPERAND, Flow::returnFromSubroutine);
        define("0100111001110.11", NO_OPERAND, Flow::returnWithStatus);
        define("010011100100....", NO_OPERAND, (core, opcode) -> core.trap(32 + (opcode & 15)));
        define("0100111001110110", NO_OPERAND, Flow::trapOnOverflow);
        define("0100...110......", DATA, Flow::checkBounds);
        define("0100111001110001", NO_OPERAND, (core, opcode) -> core.prefetch());
        for (String operation : List.of("000", "001", "101")) {
            define("0000" + operation + "00.111100", NO_OPERAND, Control::changeStatus);
        }
        define("0100000011......", DATA_ALTERABLE, Control::moveFromStatus);
        define("010001.011......", DATA, Control::moveToStatus);
        define("010011100110....", NO_OPERAND, Control::moveUserStack);
        define("0100111001110000", NO_OPERAND, Control::reset);
        define("0100111001110010", NO_OPERAND, Control::stop);
    }

    /** A byte is never taken from an address register. */
    private static void defineSized(String high, String low, int modes, Instruction instruction) {
        define(high + "00" + low, modes == NO_OPERAND ? modes : modes & DATA, instruction);
        define(high + "01" + low, modes, instruction);
        define(high + "10" + low, modes, instruction);
    }

    private static void define(String pattern, int modes, Instruction instruction) {
        int fixed = Integer.parseInt(pattern.replace('.', '0'), 2);
        int free = Integer.parseInt(pattern.replace('1', '0').replace('.', '1'), 2);
        int bits = 0;
        do {
            if (((modes >> Operands.mode(fixed | bits)) & 1) != 0) {
                TABLE[fixed | bits] = instruction;
            }
            bits = (bits - free) & free;
        } while (bits != 0);
    }
}
