package org.trackzero.cpu.m68000;

/** Instructions that move data. */
final class Moves {
    private Moves() {}

    private static int getMoveSize(int opcode) {
        return switch (opcode >> 12) {
            case 1 -> 1;
            case 2 -> 4;
            default -> 2;
        };
    }

    static void move(Core core, int opcode) {
        int size = getMoveSize(opcode);
        int value = Operands.read(core, opcode, size);
        int target = ((opcode >> 3) & 0x38) | Operands.register(opcode);
        int mode = Operands.mode(target);
        core.faultPc = core.pc + 2;
        if (mode == Operands.DATA_REGISTER) {
            core.setData(target, core.flags.test(value, size), size);
            core.prefetch();
        } else if (mode == Operands.PREDECREMENT) {
            moveDownwards(core, Core.A0 + (target & 7), value, size);
        } else {
            moveToMemory(core, opcode, target, value);
        }
    }

    /** The prefetch comes first, so a word's fault reports the next instruction's opcode. */
    private static void moveDownwards(Core core, int register, int value, int size) {
        int address = core.registers[register] - Operands.stride(register, size);
        core.flags.test(value, size);
        core.prefetch();
        if (size < 4) {
            core.opcode = core.queued;
            core.registers[register] = address;
        }
        core.writeDownwards(address, value, size);
        core.registers[register] = address;
    }

    private static void moveToMemory(Core core, int opcode, int target, int value) {
        int size = getMoveSize(opcode);
        int mode = Operands.mode(target);
        boolean fromMemory = Operands.inMemory(opcode);
        // After a memory source, the write to a long address occurs before its second word has been replaced.
        boolean writesEarly = mode == Operands.LONG && fromMemory;
        int address = writesEarly ? (core.nextWord() << 16) | core.fetched : Operands.address(core, target);
        setFlagsBeforeWrite(core.flags, value, size, mode, fromMemory);
        core.write(address, value, size);
        core.flags.test(value, size);
        if (mode == Operands.POSTINCREMENT) {
            core.registers[Core.A0 + (target & 7)] += Operands.stride(Core.A0 + (target & 7), size);
        }
        if (writesEarly) {
            core.nextWord();
        }
        core.prefetch();
    }

    /** A long is tested a word at a time, so a fault exposes the flags of the partial test. */
    private static void setFlagsBeforeWrite(Flags flags, int value, int size, int mode, boolean fromMemory) {
        boolean direct = mode <= Operands.POSTINCREMENT;
        if (size < 4) {
            flags.test(value, size);
        } else if (fromMemory) {
            flags.test(value, direct || mode == Operands.LONG ? 2 : 4);
        } else if (mode >= Operands.SHORT) {
            flags.test(value, 4);
        } else if (!direct) {
            flags.negative = value < 0;
            flags.zero = value == 0;
        }
    }

    static void moveAddress(Core core, int opcode) {
        int size = getMoveSize(opcode);
        core.registers[Core.A0 + Operands.register(opcode)] = Flags.signed(Operands.read(core, opcode, size), size);
        core.prefetch();
    }

    static void moveQuick(Core core, int opcode) {
        core.registers[Operands.register(opcode)] = core.flags.test((byte) opcode, 4);
        core.prefetch();
    }

    static void movePeripheral(Core core, int opcode) {
        int size = (opcode & 0x40) != 0 ? 4 : 2;
        int register = Operands.register(opcode);
        int address = core.registers[Core.A0 + (opcode & 7)] + (short) core.nextWord();
        int value = core.registers[register];
        for (int byteIndex = size - 1; byteIndex >= 0; byteIndex--, address += 2) {
            if ((opcode & 0x80) != 0) {
                core.write(address, value >> (8 * byteIndex), 1);
            } else {
                value = (value & ~(0xFF << (8 * byteIndex))) | (core.read(address, 1) << (8 * byteIndex));
            }
        }
        core.registers[register] = value;
        core.prefetch();
    }

    static void storeMultiple(Core core, int opcode) {
        int size = (opcode & 0x40) != 0 ? 4 : 2;
        int list = core.nextWord();
        int address = Operands.address(core, opcode);
        boolean downwards = Operands.mode(opcode) == Operands.PREDECREMENT;
        core.faultPc = core.pc + 2;
        for (; list != 0; list &= list - 1) {
            int bit = Integer.numberOfTrailingZeros(list);
            if (downwards) {
                address -= size;
                core.writeDownwards(address, core.registers[15 - bit], size);
            } else {
                core.write(address, core.registers[bit], size);
                address += size;
            }
        }
        if (downwards) {
            core.registers[Core.A0 + (opcode & 7)] = address;
        }
        core.prefetch();
    }

    static void loadMultiple(Core core, int opcode) {
        int size = (opcode & 0x40) != 0 ? 4 : 2;
        int list = core.nextWord();
        int address = Operands.address(core, opcode);
        int space = Operands.space(opcode);
        core.faultPc = core.pc + 2;
        for (; list != 0; list &= list - 1, address += size) {
            core.registers[Integer.numberOfTrailingZeros(list)] = Flags.signed(core.read(address, size, space), size);
        }
        // It always reads one word too many.
        core.read(address, 2, space);
        if (Operands.mode(opcode) == Operands.POSTINCREMENT) {
            core.registers[Core.A0 + (opcode & 7)] = address;
        }
        core.prefetch();
    }

    private static int resolveControlAddress(Core core, int opcode) {
        int mode = Operands.mode(opcode);
        core.idle(mode == Operands.INDEXED || mode == Operands.PC_INDEXED ? 2 : 0);
        return Operands.address(core, opcode);
    }

    static void loadAddress(Core core, int opcode) {
        core.registers[Core.A0 + Operands.register(opcode)] = resolveControlAddress(core, opcode);
        core.prefetch();
    }

    static void pushAddress(Core core, int opcode) {
        core.push(resolveControlAddress(core, opcode), 4);
        core.prefetch();
    }

    static void swap(Core core, int opcode) {
        core.registers[opcode & 7] = core.flags.test(Integer.rotateLeft(core.registers[opcode & 7], 16), 4);
        core.prefetch();
    }

    static void extend(Core core, int opcode) {
        int size = (opcode & 0x40) != 0 ? 4 : 2;
        core.setData(opcode & 7, core.flags.test(Flags.signed(core.registers[opcode & 7], size / 2), size), size);
        core.prefetch();
    }

    static void exchange(Core core, int opcode) {
        int first = Operands.register(opcode) + ((opcode & 0xF8) == 0x48 ? Core.A0 : 0);
        int value = core.registers[first];
        core.registers[first] = core.registers[opcode & 15];
        core.registers[opcode & 15] = value;
        core.idle(2);
        core.prefetch();
    }

    static void link(Core core, int opcode) {
        int register = Core.A0 + (opcode & 7);
        int displacement = (short) core.nextWord();
        core.push(core.registers[register], 4);
        core.registers[register] = core.registers[Core.SP];
        core.registers[Core.SP] += displacement;
        core.prefetch();
    }

    static void unlink(Core core, int opcode) {
        int register = Core.A0 + (opcode & 7);
        core.faultPc = core.pc + 2;
        int saved = core.read(core.registers[register], 4);
        core.registers[Core.SP] = core.registers[register] + 4;
        core.registers[register] = saved;
        core.prefetch();
    }
}
