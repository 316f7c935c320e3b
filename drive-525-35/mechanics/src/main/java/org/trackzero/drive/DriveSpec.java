package org.trackzero.drive;

import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.cable.Rotation;
import org.trackzero.api.time.Time;

/**
 * One row of the table of drives.
 *
 * @param lastCylinder where the head meets its inner stop
 * @param stepMillis the least time between steps; 0 takes any rate
 */
record DriveSpec(
        String name,
        String title,
        Mechanism mechanism,
        int sides,
        int lastCylinder,
        int rpm,
        int stepMillis,
        int settleMillis,
        int headLoadMillis,
        int spinUpMillis,
        StatusPins pins)
        implements DriveModel {

    @Override
    public String description() {
        return title + ": " + mechanism.words + ", " + (sides == 1 ? "one side" : "two sides") + ", to cylinder "
                + lastCylinder + ", " + rpm + " rpm, " + (stepMillis == 0 ? "any step rate" : stepMillis + " ms steps");
    }

    @Override
    public Rotation rotation() {
        return Rotation.ofRpm(rpm);
    }

    @Override
    public Drive create(DriveOptions options) {
        return new FloppyDrive(this, options);
    }

    @Override
    public DriveOptions usualOptions() {
        return DriveOptions.DEFAULT
                .withStep(stepMillis * Time.MILLISECOND)
                .withSettle(settleMillis * Time.MILLISECOND)
                .withSpinUp(spinUpMillis * Time.MILLISECOND);
    }
}
