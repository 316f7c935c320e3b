package org.trackzero.host.bbc;

import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Width;
import org.trackzero.api.host.Backplane;

/**
 * The part of the three I/O pages that is assigned to the disk interface, and the NMI line, which only that interface
 * drives.
 */
final class IoPages {
    static final String NMI = "nmi";

    private IoPages() {}

    static boolean contains(int address) {
        return address >= 0xFC00 && address < 0xFF00;
    }

    /** Returns an {@link Access} that is always answered. A 6502 has no bus error. */
    static int read(Backplane backplane, int address, long now) {
        int outcome = backplane.read(address, Width.BYTE, now);
        if (Access.answered(outcome)) {
            return Access.withWait(outcome & 0xFF, Access.waitCycles(outcome));
        }
        // In the internal page the bus still holds the last byte fetched, which was the address's high byte.
        return address >= 0xFE00 ? 0xFE : 0xFF;
    }

    static int write(Backplane backplane, int address, int value, long now) {
        return Access.withWait(Access.DONE, Access.waitCycles(backplane.write(address, Width.BYTE, value, now)));
    }
}
