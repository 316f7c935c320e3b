package org.trackzero.api.host;

import java.util.Set;

/** A running computer's switched joystick. It is confined to the emulation thread. */
public interface Joystick {
    /** The switches. */
    enum Switch {
        UP,
        DOWN,
        LEFT,
        RIGHT,
        FIRE
    }

    /** Closes these switches and opens the rest, until the next call. */
    void hold(Set<Switch> closed);
}
