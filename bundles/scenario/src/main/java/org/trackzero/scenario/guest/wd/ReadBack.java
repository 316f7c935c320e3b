package org.trackzero.scenario.guest.wd;

import java.util.stream.IntStream;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.cable.Rotation;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.time.Time;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;

/** Finds out, on a spare chip and drive off the machine, whether a chip could read what a layout would put on a disk. */
final class ReadBack {
    /** The maximum that any chip's data sheet requires. */
    private static final int MAX_REQUIRED_ZEROS = 12;

    private final ControllerModel chipModel;
    private final DriveModel driveModel;
    private final Encoding density;

    ReadBack(ControllerModel chipModel, DriveModel driveModel, Encoding density) {
        this.chipModel = chipModel;
        this.driveModel = driveModel;
        this.density = density;
    }

    /**
     * Returns the minimum number of zeros before an ID, starting at {@code from}, with which the chip finds the ID;
     * {@code from} if no number works.
     */
    int zerosNeeded(int from) {
        return IntStream.rangeClosed(from, MAX_REQUIRED_ZEROS)
                .filter(this::findsIdAfter)
                .findFirst()
                .orElse(from);
    }

    private boolean findsIdAfter(int zeros) {
        Track track = new TrackBuilder(density)
                .gap(400)
                .fill(0, zeros)
                .id(new SectorId(0, 0, 1, 0))
                .build();
        Drive drive = driveModel.create(DriveOptions.DEFAULT.withRotation(Rotation.RPM_300));
        drive.insert(Disk.of(1, 1, (cylinder, side) -> track), 0);
        drive.motor(true, 0);
        Controller chip = chipModel.create(chipModel.usualClock());
        chip.connect(drive, 0);
        chip.set(Controller.Input.DOUBLE_DENSITY, density == Encoding.MFM, 0);
        chip.write(Register.COMMAND.offset, Opcodes.READ_ADDRESS ^ (chip.invertedBus() ? 0xFF : 0), 20 * Time.SECOND);
        chip.runUntil(25 * Time.SECOND);
        return chip.line(Controller.Output.DATA_REQUEST).asserted();
    }
}
