package org.trackzero.formats.flux;

import java.util.ArrayList;
import java.util.List;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;

/** Reads one side of an HFE cylinder, whose bytes have their earliest cell in the highest bit. */
final class HfeSide {
    static final int NOTHING = 0xF0;
    static final int INDEX = 0xF1;
    static final int RATE = 0xF2;
    static final int SKIP = 0xF3;
    static final int WEAK = 0xF4;

    /** The time of a bit at 1 kbit/s, in the unit of the {@link #RATE} opcode: 1/36 of a microsecond. */
    static final double RATE_UNITS = 18_000;

    /** Bits that take the same time each. Weak ones have no cells. */
    private record Run(int firstCell, int bits, double bitTime, boolean weak) {}

    private final Cells.Builder cells = new Cells.Builder();
    private final List<Run> runs = new ArrayList<>();
    private Run open = new Run(0, 0, 0, false);
    private int openBits;
    private double bitTime;
    private double time;
    private double indexTime = -1;

    private HfeSide(int rate) {
        bitTime = RATE_UNITS / rate;
    }

    /** An upper bound on how often a side changes its rate or turns weak. */
    static int changes(byte[] bytes) {
        int changes = 0;
        int last = 0;
        for (byte value : bytes) {
            int code = value & 0xFF;
            changes += code == RATE || (code == WEAK && last != WEAK) ? 1 : 0;
            last = code;
        }
        return changes;
    }

    /** The track, whose bits take one revolution together whatever their number. */
    static Track decode(byte[] bytes, boolean opcodes, int rate) {
        HfeSide side = new HfeSide(rate);
        int skip = 0;
        for (int at = 0; at < bytes.length; ) {
            int code = bytes[at++] & 0xFF;
            if (!opcodes || code < NOTHING || code == WEAK || skip > 0) {
                side.add(code, 8 - skip, opcodes && code == WEAK);
                skip = 0;
            } else if (code == INDEX && side.indexTime < 0) {
                side.indexTime = side.time;
            } else if (code == RATE && at < bytes.length) {
                int operand = bytes[at++] & 0xFF;
                side.bitTime = operand == 0 ? side.bitTime : operand;
            } else if (code == SKIP && at < bytes.length) {
                skip = bytes[at++] & 7;
            }
        }
        return side.build();
    }

    private void add(int value, int bits, boolean weak) {
        if (open.weak != weak || open.bitTime != bitTime) {
            close();
            open = new Run(cells.count(), 0, bitTime, weak);
        }
        if (!weak) {
            cells.append(value, bits);
        }
        openBits += bits;
        time += bits * bitTime;
    }

    private void close() {
        if (openBits > 0) {
            runs.add(new Run(open.firstCell, openBits, open.bitTime, open.weak));
        }
        openBits = 0;
    }

    private Track build() {
        close();
        Cells all = cells.build();
        if (all.nextReversal(0) >= all.count()) {
            return Track.BLANK;
        }
        double scale = Track.TURN / time;
        int index = (int) Math.round(Math.max(0, indexTime) * scale) % Track.TURN;
        List<Span> fromIndex = new ArrayList<>();
        List<Span> beforeIndex = new ArrayList<>();
        double reached = 0;
        for (Run run : runs) {
            double from = reached * scale;
            reached += run.bits * run.bitTime;
            int start = (int) Math.round(from);
            int end = (int) Math.round(reached * scale);
            double pitch = run.bitTime * scale;
            Span span = run.weak
                    ? new Span.Weak(start, end)
                    : new CellSpan(start, end, all, from - run.firstCell * pitch, pitch, 0);
            if (start < Math.min(end, index)) {
                beforeIndex.add(span.cut(start, Math.min(end, index)).turned(Track.TURN - index));
            }
            if (Math.max(start, index) < end) {
                fromIndex.add(span.cut(Math.max(start, index), end).turned(-index));
            }
        }
        fromIndex.addAll(beforeIndex);
        return Track.of(fromIndex);
    }
}
