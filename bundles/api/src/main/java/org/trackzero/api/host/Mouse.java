package org.trackzero.api.host;

import java.util.Optional;

/**
 * A running computer's mouse. It is confined to the emulation thread. The guest receives the calls in order, as
 * emulated time advances.
 */
public interface Mouse {
    /** The buttons. */
    enum Button {
        LEFT,
        RIGHT
    }

    /**
     * Moves the mouse by {@code right} and {@code down} counts. A desktop moves its pointer by one of its own pixels
     * for each count.
     */
    void move(int right, int down);

    /** Presses or releases a button. */
    void setButton(Button button, boolean down);

    /** A number of counts in each direction. */
    record Extent(int width, int height) {}

    /** The counts that take a desktop's pointer across the whole picture at the present resolution; empty if that is one for each pixel. */
    default Optional<Extent> getScreenExtent() {
        return Optional.empty();
    }
}
