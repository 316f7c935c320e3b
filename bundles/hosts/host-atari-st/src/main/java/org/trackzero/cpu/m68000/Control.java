package org.trackzero.cpu.m68000;

/** The status register, and the other privileged instructions. */
final class Control {
    private Control() {}

    /** ORI, ANDI and EORI to CCR or SR. */
    static void changeStatus(Core core, int opcode) {
        boolean whole = (opcode & 0x40) != 0;
        if (!whole || core.checkPrivilege()) {
            int bits = core.nextWord();
            int result = switch (Operands.register(opcode)) {
                case 0 -> core.status() | bits;
                case 1 -> core.status() & bits;
                default -> core.status() ^ bits;
            };
            core.idle(4);
            setStatus(core, result, whole);
        }
    }

    static void moveToStatus(Core core, int opcode) {
        boolean whole = (opcode & 0x200) != 0;
        if (!whole || core.checkPrivilege()) {
            setStatus(core, Operands.read(core, opcode, 2), whole);
        }
    }

    /** The queue is filled again, since its words may have come from the other address space. */
    private static void setStatus(Core core, int bits, boolean whole) {
        if (whole) {
            core.setStatus(bits);
        } else {
            core.flags.setBits(bits);
        }
        core.idle(4);
        core.refetch(core.pc);
    }

    static void moveFromStatus(Core core, int opcode) {
        Operands.read(core, opcode, 2);
        Operands.writeBack(core, opcode, core.status(), 2, 2);
    }

    static void moveUserStack(Core core, int opcode) {
        if (core.checkPrivilege()) {
            int register = Core.A0 + (opcode & 7);
            if ((opcode & 8) != 0) {
                core.registers[register] = core.otherStack;
            } else {
                core.otherStack = core.registers[register];
            }
            core.prefetch();
        }
    }

    static void reset(Core core, int opcode) {
        if (core.checkPrivilege()) {
            core.bus.resetDevices();
            core.idle(128);
            core.prefetch();
        }
    }

    static void stop(Core core, int opcode) {
        if (core.checkPrivilege()) {
            core.setStatus(core.fetched);
            core.idle(4);
            // Nothing is fetched: only an exception can follow, and it needs no more than the address to return to.
            core.pc += 4;
            core.stopped = true;
        }
    }
}
