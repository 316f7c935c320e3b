package org.trackzero.api.adapter;

import java.util.Objects;
import org.trackzero.api.controller.Controller;

/**
 * The chips in a board's sockets, numbered as in {@link AdapterModel#sockets}. All of them run, and all see the
 * selected drive. Only the one <i>in use</i> steps, writes, and drives the motor, side and select lines. It is confined
 * to the emulation thread, and instants are in nanoseconds that never decrease.
 */
public interface Chips {
    /** The registers and pins of whichever chip is in use. Always the same object, with the same lines. */
    Controller inUse();

    /** The registers and pins of one socket, in use or not. Always the same object; while it is empty, an open bus. */
    Controller inSocket(int socket);

    /** The socket in use, which is 0 when a board is connected. A snapshot stores it. */
    int socketInUse();

    /** Connects the cable to a socket's chip. Any write in progress on the previous chip ends at {@code now}. */
    void use(int socket, long now);

    /** For a board with one socket. */
    static Chips only(Controller chip) {
        return new Chips() {
            @Override
            public Controller inUse() {
                return chip;
            }

            @Override
            public Controller inSocket(int socket) {
                Objects.checkIndex(socket, 1);
                return chip;
            }

            @Override
            public int socketInUse() {
                return 0;
            }

            @Override
            public void use(int socket, long now) {
                Objects.checkIndex(socket, 1);
            }
        };
    }
}
