package org.trackzero.scenario;

/** The textual views of a machine, for a debugger. See {@link Player#describe}. Immutable. */
public enum View {
    /** Which parts are fitted, at which addresses and on which lines. */
    WIRING,
    /** What the chip is doing, its registers with the status bits named, its pins, and the board's latch. */
    CHIP,
    /** Each drive's head, sensors and disk. */
    DRIVES
}
