package org.trackzero.cpu.m6502;

/** The addressing modes. */
enum Mode {
    /** None, or the accumulator. */
    IMP,
    IMM,
    ZP,
    ZPX,
    ZPY,
    ABS,
    ABX,
    ABY,
    /** (zp,X) */
    IZX,
    /** (zp),Y */
    IZY,
    /** (zp), on the 65C02. */
    IZP
}
