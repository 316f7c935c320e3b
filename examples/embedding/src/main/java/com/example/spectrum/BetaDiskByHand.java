package com.example.spectrum;

import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.time.CycleClock;
import org.trackzero.drive.Drives;
import org.trackzero.fdc.wd177x.WdControllers;

/** The ZX Spectrum's Beta Disk interface: an FD1793 at ports 0x1F, 0x3F, 0x5F and 0x7F, and a latch at 0xFF. */
public final class BetaDiskByHand {
    private final CycleClock clock = new CycleClock(3_500_000);
    private final Controller chip = WdControllers.create("fd1793");
    private final Ribbon ribbon = new Ribbon();

    public BetaDiskByHand(Disk disk) {
        ribbon.slot(0).fit(Drives.create("525-80ds"), 0); // The last argument is always the time.
        ribbon.slot(0).insert(disk, 0);
        ribbon.wireReady(Ribbon.Ready.TRUE, 0);
        chip.connect(ribbon, 0);
        chip.line(Controller.Output.HEAD_LOAD).listen(ribbon::motor); // This chip has no motor pin.
    }

    /** Call it after each instruction, with the cycles that it took. */
    public void run(int cycles) {
        chip.runUntil(clock.advance(cycles));
    }

    public int in(int port) {
        int intrq = chip.line(Controller.Output.INTERRUPT).asserted() ? 0x80 : 0;
        int drq = chip.line(Controller.Output.DATA_REQUEST).asserted() ? 0x40 : 0;
        return port == 0xFF ? intrq | drq : chip.read(port >> 5, clock.now());
    }

    public void out(int port, int value) {
        if (port == 0xFF) {
            ribbon.select(value & 0x03, clock.now());
            ribbon.side((value & 0x10) != 0 ? 0 : 1, clock.now());
            chip.set(Controller.Input.RESET, (value & 0x04) == 0, clock.now());
        } else {
            chip.write(port >> 5, value, clock.now());
        }
    }
}
