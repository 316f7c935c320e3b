package org.trackzero.fdc.wd177x.datapath;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Encoding;
import org.trackzero.fdc.wd177x.variants.Feature;
import org.trackzero.fdc.wd177x.variants.Variant;

/** The levels of the chip's inputs, other than reset and those of the cable. */
public final class Inputs {
    /** Their order is that of the saved state. */
    public enum Pin {
        DOUBLE_DENSITY(null, Feature.DOUBLE_DENSITY),
        DOUBLE_CLOCK(null, null),
        HEAD_ENGAGED(null, Feature.HEAD_LOAD),
        WRITE_FAULT(null, Feature.WRITE_FAULT_PIN),
        FORMAT_INHIBIT(null, Feature.GUARDED_FORMAT),
        TEST("test", Feature.TEST_PIN),
        THREE_PHASE("three-phase", Feature.THREE_PHASE_PINS),
        EXTERNAL_SEPARATOR("external-separator", Feature.THREE_PHASE_PINS),
        HALF_CLOCK("half-clock", Feature.CLOCK_DIVIDER_PIN),
        PRECOMPENSATE("precompensate", Feature.SEPARATOR_PINS);

        /** The pin's name; null if {@link Controller.Input} has a constant for it. */
        private final @Nullable String pinName;

        private final @Nullable Feature feature;

        Pin(@Nullable String pinName, @Nullable Feature feature) {
            this.pinName = pinName;
            this.feature = feature;
        }

        public boolean isOn(Variant variant) {
            return feature == null || variant.has(feature);
        }

        public static @Nullable Pin of(Controller.Input input) {
            return switch (input) {
                case DOUBLE_DENSITY -> DOUBLE_DENSITY;
                case DOUBLE_CLOCK -> DOUBLE_CLOCK;
                case HEAD_ENGAGED -> HEAD_ENGAGED;
                case WRITE_FAULT -> WRITE_FAULT;
                case FORMAT_INHIBIT -> FORMAT_INHIBIT;
                case RESET, TERMINAL_COUNT -> null;
            };
        }
    }

    private int levels;

    Inputs(Variant variant) {
        set(Pin.HEAD_ENGAGED, true);
        set(Pin.DOUBLE_DENSITY, variant.has(Feature.DOUBLE_DENSITY));
    }

    /** The variant's input pins that are addressed by name. */
    public static Map<String, Pin> named(Variant variant) {
        Map<String, Pin> named = new TreeMap<>();
        for (Pin pin : Pin.values()) {
            if (pin.pinName != null && pin.isOn(variant)) {
                named.put(pin.pinName, pin);
            }
        }
        return Collections.unmodifiableMap(named);
    }

    @SuppressWarnings("EnumOrdinal") // A bit of a mask that is never stored.
    private static int getMask(Pin pin) {
        return 1 << pin.ordinal();
    }

    public boolean is(Pin pin) {
        return (levels & getMask(pin)) != 0;
    }

    public boolean isMfm() {
        return is(Pin.DOUBLE_DENSITY);
    }

    public Encoding getEncoding() {
        return isMfm() ? Encoding.MFM : Encoding.FM;
    }

    void set(Pin pin, boolean asserted) {
        levels = asserted ? levels | getMask(pin) : levels & ~getMask(pin);
    }

    void save(DataOutput out) throws IOException {
        for (Pin pin : Pin.values()) {
            out.writeBoolean(is(pin));
        }
    }

    void load(DataInput in, int version) throws IOException {
        for (Pin pin : Pin.values()) {
            set(pin, (version > 1 || pin.pinName == null) && in.readBoolean());
        }
    }
}
