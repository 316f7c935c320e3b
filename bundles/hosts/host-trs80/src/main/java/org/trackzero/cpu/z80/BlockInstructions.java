package org.trackzero.cpu.z80;

import static org.trackzero.cpu.z80.Alu.CARRY;
import static org.trackzero.cpu.z80.Alu.COPIES;
import static org.trackzero.cpu.z80.Alu.HALF;
import static org.trackzero.cpu.z80.Alu.PARITY;
import static org.trackzero.cpu.z80.Alu.SIGN;
import static org.trackzero.cpu.z80.Alu.SUBTRACTED;
import static org.trackzero.cpu.z80.Alu.ZERO;
import static org.trackzero.cpu.z80.Core.A;
import static org.trackzero.cpu.z80.Core.B;
import static org.trackzero.cpu.z80.Core.C;
import static org.trackzero.cpu.z80.Core.D;
import static org.trackzero.cpu.z80.Core.H;
import static org.trackzero.cpu.z80.Core.L;

/**
 * LDI, CPI, INI and OUTI, up or down. A repeating instruction transfers one byte, and rewinds PC so that it is fetched
 * again.
 */
final class BlockInstructions {
    private static final int DOWN = 0x08;
    private static final int REPEATS = 0x10;
    private static final int USES_PORT = 0x02;

    private BlockInstructions() {}

    static void run(Core core, int opcode) {
        int step = (opcode & DOWN) != 0 ? -1 : 1;
        int address = core.pair(H);
        core.setPair(H, address + step);
        boolean unfinished = switch (opcode & 3) {
            case 0 -> copy(core, address, step);
            case 1 -> compare(core, address, step);
            case 2 -> input(core, address, step);
            default -> output(core, address, step);
        };
        if (unfinished && (opcode & REPEATS) != 0) {
            core.idle(5);
            core.pc = (core.pc - 2) & 0xFFFF;
            core.scratch = (core.pc + 1) & 0xFFFF;
            core.setFlags((core.flags & ~COPIES) | ((core.pc >> 8) & COPIES));
            if ((opcode & USES_PORT) != 0) {
                applyRepeatFlags(core);
            }
        }
    }

    private static boolean copy(Core core, int address, int step) {
        int value = core.read(address);
        core.write(core.pair(D), value);
        core.idle(2);
        core.setPair(D, core.pair(D) + step);
        return countDown(core, core.flags & (SIGN | ZERO | CARRY), value + core.bytes[A]);
    }

    private static boolean compare(Core core, int address, int step) {
        int carry = core.flags & CARRY;
        int difference = Alu.subtract(core, core.bytes[A], core.read(address), 0);
        core.idle(5);
        core.scratch = (core.scratch + step) & 0xFFFF;
        int kept = (core.flags & (SIGN | ZERO | HALF | SUBTRACTED)) | carry;
        return countDown(core, kept, difference - (core.flags & HALF) / HALF) && difference != 0;
    }

    private static boolean countDown(Core core, int otherFlags, int copied) {
        core.setPair(B, core.pair(B) - 1);
        boolean more = core.pair(B) != 0;
        core.setFlags(otherFlags | (more ? PARITY : 0) | (copied & 0x08) | ((copied & 0x02) << 4));
        return more;
    }

    private static boolean input(Core core, int address, int step) {
        core.idle(1);
        int value = core.input(core.pair(B));
        core.scratch = (core.pair(B) + step) & 0xFFFF;
        core.bytes[B] = (core.bytes[B] - 1) & 0xFF;
        core.write(address, value);
        return endTransfer(core, value, (core.bytes[C] + step) & 0xFF);
    }

    private static boolean output(Core core, int address, int step) {
        core.idle(1);
        int value = core.read(address);
        core.bytes[B] = (core.bytes[B] - 1) & 0xFF;
        core.output(core.pair(B), value);
        core.scratch = (core.pair(B) + step) & 0xFFFF;
        return endTransfer(core, value, core.bytes[L]);
    }

    private static boolean endTransfer(Core core, int value, int addend) {
        int sum = value + addend;
        core.setFlags(Alu.describe(core.bytes[B])
                | ((value & SIGN) != 0 ? SUBTRACTED : 0)
                | (sum > 0xFF ? HALF | CARRY : 0)
                | Alu.parity((sum & 7) ^ core.bytes[B]));
        return core.bytes[B] != 0;
    }

    /** The rewind passes B through the adder once more, as David Banks found on real chips. */
    private static void applyRepeatFlags(Core core) {
        int count = core.bytes[B];
        int next = count + (core.flags & CARRY) * ((core.flags & SUBTRACTED) != 0 ? -1 : 1);
        core.setFlags(((core.flags & ~HALF) | ((count ^ next) & HALF)) ^ Alu.parity(next & 7) ^ PARITY);
    }
}
