package org.trackzero.api.cable;

import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The parameters of one drive. An unset parameter has the model's default. Immutable; times are in nanoseconds. */
public final class DriveOptions {
    private static final long OWN = -1;

    /** The model's default speed and times, single steps, no wobble or jitter, and seed 0. */
    public static final DriveOptions DEFAULT = new DriveOptions(null, false, 0, new Flaws(OWN, OWN, OWN, 0, 0));

    private record Flaws(long step, long settle, long spinUp, double wobble, int jitter) {}

    private final @Nullable Rotation rotation;
    private final boolean doubleStep;
    private final long seed;
    private final Flaws flaws;

    private DriveOptions(@Nullable Rotation rotation, boolean doubleStep, long seed, Flaws flaws) {
        this.rotation = rotation;
        this.doubleStep = doubleStep;
        this.seed = seed;
        this.flaws = flaws;
    }

    /** The spindle speed; empty for the model's default. */
    public Optional<Rotation> rotation() {
        return Optional.ofNullable(rotation);
    }

    /** Whether each step pulse moves the head two cylinders. */
    public boolean doubleStep() {
        return doubleStep;
    }

    /** The random seed for noise and jitter. */
    public long seed() {
        return seed;
    }

    /** The time that the head takes to move by one cylinder. */
    public OptionalLong step() {
        return given(flaws.step);
    }

    /** The settle time of the head after a step. */
    public OptionalLong settle() {
        return given(flaws.settle);
    }

    /** The time that the spindle takes from rest to its full speed. */
    public OptionalLong spinUp() {
        return given(flaws.spinUp);
    }

    private static OptionalLong given(long nanos) {
        return nanos == OWN ? OptionalLong.empty() : OptionalLong.of(nanos);
    }

    /** The fraction by which the speed varies within a revolution. */
    public double wobble() {
        return flaws.wobble;
    }

    /** The maximum timing error of a pulse, in either direction. */
    public int jitter() {
        return flaws.jitter;
    }

    public DriveOptions withRotation(Rotation value) {
        return new DriveOptions(value, doubleStep, seed, flaws);
    }

    public DriveOptions withDoubleStep(boolean value) {
        return new DriveOptions(rotation, value, seed, flaws);
    }

    public DriveOptions withSeed(long value) {
        return new DriveOptions(rotation, doubleStep, value, flaws);
    }

    public DriveOptions withStep(long nanos) {
        return with(new Flaws(checked(nanos), flaws.settle, flaws.spinUp, flaws.wobble, flaws.jitter));
    }

    public DriveOptions withSettle(long nanos) {
        return with(new Flaws(flaws.step, checked(nanos), flaws.spinUp, flaws.wobble, flaws.jitter));
    }

    public DriveOptions withSpinUp(long nanos) {
        return with(new Flaws(flaws.step, flaws.settle, checked(nanos), flaws.wobble, flaws.jitter));
    }

    /** Takes a fraction from 0 to 0.5. */
    public DriveOptions withWobble(double fraction) {
        return with(new Flaws(flaws.step, flaws.settle, flaws.spinUp, fraction, flaws.jitter));
    }

    public DriveOptions withJitter(int nanos) {
        return with(new Flaws(flaws.step, flaws.settle, flaws.spinUp, flaws.wobble, (int) checked(nanos)));
    }

    private DriveOptions with(Flaws next) {
        return new DriveOptions(rotation, doubleStep, seed, next);
    }

    private static long checked(long nanos) {
        if (nanos < 0) {
            throw new IllegalArgumentException(
                    "a drive's timing parameter must not be negative, but is " + nanos + " ns");
        }
        return nanos;
    }
}
