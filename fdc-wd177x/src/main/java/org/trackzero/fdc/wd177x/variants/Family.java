package org.trackzero.fdc.wd177x.variants;

import static org.trackzero.fdc.wd177x.variants.Feature.CHANNEL_PINS;
import static org.trackzero.fdc.wd177x.variants.Feature.CLOCK_DIVIDER_PIN;
import static org.trackzero.fdc.wd177x.variants.Feature.INVERTED_BUS;
import static org.trackzero.fdc.wd177x.variants.Feature.MOTOR_CONTROL;
import static org.trackzero.fdc.wd177x.variants.Feature.SEPARATOR_PINS;
import static org.trackzero.fdc.wd177x.variants.Feature.SIDE_COMPARE;
import static org.trackzero.fdc.wd177x.variants.Feature.SIDE_OUTPUT;
import static org.trackzero.fdc.wd177x.variants.Feature.TEST_PIN;
import static org.trackzero.fdc.wd177x.variants.Feature.WRITE_FAULT_PIN;

import java.util.List;

/** The table of chips. */
public final class Family {
    // An early data sheet specifies WD1772 step times of 2, 3, 5 and 6 ms; later ones, and every emulator, have these.
    private static final Delays WD1772_DELAYS = new Delays(List.of(6, 12, 2, 3), 15);
    private static final Delays WD1770_DELAYS = new Delays(List.of(6, 12, 20, 30), 30);
    private static final Delays FD1771_DELAYS = new Delays(List.of(6, 6, 10, 20), 10);
    private static final Delays FD179X_DELAYS = new Delays(List.of(3, 6, 10, 15), 15);

    public static final List<Variant> ALL = List.of(
            Variant.of("wd1770", "FM and MFM, motor control", Generation.WD177X, WD1770_DELAYS, MOTOR_CONTROL),
            Variant.of("wd1772", "A WD1770 with faster steps", Generation.WD177X, WD1772_DELAYS, MOTOR_CONTROL),
            Variant.of(
                    "wd1773", "A WD1770 with READY and side compare", Generation.WD177X, WD1770_DELAYS, SIDE_COMPARE),
            Variant.of(
                    "fd1771", "FM only, inverted bus, four data marks", Generation.FD1771, FD1771_DELAYS, INVERTED_BUS),
            createFd179x("fd1791", "An FD1793 with an inverted bus", SIDE_COMPARE, INVERTED_BUS),
            createFd179x("fd1793", "FM and MFM, READY, head load, side compare", SIDE_COMPARE),
            createFd179x("fd1795", "An FD1797 with an inverted bus", SIDE_OUTPUT, INVERTED_BUS),
            createFd179x("fd1797", "An FD1793 that selects the side itself", SIDE_OUTPUT),
            createWd279x("wd2791", "A WD2793 with an inverted bus", SIDE_COMPARE, INVERTED_BUS, CLOCK_DIVIDER_PIN),
            createWd279x("wd2793", "An FD1793 with its own data separator", SIDE_COMPARE, CLOCK_DIVIDER_PIN),
            createWd279x("wd2795", "A WD2797 with an inverted bus", SIDE_OUTPUT, INVERTED_BUS),
            createWd279x("wd2797", "An FD1797 with its own data separator", SIDE_OUTPUT),
            createFd179x("mb8877", "Fujitsu's FD1793", SIDE_COMPARE),
            createFd179x("kr1818vg93", "The Soviet FD1793", SIDE_COMPARE));

    private Family() {}

    private static Variant createFd179x(String name, String description, Feature... features) {
        return Variant.of(name, description, Generation.FD179X, FD179X_DELAYS, features)
                .with(WRITE_FAULT_PIN, CHANNEL_PINS, TEST_PIN);
    }

    private static Variant createWd279x(String name, String description, Feature... features) {
        return Variant.of(name, description, Generation.FD179X, FD179X_DELAYS, features)
                .with(SEPARATOR_PINS);
    }
}
