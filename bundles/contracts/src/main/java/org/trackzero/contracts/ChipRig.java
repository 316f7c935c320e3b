package org.trackzero.contracts;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.BooleanSupplier;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.time.Time;

/**
 * A controller with one drive and no board. The drive is selected, and its motor runs unless the chip has a pin for
 * that. One thread uses it, and times are in nanoseconds.
 */
public final class ChipRig {
    private final Ribbon ribbon = new Ribbon();
    private final Controller chip;
    private final Drive drive;
    private long now;

    /** Wires the parts at time zero, with a disk in the drive and the density pin set. */
    public ChipRig(ControllerModel chipModel, DriveModel driveModel, Disk disk, Encoding density) {
        drive = driveModel.create(DriveOptions.DEFAULT);
        ribbon.slot(0).fit(drive, 0);
        ribbon.slot(0).insert(disk, 0);
        ribbon.select(0, 0);
        chip = chipModel.create(chipModel.usualClock());
        chip.connect(ribbon, 0);
        chip.set(Controller.Input.DOUBLE_DENSITY, density == Encoding.MFM, 0);
        if (!chip.has(Controller.Output.MOTOR)) {
            ribbon.motor(true, 0);
        }
    }

    public Controller chip() {
        return chip;
    }

    public Ribbon ribbon() {
        return ribbon;
    }

    public long now() {
        return now;
    }

    /** Reads a register, and undoes the inversion of a chip that has one. */
    public int read(int register) {
        return chip.read(register, now) ^ inversion();
    }

    /** Writes a register, inverted for a chip that needs it. */
    public void write(int register, int value) {
        chip.write(register, value ^ inversion(), now);
    }

    private int inversion() {
        return chip.invertedBus() ? 0xFF : 0;
    }

    public boolean asserted(Controller.Output pin) {
        return chip.line(pin).asserted();
    }

    /** Advances time by {@code nanos}. */
    public void pass(long nanos) {
        now += nanos;
        chip.runUntil(now);
        assertTrue(
                chip.deadline().due() > now,
                "the chip's deadline is " + chip.deadline().due() + " ns after runUntil(" + now
                        + "), expected a later instant");
    }

    /** Runs from event to event until a condition holds, and fails the test after a timeout of ten emulated seconds. */
    public void await(String what, BooleanSupplier condition) {
        long limit = now + 10 * Time.SECOND;
        while (!condition.getAsBoolean()) {
            assertTrue(chip.deadline().due() <= limit, "timed out: no " + what + " within 10 s");
            pass(Math.max(0, chip.deadline().due() - now));
        }
    }

    /** Loads another rig's time and the saved states of its parts, as a machine does from a snapshot. */
    void restore(ChipRig other) {
        now = other.now;
        ModelContract.load(drive, ModelContract.state(other.drive));
        ModelContract.load(ribbon, ModelContract.state(other.ribbon));
        ModelContract.load(chip, ModelContract.state(other.chip));
    }
}
