package org.trackzero.runtime;

/**
 * A service that a program registers to receive the window bundle's events. It is called on Swing's thread, and must
 * not block.
 */
public interface WindowUser {
    /** The window has taken {@code message} from {@link ManagedMachine#takeSaveFailures}, and shown it. */
    void rescued(String message);

    /** The user has closed the window, which has paused its machine and saved the disks. A bundle that is stopped does not call it. */
    void closed();
}
