package org.trackzero.fdc.wd177x.datapath;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.wire.Line;
import org.trackzero.fdc.wd177x.variants.Feature;
import org.trackzero.fdc.wd177x.variants.Variant;

/**
 * The chip's outputs. The requested levels propagate to the lines only when the chip's state is consistent. They
 * exclude DRQ, which is part of the data register.
 */
public final class Pins {
    public static final int INTRQ = 1;
    public static final int MOTOR = 1 << 1;
    public static final int HEAD_LOAD = 1 << 2;
    static final int WRITE_GATE = 1 << 3;
    public static final int INNER_TRACKS = 1 << 4;
    public static final int BUSY = 1 << 5;
    static final int STEP = 1 << 6;
    static final int DIRECTION = 1 << 7;
    static final int PHASE_1 = 1 << 8;
    static final int PHASE_2 = 1 << 9;
    static final int PHASE_3 = 1 << 10;
    public static final int UPPER_SIDE = 1 << 11;
    static final int READ_GATE = 1 << 12;
    static final int EARLY = 1 << 13;
    static final int LATE = 1 << 14;

    private final Line[] lines = Stream.generate(Line::new).limit(15).toArray(Line[]::new);
    private final Line dataRequest = new Line();
    private int levels;
    private int publishedLevels;

    /** The pins of a chip for which {@link Controller.Output} has no name. */
    public static Map<String, Integer> named(Variant variant) {
        Map<String, Integer> named = new TreeMap<>(Map.of("step", STEP, "direction", DIRECTION));
        if (variant.has(Feature.THREE_PHASE_PINS)) {
            named.putAll(Map.of("phase1", PHASE_1, "phase2", PHASE_2, "phase3", PHASE_3));
        }
        if (variant.has(Feature.SIDE_OUTPUT)) {
            named.put("side-select", UPPER_SIDE);
        }
        if (variant.has(Feature.CHANNEL_PINS)) {
            named.putAll(Map.of("early", EARLY, "late", LATE));
        }
        if (variant.has(Feature.CHANNEL_PINS) && !variant.has(Feature.SIDE_OUTPUT)) {
            named.put("read-gate", READ_GATE);
        }
        return Collections.unmodifiableMap(named);
    }

    public boolean is(int pin) {
        return (levels & pin) != 0;
    }

    public void raise(int pins) {
        levels |= pins;
    }

    public void lower(int pins) {
        levels &= ~pins;
    }

    public void set(int pin, boolean asserted) {
        levels = asserted ? levels | pin : levels & ~pin;
    }

    int levels() {
        return levels;
    }

    void setLevels(int all) {
        levels = all & ((1 << lines.length) - 1);
    }

    public Line line(Controller.Output output) {
        return switch (output) {
            case INTERRUPT -> line(INTRQ);
            case DATA_REQUEST -> dataRequest;
            case MOTOR -> line(MOTOR);
            case HEAD_LOAD -> line(HEAD_LOAD);
            case WRITE_GATE -> line(WRITE_GATE);
            case REDUCE_CURRENT -> line(INNER_TRACKS);
            case BUSY -> line(BUSY);
        };
    }

    public Line line(int pin) {
        return lines[Integer.numberOfTrailingZeros(pin)];
    }

    /**
     * Propagates the levels to the lines. It repeats until they match, because a listener may call the chip and change
     * them.
     */
    public void show(long now) {
        while (levels != publishedLevels) {
            // Highest first, so that the write gate closes before INTRQ is asserted.
            int pin = Integer.highestOneBit(levels ^ publishedLevels);
            publishedLevels ^= pin;
            line(pin).set((publishedLevels & pin) != 0, now);
        }
    }
}
