package org.trackzero.codec.channel;

import org.trackzero.api.cable.Cable;
import org.trackzero.api.cable.Signal;
import org.trackzero.api.disk.Encoding;

/**
 * What a controller gives its separator and its writer: the cable, and its clock. It is confined to the emulation
 * thread.
 */
public interface Channel {
    /** The cable as it is now. With none connected, an empty {@code Ribbon} will do. */
    Cable cable();

    /** The cable's signal. A controller that keeps it between changes may give that. */
    default Signal signal() {
        return cable().signal();
    }

    /** How far, as a fraction, even cells may be from the chip's rate and still be followed exactly, without the loop. */
    default double lockRange() {
        return 0.01;
    }

    /**
     * The length of a cell in nanoseconds, such as 4,000 in FM and 2,000 in MFM. Both are queried, whichever is used.
     */
    double cellNanos(Encoding encoding);
}
