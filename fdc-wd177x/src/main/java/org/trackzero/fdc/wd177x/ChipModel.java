package org.trackzero.fdc.wd177x;

import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.fdc.wd177x.variants.Variant;

/** Creates the chips of one variant. */
record ChipModel(Variant variant) implements ControllerModel {
    @Override
    public String name() {
        return variant.name();
    }

    @Override
    public String description() {
        return variant.description();
    }

    @Override
    public long usualClock() {
        return variant.generation().usualClock();
    }

    @Override
    public Controller create(long clockHertz) {
        if (clockHertz < 100_000 || clockHertz > 100_000_000) {
            throw new IllegalArgumentException(
                    "the chip's clock must be 100 kHz to 100 MHz, not " + clockHertz + " Hz");
        }
        return new Chip(variant, clockHertz);
    }
}
