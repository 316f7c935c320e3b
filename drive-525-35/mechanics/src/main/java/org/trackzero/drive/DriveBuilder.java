package org.trackzero.drive;

import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.part.ModelProvider;

/**
 * Makes a drive model from the figures of a data sheet. Set those that differ from the defaults, in any order, and then
 * {@link #build}. One thread at a time uses a builder; any may use the model.
 */
public final class DriveBuilder {
    private static final int LONGEST_MILLIS = 10_000;

    private final String name;
    private final String title;
    private final Mechanism mechanism;
    private int sides = 2;
    private int lastCylinder;
    private int rpm;
    private int stepMillis;
    private int settleMillis;
    private int headLoadMillis;
    private int spinUpMillis;
    private StatusPins pins = StatusPins.CHANGE_UNTIL_STEP;

    /**
     * Starts as the generic two-sided drive of a mechanism.
     *
     * @param name for machine files: lower case, with no spaces
     * @param title the maker's name for it
     */
    public DriveBuilder(String name, String title, Mechanism mechanism) {
        this.name = name;
        this.title = title;
        this.mechanism = mechanism;
        rpm = mechanism == Mechanism.EIGHT_INCH ? 360 : 300;
        lastCylinder = switch (mechanism) {
            case FIVE_INCH_48_TPI -> 41;
            case FIVE_INCH_96_TPI, THREE_AND_A_HALF_INCH -> 83;
            case EIGHT_INCH -> 76;
        };
    }

    /** One head or two. */
    public DriveBuilder sides(int count) {
        sides = inRange("sides", count, 1, 2);
        return this;
    }

    /** Where the head meets its inner stop, counted from 0. */
    public DriveBuilder lastCylinder(int cylinder) {
        // A 48 tpi head reaches twice as far into a 96 tpi disk.
        lastCylinder = inRange("the last cylinder", cylinder, 1, Disk.MAX_CYLINDERS / 2 - 1);
        return this;
    }

    /** The spindle's speed in revolutions a minute. */
    public DriveBuilder rpm(int speed) {
        rpm = inRange("rpm", speed, 100, 1000);
        return this;
    }

    /** The least time between steps; one that comes sooner is lost. The default, 0, takes any rate. */
    public DriveBuilder stepMillis(int millis) {
        stepMillis = inRange("the step time in ms", millis, 0, LONGEST_MILLIS);
        return this;
    }

    /** How long after a step has ended the head can read and write; 0 by default. */
    public DriveBuilder settleMillis(int millis) {
        settleMillis = inRange("the settle time in ms", millis, 0, LONGEST_MILLIS);
        return this;
    }

    /** How long the head takes to meet the disk: after the chip's signal in an 8" drive, and else after motor on. */
    public DriveBuilder headLoadMillis(int millis) {
        headLoadMillis = inRange("the head-load time in ms", millis, 0, LONGEST_MILLIS);
        return this;
    }

    /** The time from motor on until data can be read; 0 by default. */
    public DriveBuilder spinUpMillis(int millis) {
        spinUpMillis = inRange("the spin-up time in ms", millis, 0, LONGEST_MILLIS);
        return this;
    }

    /** By default it has READY, and a disk-change pin that a step clears. */
    public DriveBuilder statusPins(StatusPins value) {
        pins = value;
        return this;
    }

    /** The model, for a {@link ModelProvider} to publish. */
    public DriveModel build() {
        return new DriveSpec(
                name,
                title,
                mechanism,
                sides,
                lastCylinder,
                rpm,
                stepMillis,
                settleMillis,
                headLoadMillis,
                spinUpMillis,
                pins);
    }

    private int inRange(String what, int value, int minimum, int maximum) {
        if (value < minimum || value > maximum) {
            throw new IllegalArgumentException(
                    name + ": " + what + " must be " + minimum + " to " + maximum + ", not " + value);
        }
        return value;
    }
}
