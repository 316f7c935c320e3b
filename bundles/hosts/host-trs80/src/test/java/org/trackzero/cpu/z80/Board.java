package org.trackzero.cpu.z80;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** A Z80 with 64 KB of RAM, and ports that record what is done to them. */
final class Board implements Z80Bus {
    final byte[] ram = new byte[0x10000];
    final List<String> ports = new ArrayList<>();
    final CpuZ80 cpu = new CpuZ80(this);
    int portValue = 0xFF;
    int portWaits;
    int vector = 0xFF;

    Board load(int address, String hex) {
        byte[] code = HexFormat.of().parseHex(hex.replace(" ", ""));
        System.arraycopy(code, 0, ram, address, code.length);
        return this;
    }

    /** Gives the cycles that the steps took. */
    long step(int count) {
        long start = cpu.cycles();
        for (int i = 0; i < count; i++) {
            cpu.step();
        }
        return cpu.cycles() - start;
    }

    @Override
    public int read(int address) {
        return ram[address] & 0xFF;
    }

    @Override
    public void write(int address, int value) {
        ram[address] = (byte) value;
    }

    @Override
    public int input(int port) {
        cpu.stall(portWaits);
        ports.add(port + " " + portValue + " r");
        return portValue;
    }

    @Override
    public void output(int port, int value) {
        ports.add(port + " " + value + " w");
    }

    @Override
    public int acknowledge() {
        return vector;
    }
}
