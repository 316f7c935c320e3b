package org.trackzero.cpu.z80;

import static org.trackzero.cpu.z80.Alu.CARRY;
import static org.trackzero.cpu.z80.Alu.COPIES;
import static org.trackzero.cpu.z80.Alu.HALF;
import static org.trackzero.cpu.z80.Core.H;
import static org.trackzero.cpu.z80.Core.MEMORY;

/** The opcodes after CB: shifts, BIT, RES and SET. */
final class BitInstructions {
    private static final int TEST = 1;

    private BitInstructions() {}

    static void run(Core core) {
        boolean indexed = core.index != H;
        // After a prefix the displacement comes first, and the opcode is read as data.
        int address = core.operandAddress(0);
        int opcode = indexed ? core.fetch() : core.fetchOpcode();
        int register = opcode & 7;
        boolean inMemory = indexed || register == MEMORY;
        core.idle(indexed ? 2 : 0);
        int value = inMemory ? core.read(address) : core.bytes[register];
        core.idle(inMemory ? 1 : 0);
        if (opcode >> 6 == TEST) {
            testBit(core, value & (1 << ((opcode >> 3) & 7)), inMemory ? core.scratch >> 8 : value);
            return;
        }
        int result = modifyValue(core, opcode, value);
        if (inMemory) {
            core.write(address, result);
        }
        if (register != MEMORY) {
            core.bytes[register] = result;
        }
    }

    private static void testBit(Core core, int bit, int copied) {
        core.setFlags((Alu.describeWithParity(bit) & ~COPIES) | (copied & COPIES) | HALF | (core.flags & CARRY));
    }

    private static int modifyValue(Core core, int opcode, int value) {
        int row = (opcode >> 3) & 7;
        return switch (opcode >> 6) {
            case 0 -> Alu.shift(core, row, value);
            case 2 -> value & ~(1 << row);
            default -> value | (1 << row);
        };
    }
}
