package com.example.spectrum;

import java.nio.file.Path;
import org.trackzero.floppy.Floppy;

public class BetaDisk {
    final Floppy floppy = Floppy.board("beta-128").cpuHertz(3_500_000).build();

    public void insert(Path image) { floppy.insert(0, image); } // Writes are saved automatically.
    public void afterInstruction(int cycles) { floppy.tick(cycles); }
    public int in(int port) { return floppy.read(port); }
    public void out(int port, int value) { floppy.write(port, value); }
}
