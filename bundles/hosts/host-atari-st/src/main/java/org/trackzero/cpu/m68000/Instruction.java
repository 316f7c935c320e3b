package org.trackzero.cpu.m68000;

/** Executes all the opcodes of one form. */
@FunctionalInterface
interface Instruction {
    void run(Core core, int opcode);
}
