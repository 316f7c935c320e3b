package org.trackzero.api.cable;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.time.Time;

/**
 * What a controller sees of one drive, or of several behind a selector. True means asserted. It is confined to the
 * emulation thread, and instants are in nanoseconds that never decrease.
 */
public interface Cable {
    /**
     * Sets the one watcher that is notified whenever {@link #signal}, {@link #readableFrom} or {@link #readyFrom}
     * changes.
     */
    void watch(@Nullable CableWatcher watcher);

    /**
     * Selects a drive, or none for -1, for a chip that has its own select pins. The watcher is notified before this
     * returns. A single drive is always selected, and ignores the call.
     */
    default void select(int slot, long now) {}

    void motor(boolean on, long now);

    /** Sets the level of the chip's head-load pin. Until the first call, the head is loaded whenever the motor runs. */
    default void headLoad(boolean on, long now) {}

    /** Selects the lower (0) or upper (1) head. */
    void side(int side, long now);

    /** One step pulse; inward is towards higher cylinders. */
    void step(boolean inward, long now);

    boolean trackZero();

    /** Whether the drive would reject a write. */
    boolean writeProtected();

    /**
     * Returns the write-protect pin as a status poll reads it. A real disk change covers the sensor briefly, which
     * guests detect. An emulated change takes no time, so the pin may stay asserted although the new disk is writable.
     */
    default boolean protectSensed(long now) {
        return writeProtected();
    }

    /** The instant from which READY is asserted, or {@link Time#NEVER}. */
    long readyFrom();

    /** The disk-change pin; false on a drive that has none. */
    boolean diskChanged();

    /** Pulses the input that clears {@link #diskChanged}, on drives where a step does not. */
    default void resetDiskChange() {}

    Signal signal();

    /**
     * The instant from which the signal's flux can be read. Before it the spindle is not up to speed, or the head not
     * settled.
     */
    long readableFrom();

    /**
     * Returns the drive's hardware events during the command that has just ended, as phrases for a log such as "lost 3
     * of 20 steps". Each is returned once. The call has no effect that a guest can observe.
     *
     * @param usedFrom when the command began to read or write; {@link Time#NEVER} if it did neither
     * @param failed whether it missed a sector or read a bad CRC
     */
    default List<String> causes(long usedFrom, boolean failed) {
        return List.of();
    }

    /**
     * Records a burst on the track under the head, unless the disk is protected or not rotating. The watcher is not
     * notified.
     */
    void write(WriteBurst burst);
}
