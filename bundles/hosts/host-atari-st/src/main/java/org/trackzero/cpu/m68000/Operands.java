package org.trackzero.cpu.m68000;

/** Effective addresses. A field is an opcode's six bits of mode and register; higher bits are ignored. */
final class Operands {
    static final int DATA_REGISTER = 0;
    static final int ADDRESS_REGISTER = 1;
    static final int INDIRECT = 2;
    static final int POSTINCREMENT = 3;
    static final int PREDECREMENT = 4;
    static final int DISPLACED = 5;
    static final int INDEXED = 6;
    static final int SHORT = 7;
    static final int LONG = 8;
    static final int PC_DISPLACED = 9;
    static final int PC_INDEXED = 10;
    static final int IMMEDIATE = 11;

    private Operands() {}

    static int mode(int field) {
        int mode = (field >> 3) & 7;
        return mode < 7 ? mode : 7 + (field & 7);
    }

    /** The size in bits 7-6 of most opcodes. */
    static int size(int opcode) {
        return 1 << ((opcode >> 6) & 3);
    }

    /** The register in bits 11-9. */
    static int register(int opcode) {
        return (opcode >> 9) & 7;
    }

    static boolean inMemory(int field) {
        int mode = mode(field);
        return mode >= INDIRECT && mode != IMMEDIATE;
    }

    /** The stack pointer stays even. */
    static int stride(int register, int size) {
        return size == 1 && register == Core.SP ? 2 : size;
    }

    static int immediate(Core core, int size) {
        int word = core.nextWord();
        int value = size == 4 ? (word << 16) | core.nextWord() : Flags.truncate(word, size);
        core.faultPc = core.pc;
        return value;
    }

    /** Computes a memory address, for the modes that change no register. */
    static int address(Core core, int field) {
        int base = core.registers[Core.A0 + (field & 7)];
        int extensionAddress = core.pc;
        return switch (mode(field)) {
            case DISPLACED -> base + (short) core.nextWord();
            case INDEXED -> base + index(core, core.nextWord());
            case SHORT -> (short) immediate(core, 2);
            case LONG -> immediate(core, 4);
            case PC_DISPLACED -> extensionAddress + (short) core.nextWord();
            case PC_INDEXED -> extensionAddress + index(core, core.nextWord());
            default -> base;
        };
    }

    static int index(Core core, int extension) {
        core.idle(2);
        int register = core.registers[extension >> 12];
        return (byte) extension + ((extension & 0x800) != 0 ? register : (short) register);
    }

    static int space(int field) {
        return mode(field) >= PC_DISPLACED ? Fault.PROGRAM : Fault.DATA;
    }

    /** Reads an operand. Bits above its size are undefined. */
    static int read(Core core, int field, int size) {
        int mode = mode(field);
        if (mode <= ADDRESS_REGISTER) {
            return core.registers[field & 15];
        }
        if (mode == IMMEDIATE) {
            return immediate(core, size);
        }
        int register = Core.A0 + (field & 7);
        if (mode == PREDECREMENT) {
            core.idle(2);
            core.registers[register] -= stride(register, size);
            core.faultPc += size == 4 ? 0 : 2;
        }
        int address = address(core, field);
        core.operandAddress = address;
        if (mode == POSTINCREMENT && size < 4) {
            core.registers[register] += stride(register, size);
        }
        int value = core.read(address, size, space(field));
        if (mode == POSTINCREMENT && size == 4) {
            core.registers[register] += size;
        }
        return value;
    }

    /**
     * Ends an instruction by storing a result in the operand that {@link #read} accessed.
     *
     * @param registerCycles the extra cycles that it takes on a data register
     */
    static void writeBack(Core core, int field, int value, int size, int registerCycles) {
        core.prefetch();
        if (mode(field) == DATA_REGISTER) {
            core.setData(field & 7, value, size);
            core.idle(registerCycles);
        } else {
            core.writeDownwards(core.operandAddress, value, size);
        }
    }
}
