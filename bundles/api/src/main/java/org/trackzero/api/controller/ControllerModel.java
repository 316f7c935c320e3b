package org.trackzero.api.controller;

import org.trackzero.api.part.Model;

/** Creates chips of one kind. Immutable and thread-safe. */
public interface ControllerModel extends Model {
    /** The {@link #commandSet} of Western Digital's FD177x, FD179x and compatible chips. */
    String WESTERN_DIGITAL = "wd";

    /**
     * The family whose registers and commands its chips have, such as {@code 8271}. Tools check it before they send
     * commands, so a model of any family but {@link #WESTERN_DIGITAL} must override it.
     */
    default String commandSet() {
        return WESTERN_DIGITAL;
    }

    /** The default clock frequency in hertz, which is that for 5.25 inch drives. */
    long usualClock();

    /** A chip as it is at power-on, with no cable. */
    Controller create(long clockHertz);
}
