package org.trackzero.api.wire;

/**
 * Receives the externally visible activity of the drives: for lights, sounds, and running unthrottled while a disk
 * loads. It is called on the emulation thread, just after the change, with its instant in nanoseconds. A listener must
 * not modify or advance the machine.
 */
public interface ActivityListener {
    /** The motor line, which all drives share, has changed. */
    default void motor(boolean on, long at) {}

    /** Another slot or side is selected. The slot is -1 for none. A drive's light is on while it is selected. */
    default void selected(int slot, int side, long at) {}

    /**
     * A step pulse has reached a slot's drive. At an end stop, or if the pulse was too early, the cylinder is
     * unchanged.
     */
    default void stepped(int slot, boolean inward, int cylinder, long at) {}

    /** A slot's disk or drive has been inserted or removed. */
    default void slotChanged(int slot, long at) {}

    /** The controller has begun or ended a command. */
    default void busy(boolean on, long at) {}
}
