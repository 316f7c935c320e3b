package org.trackzero.host.atari;

import java.util.Arrays;
import org.trackzero.cpu.m68000.Cpu68000;

/**
 * Analyses one iteration of a loop. If that changed nothing, or only decremented a register, then every iteration until
 * the next event does the same and can be skipped. Most of a load is spent in such loops.
 */
final class WaitingLoop {
    static final int MAX_INSTRUCTIONS = 32;

    private static final int REGISTERS = 16;
    private static final int DATA_REGISTERS = 8;
    private static final int NONE = -1;

    private final Cpu68000 cpu;
    private final int[] registers = new int[REGISTERS];
    private final int[] opcodes = new int[MAX_INSTRUCTIONS];
    private int instructions;
    private int status;
    private int otherStack;
    private long start;
    private long period;
    private int counter;
    private long remainingIterations;

    WaitingLoop(Cpu68000 cpu) {
        this.cpu = cpu;
    }

    /** Call it at the loop's first instruction. */
    void begin() {
        Arrays.setAll(registers, cpu::register);
        status = cpu.status();
        otherStack = cpu.otherStackPointer();
        start = cpu.cycles();
        instructions = 0;
    }

    void recordOpcode(int opcode) {
        opcodes[instructions++] = opcode;
    }

    /**
     * Whether it only waits. Call it on the return to the first instruction, if no access has changed anything or
     * depended on the time.
     */
    boolean isWaitLoop() {
        period = cpu.cycles() - start;
        // RAM wait states depend on the cycle count modulo 4.
        if (period % 4 != 0 || cpu.status() != status || cpu.otherStackPointer() != otherStack) {
            return false;
        }
        counter = NONE;
        for (int number = 0; number < REGISTERS; number++) {
            if (cpu.register(number) != registers[number]) {
                if (counter != NONE || number >= DATA_REGISTERS) {
                    return false;
                }
                counter = number;
            }
        }
        remainingIterations = counter == NONE ? Integer.MAX_VALUE : countRemainingIterations();
        return remainingIterations > 0;
    }

    /** The cycles of one iteration. */
    long period() {
        return period;
    }

    /** The cycle up to which it will not end by itself. */
    long lastsUntil() {
        return cpu.cycles() + remainingIterations * period;
    }

    /** Skips the whole iterations that would end by cycle {@code until}. */
    void skip(long until) {
        long iterations = Math.max(0, Math.min(remainingIterations, (until - cpu.cycles()) / period));
        if (counter != NONE) {
            int value = cpu.register(counter);
            cpu.setRegister(counter, value - (int) iterations * (registers[counter] - value));
        }
        cpu.stall(iterations * period);
    }

    /** The SUBQ or DBcc on a data register, if there is one and no other instruction could use that register. */
    private int findOnlyUse(int register) {
        int found = NONE;
        for (int i = 0; i < instructions; i++) {
            int opcode = opcodes[i];
            if (mayUse(opcode, register)) {
                boolean counts =
                        (opcode & 7) == register && (isDecrementAndBranch(opcode) || isQuickSubtraction(opcode));
                if (!counts || found != NONE) {
                    return NONE;
                }
                found = opcode;
            }
        }
        return found;
    }

    /** The number of further iterations that leave the flags unchanged and do not exit the loop. */
    private long countRemainingIterations() {
        int opcode = findOnlyUse(counter);
        int value = cpu.register(counter);
        int amount = registers[counter] - value;
        if (opcode == NONE || amount <= 0) {
            return 0;
        }
        if (isDecrementAndBranch(opcode)) {
            return value & 0xFFFF;
        }
        int before = (opcode & 0x80) != 0 ? registers[counter] : (short) registers[counter];
        return before > amount ? (before - amount - 1) / amount : 0;
    }

    private static boolean isDecrementAndBranch(int opcode) {
        return (opcode & 0xF0F8) == 0x50C8;
    }

    /** From a word or a long in a data register. */
    private static boolean isQuickSubtraction(int opcode) {
        return (opcode & 0xF1F8) == 0x5140 || (opcode & 0xF1F8) == 0x5180;
    }

    /**
     * The test is conservative: any field that could name the register counts, and so does any index or list of
     * registers.
     */
    private static boolean mayUse(int opcode, int register) {
        int line = opcode >> 12;
        if (line == 0x6) {
            return false;
        }
        int operand = opcode & 0x3F;
        boolean indexed = operand >> 3 == 6 || operand == 0x3B || (line <= 3 && ((opcode >> 6) & 7) == 6);
        boolean inLowBits =
                operand == register || ((line == 0xE || isDecrementAndBranch(opcode)) && (opcode & 7) == register);
        boolean inHighBits = line != 0x5 && ((opcode >> 9) & 7) == register;
        return indexed || inLowBits || inHighBits || (opcode & 0xFB80) == 0x4880;
    }
}
