package org.trackzero.cpu.m68000;

import java.util.HashMap;
import java.util.Map;

/** Memory that is zero until written, with a bus error at one address. */
final class SparseBus implements WordBus {
    final Map<Integer, Integer> words = new HashMap<>();
    int absent = -1;
    int vector = AUTOVECTOR;

    @Override
    public int readByte(int address) {
        int word = readWord(address & ~1);
        return word < 0 ? word : (word >> (address % 2 == 0 ? 8 : 0)) & 0xFF;
    }

    @Override
    public int readWord(int address) {
        return address == absent ? BUS_ERROR : words.getOrDefault(address, 0);
    }

    @Override
    public int writeByte(int address, int value) {
        int word = readWord(address & ~1);
        return writeWord(address & ~1, address % 2 == 0 ? (word & 0xFF) | (value << 8) : (word & 0xFF00) | value);
    }

    @Override
    public int writeWord(int address, int value) {
        if (address == absent) {
            return BUS_ERROR;
        }
        words.put(address, value);
        return 0;
    }

    @Override
    public int acknowledge(int level) {
        return vector;
    }

    @Override
    public void resetDevices() {}
}
