package org.trackzero.fdc.wd177x.datapath;

import org.trackzero.api.time.Time;

/**
 * An FD179x's EARLY and LATE, which make the board shift an MFM pulse against the peak shift from its neighbours. They
 * change at every bit, so they are computed only after one of the two lines has been requested.
 */
public final class Precompensation {
    private final DataPath path;
    private boolean watched;
    private long next = Time.NEVER;

    Precompensation(DataPath path) {
        this.path = path;
    }

    public void watch(int pin) {
        if (!watched && (pin == Pins.EARLY || pin == Pins.LATE)) {
            watched = true;
            update();
        }
    }

    public long nextChange() {
        return next;
    }

    public void update() {
        boolean writing = watched && path.inputs.isMfm() && path.output.writer.isOpen();
        int cells = writing ? path.output.writer.cellsBefore(path.output.getTimeAtHead()) : 0;
        // Classifies the penultimate bit by the cells at distance 2 from its pulse: the data pulse, or else the clock
        // pulse.
        int window = (cells & 0b100) != 0 ? cells : cells >>> 1;
        path.pins.set(Pins.EARLY, (window & 0b10101) == 0b10100);
        path.pins.set(Pins.LATE, (window & 0b10101) == 0b00101);
        next = writing
                ? path.output.writer.nextBitAfter(path.output.getTimeAtHead())
                        + path.clock.now
                        - path.output.getTimeAtHead()
                : Time.NEVER;
    }
}
