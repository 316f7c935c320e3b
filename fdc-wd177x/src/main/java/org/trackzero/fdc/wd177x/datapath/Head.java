package org.trackzero.fdc.wd177x.datapath;

import org.trackzero.fdc.wd177x.variants.Feature;
import org.trackzero.fdc.wd177x.variants.Variant;

/** The pins that load and select a head. A method does nothing on a chip without its pin. */
public final class Head {
    /** TG43 is asserted beyond this track. */
    private static final int LAST_OUTER_TRACK = 43;

    private final Variant variant;
    private final Clock clock;
    private final Pins pins;
    private final Inputs inputs;
    private final DrivePort port;

    Head(DataPath path) {
        variant = path.variant;
        clock = path.clock;
        pins = path.pins;
        inputs = path.inputs;
        port = path.port;
    }

    /** Sets HLD. */
    public void setLoaded(boolean loaded) {
        if (variant.has(Feature.HEAD_LOAD)) {
            pins.set(Pins.HEAD_LOAD, loaded);
            port.cable().headLoad(loaded, clock.now);
        }
    }

    /** Reads HLT. */
    public boolean isEngaged() {
        return inputs.is(Inputs.Pin.HEAD_ENGAGED);
    }

    /** Sets SSO. */
    public void selectSide(boolean upper) {
        if (variant.has(Feature.SIDE_OUTPUT)) {
            pins.set(Pins.UPPER_SIDE, upper);
            port.cable().side(upper ? 1 : 0, clock.now);
        }
    }

    /** Sets TG43. */
    public void updateWriteCurrent(int track) {
        pins.set(Pins.INNER_TRACKS, variant.has(Feature.HEAD_LOAD) && track > LAST_OUTER_TRACK);
    }
}
