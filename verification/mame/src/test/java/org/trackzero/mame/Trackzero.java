package org.trackzero.mame;

import java.util.HexFormat;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;
import org.trackzero.drive.Drives;
import org.trackzero.fdc.wd177x.WdControllers;

/** Our chip, with a guest that does what the script inside MAME does, at the same angle of the disk. */
final class Trackzero {
    static final long TURN_MICROS = 200_000;

    private static final int STATUS = 0;
    private static final int TRACK = 1;
    private static final int SECTOR = 2;
    private static final int DATA = 3;

    private final Controller chip;
    private final Line intrq;
    private final Line drq;
    private final int inversion;
    private long now;

    Trackzero(String chipName) {
        chip = WdControllers.create(chipName);
        intrq = chip.line(Controller.Output.INTERRUPT);
        drq = chip.line(Controller.Output.DATA_REQUEST);
        inversion = chip.invertedBus() ? 0xFF : 0;
        Drive drive = Drives.create("525-80ds");
        drive.insert(Disk.blank(), 0);
        chip.connect(drive, 0);
        drive.motor(true, 0);
        write(STATUS, 0x08);
        now = Time.SECOND;
        read(STATUS);
    }

    /**
     * Plays a step. The outcome's times count from MAME's start.
     *
     * @param late microseconds by which to write the command later than MAME's guest did
     */
    Outcome play(Step step, Outcome theirs, long late) {
        chip.set(Controller.Input.DOUBLE_DENSITY, step.density() == Encoding.MFM, now);
        write(TRACK, step.track());
        write(SECTOR, step.sector());
        write(DATA, step.data());
        passTo(theirs.start + late);

        Outcome ours = new Outcome();
        ours.start = theirs.start;
        ours.lookedAfter = theirs.lookedAfter;
        long origin = now - late * Time.MICROSECOND;
        serve(step, ours, step.limit() > 0 ? origin + step.limit() * Time.MILLISECOND : now + 3 * Time.SECOND);
        ours.took = (now - origin) / Time.MICROSECOND;
        ours.firstRequest = ours.bytes.isEmpty() ? -1 : (ours.requestNanos.get(0) - origin) / Time.MICROSECOND;
        if (!intrq.asserted() && !step.is(Step.FORCE_INTERRUPT)) {
            write(STATUS, Step.FORCE_INTERRUPT);
        }
        passTo(theirs.start + theirs.lookedAfter);

        ours.interrupted = intrq.asserted();
        ours.status = read(STATUS);
        ours.track = read(TRACK);
        ours.sector = read(SECTOR);
        ours.data = read(DATA);
        ours.interruptedAfterStatus = intrq.asserted();
        return ours;
    }

    private void serve(Step step, Outcome ours, long limit) {
        byte[] supply = HexFormat.of().parseHex(step.supply());
        write(STATUS, step.command());
        while (!intrq.asserted() && now < limit) {
            now = Math.min(limit, chip.deadline().due());
            ours.statusBitsSeen |= chip.peek(STATUS, now) ^ inversion;
            if (drq.asserted()) {
                int value =
                        supply.length == 0 ? read(DATA) : supply[Math.min(ours.bytes.size(), supply.length - 1)] & 0xFF;
                if (supply.length > 0) {
                    write(DATA, value);
                }
                ours.bytes.add(value);
                ours.requestNanos.add(now);
            }
        }
    }

    /** Waits until the disk is where MAME's was at one of its instants. */
    private void passTo(long micros) {
        now += Math.floorMod(micros * Time.MICROSECOND - now, TURN_MICROS * Time.MICROSECOND);
        chip.runUntil(now);
    }

    private int read(int register) {
        return chip.read(register, now) ^ inversion;
    }

    private void write(int register, int value) {
        chip.write(register, value ^ inversion, now);
    }
}
