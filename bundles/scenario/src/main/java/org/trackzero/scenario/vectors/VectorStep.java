package org.trackzero.scenario.vectors;

import org.jspecify.annotations.Nullable;

/**
 * One step of a {@link TestVector}. In JSON, a record's name gives the {@code op} and its components give the other
 * properties, which the schema describes. Durations are in nanoseconds.
 */
public sealed interface VectorStep {
    record Read(int register) implements VectorStep {}

    record Write(int register, int value) implements VectorStep {}

    record Command(int value, String transfer, @Nullable String hex, long busyTimeout, long timeout, boolean mustEnd)
            implements VectorStep {}

    record SetSignal(String signal, int value) implements VectorStep {}

    record Insert(int drive, int disk) implements VectorStep {}

    record Eject(int drive) implements VectorStep {}

    record SetDrive(int drive, String model, double rpm, boolean doubleStep) implements VectorStep {}

    record Wait(long duration) implements VectorStep {}

    record WaitUntil(long time) implements VectorStep {}

    record WaitFor(String signal, int value, long timeout) implements VectorStep {}

    record Schedule(String clock, long delay, VectorStep step) implements VectorStep {}

    record Expect(
            String probe,
            @Nullable Integer register,
            @Nullable String signal,
            @Nullable Long mask,
            long min,
            long max) implements VectorStep {}

    record ExpectBytes(int offset, String hex, boolean whole) implements VectorStep {}

    /** Returns the step that this one schedules, however deeply, or else this one. */
    default VectorStep unwrapSchedule() {
        return this instanceof Schedule schedule ? schedule.step().unwrapSchedule() : this;
    }

    default boolean isExpectation() {
        return unwrapSchedule() instanceof Expect || unwrapSchedule() instanceof ExpectBytes;
    }
}
