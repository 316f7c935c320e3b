package org.trackzero.machine;

/** Ends work on a machine that has been closed, usually by another thread. Its disks are being saved. */
public final class MachineClosedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    MachineClosedException() {
        super("the machine has stopped");
    }
}
