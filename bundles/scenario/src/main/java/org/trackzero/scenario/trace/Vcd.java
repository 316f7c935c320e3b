package org.trackzero.scenario.trace;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import org.trackzero.api.time.Time;

/**
 * Writes a value change dump (IEEE 1364) in microseconds. Every variable is one bit, because sigrok 0.5 stops reading at
 * a vector; GTKWave joins {@code data[7]} to {@code data[0]} into one again.
 */
final class Vcd {
    private static final int FIRST_CODE = '%';
    private static final int CODES = '~' - FIRST_CODE + 1;

    private final TraceFile file;
    private final List<Bit> bits = new ArrayList<>();
    private final Set<Bit> putOff = new LinkedHashSet<>();
    private long tick;
    private long stamped;

    /** One variable. */
    final class Bit {
        private final String name;
        private final String code;
        private boolean shown;
        private long shownAt = -1;

        private Bit(String name, boolean level) {
            this.name = name.replaceAll("[^!-~]|\\$", "_");
            int number = bits.size();
            code = Character.toString(FIRST_CODE + number % CODES) + (number < CODES ? "" : number / CODES);
            shown = level;
        }

        /** A second change within one tick waits for the next, so that even a pulse of no length can be seen. */
        void set(boolean level) {
            if (level == shown) {
                putOff.remove(this);
            } else if (shownAt == tick) {
                putOff.add(this);
            } else {
                show(level);
            }
        }

        private void show(boolean level) {
            if (level != shown) {
                shown = level;
                shownAt = tick;
                stamp();
                file.line(value());
            }
        }

        private String value() {
            return (shown ? "1" : "0") + code;
        }
    }

    Vcd(TraceFile file) {
        this.file = file;
    }

    /** Declares a wire, before {@link #begin}. */
    Bit wire(String name, boolean level) {
        Bit bit = new Bit(name, level);
        bits.add(bit);
        return bit;
    }

    /** Declares eight wires that change together, before {@link #begin}. */
    IntConsumer octet(String name, int value) {
        List<Bit> highestFirst = new ArrayList<>();
        for (int bitIndex = 7; bitIndex >= 0; bitIndex--) {
            highestFirst.add(wire(name + "[" + bitIndex + "]", ((value >> bitIndex) & 1) != 0));
        }
        return next -> {
            for (int i = 0; i < Byte.SIZE; i++) {
                highestFirst.get(i).show((next & (0x80 >> i)) != 0);
            }
        };
    }

    void begin(long nanos) {
        file.line("$version Trackzero $end\n$timescale 1 us $end\n$scope module floppy $end");
        bits.forEach(bit -> file.line("$var wire 1 " + bit.code + " " + bit.name + " $end"));
        tick = nanos / Time.MICROSECOND;
        stamped = tick;
        file.line("$upscope $end\n$enddefinitions $end\n#" + tick + "\n$dumpvars");
        bits.forEach(bit -> file.line(bit.value()));
        file.line("$end");
    }

    /** Later changes happen at this instant, unless it has passed. */
    void moveTo(long nanos) {
        long next = nanos / Time.MICROSECOND;
        if (next > tick) {
            writeDeferredChanges();
            tick = Math.max(tick, next);
        }
    }

    private void writeDeferredChanges() {
        if (!putOff.isEmpty()) {
            tick++;
            putOff.forEach(bit -> bit.show(!bit.shown));
            putOff.clear();
        }
    }

    /** Ends with the present instant, so that a viewer shows the time since the last change. */
    void flush() {
        writeDeferredChanges();
        stamp();
        file.flush();
    }

    private void stamp() {
        if (tick != stamped) {
            stamped = tick;
            file.line("#" + tick);
        }
    }
}
