package org.trackzero.api.cable;

/**
 * The controller's side of a change on the cable. The two calls always come as a pair, with one instant. It is confined
 * to the emulation thread, and instants are in nanoseconds that never decrease.
 */
public interface CableWatcher {
    /**
     * Called before the change. The chip must advance to {@code now} and flush any open write, which still goes to the
     * old track.
     */
    void willChange(long now);

    /** Called after the change. The chip must read the new signal and pins. */
    void didChange(long now);
}
