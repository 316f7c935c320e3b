package org.trackzero.formats.flux;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.formats.common.Cursor;

/** Makes one track from its area in an IPF file: a list of blocks, each with a stream of data and then a gap. */
final class IpfTrack {
    private static final int MAX_BLOCKS = 512;
    private static final int MAX_CELLS = 500_000;
    private static final int MAX_WEAK_AREAS = 1_024;
    private static final int BLOCK_SIZE = 32;

    // A block's flags, and the encoder that takes its data for cells.
    private static final int FORWARD_GAP = 1;
    private static final int BACKWARD_GAP = 2;
    private static final int COUNTS_BITS = 4;
    private static final int RAW_ENCODER = 2;

    // The kinds of element in a stream of data, and in that of a gap.
    private static final int SYNC = 1;
    private static final int RAW = 4;
    private static final int WEAK = 5;
    private static final int GAP_LENGTH = 1;

    // Densities. Rob Northen's Copylock for the ST records its sixth block more slowly.
    private static final int EVEN = 2;
    private static final int COPYLOCK_ST = 5;
    private static final int COPYLOCK_BLOCK = 5;
    private static final double COPYLOCK_SLOWING = 1.05;

    /** Data bits as digits, and the pattern that fills the remaining length. */
    private record Gap(String fixed, String loop, boolean explicit) {
        static final Gap NONE = new Gap("", "", false);
    }

    /** The cells from one up to another. */
    private record Range(int from, int to) {}

    private final Cursor area;
    private final boolean hasFlags;
    private final Cells.Builder cells = new Cells.Builder();
    private final List<Range> weak = new ArrayList<>();
    private boolean lastCell;

    IpfTrack(Cursor area, boolean hasFlags) {
        this.area = area;
        this.hasFlags = hasFlags;
    }

    static boolean knowsTiming(long density) {
        return density <= EVEN || density == COPYLOCK_ST;
    }

    /** Call it once. {@code start} is the cell, counted from the index, at which the first block begins. */
    Track build(long blocks, long start, long density) {
        area.limit(blocks, MAX_BLOCKS, "blocks");
        Range slow = new Range(0, 0);
        for (int block = 0; block < blocks; block++) {
            int from = cells.count();
            addBlock(at((long) block * BLOCK_SIZE));
            slow = density == COPYLOCK_ST && block == COPYLOCK_BLOCK ? new Range(from, cells.count()) : slow;
        }
        return cells.count() == 0 ? Track.BLANK : trackIndex(cells.build(), start, slow);
    }

    private Track trackIndex(Cells all, long start, Range slow) {
        double pitch = Track.TURN / (all.count() + (slow.to - slow.from) * (COPYLOCK_SLOWING - 1));
        double first = start % all.count() * pitch;
        IntToDoubleFunction angle = cell ->
                first + pitch * (cell + (COPYLOCK_SLOWING - 1) * Math.max(0, Math.min(cell, slow.to) - slow.from));
        Track track = Track.BLANK;
        for (Range range : List.of(new Range(0, slow.from), slow, new Range(slow.to, all.count()))) {
            double own = range.equals(slow) ? pitch * COPYLOCK_SLOWING : pitch;
            double from = angle.applyAsDouble(range.from);
            track = with(
                    track,
                    new CellSpan(
                            (int) Math.round(from),
                            (int) Math.round(angle.applyAsDouble(range.to)),
                            all,
                            from - range.from * own,
                            own,
                            0));
        }
        for (Range range : weak) {
            track = with(
                    track, new Span.Weak((int) angle.applyAsDouble(range.from), (int) angle.applyAsDouble(range.to)));
        }
        return track;
    }

    private static Track with(Track track, Span span) {
        return span.end() > span.start() ? track.with(span.turned(-(span.start() / Track.TURN) * Track.TURN)) : track;
    }

    private Cursor at(long offset) {
        return area.at(area.position() + offset);
    }

    private void addBlock(Cursor block) {
        long dataCells = block.u32BigEndian();
        long gapCells = block.u32BigEndian();
        long gapOffset = block.u32BigEndian();
        block.skip(4);
        boolean raw = block.u32BigEndian() == RAW_ENCODER;
        long flags = block.u32BigEndian() * (hasFlags ? 1 : 0);
        String filler = digits(new byte[] {(byte) block.u32BigEndian()}, 8);
        area.limit(cells.count() + dataCells + gapCells, MAX_CELLS, "cells");
        if (dataCells > 0) {
            addData(at(block.u32BigEndian()), raw, (flags & COUNTS_BITS) == 0 ? 8 : 1, cells.count() + dataCells);
        }
        if (gapCells > 0 && (flags & (FORWARD_GAP | BACKWARD_GAP)) == 0) {
            addGap((int) gapCells, new Gap("", filler, true), new Gap("", filler, true));
        } else if (gapCells > 0) {
            Cursor streams = at(gapOffset);
            Gap forward = (flags & FORWARD_GAP) == 0 ? Gap.NONE : gap(streams, true, (int) gapCells);
            addGap(
                    (int) gapCells,
                    forward,
                    (flags & BACKWARD_GAP) == 0 ? Gap.NONE : gap(streams, false, (int) gapCells));
        }
    }

    /** An element's first byte has its kind, and how many bytes its length takes. */
    private static int length(Cursor in, int head) {
        long length = 0;
        for (int left = head >> 5; left > 0; left--) {
            length = length << 8 | in.u8();
        }
        in.limit(length, MAX_CELLS, "bits");
        return (int) length;
    }

    private void addData(Cursor in, boolean raw, int unit, long end) {
        for (int head = in.u8(); head != 0 && cells.count() < end; head = in.u8()) {
            int bits = length(in, head) * unit;
            int kind = head & 0x1F;
            area.limit(bits == 0 ? Long.MAX_VALUE : cells.count() + bits, end, "cells");
            if (kind == WEAK) {
                weak.add(new Range(cells.count(), cells.count() + 2 * bits));
                area.limit(weak.size(), MAX_WEAK_AREAS, "weak areas");
                addMfm("0".repeat(bits));
            } else if (kind == SYNC || kind == RAW || raw) {
                digits(in.bytes((bits + 7) / 8), bits).chars().forEach(digit -> add(digit == '1'));
            } else {
                addMfm(digits(in.bytes((bits + 7) / 8), bits));
            }
        }
    }

    private static String digits(byte[] bytes, int bits) {
        StringBuilder digits = new StringBuilder(bits);
        for (int bit = 0; bit < bits; bit++) {
            digits.append((bytes[bit / 8] << bit % 8 & 0x80) == 0 ? '0' : '1');
        }
        return digits.toString();
    }

    /** A pattern with no length before it is the loop. If there is none, the one furthest from the data is. */
    private static Gap gap(Cursor in, boolean forward, int capacity) {
        StringBuilder fixed = new StringBuilder();
        String loop = "";
        boolean explicit = false;
        int expected = -1;
        for (int head = in.u8(), elements = 1; head != 0; head = in.u8(), elements++) {
            in.limit(elements, MAX_BLOCKS, "parts of a gap");
            int bits = length(in, head);
            if ((head & 0x1F) == GAP_LENGTH) {
                expected = bits;
                continue;
            }
            String pattern = digits(in.bytes((bits + 7) / 8), bits);
            if (expected < 0 || (!explicit && (forward || fixed.length() == 0))) {
                loop = pattern;
                explicit = expected < 0;
            }
            fixed.append(repeated(
                    pattern, Math.min(Math.max(0, expected), Math.max(0, capacity - fixed.length())), forward));
            expected = -1;
        }
        return new Gap(fixed.toString(), loop, explicit);
    }

    /**
     * The first or last {@code bits} bits of a repeated pattern, which is whole at their start or else at their end.
     */
    private static String repeated(String pattern, int bits, boolean forward) {
        String text = pattern.isEmpty() ? "0".repeat(bits) : pattern.repeat(bits / pattern.length() + 1);
        return forward ? text.substring(0, bits) : text.substring(text.length() - bits);
    }

    /** The two streams grow or shrink until they meet. */
    private void addGap(int length, Gap forward, Gap backward) {
        int bits = length / 2;
        int spare = bits - forward.fixed.length() - backward.fixed.length();
        int ahead = Math.max(0, Math.min(bits, forward.fixed.length() + share(spare, forward, backward)));
        int behind = bits - ahead;
        String head = forward.fixed + repeated(forward.loop, Math.max(0, ahead - forward.fixed.length()), true);
        String tail = repeated(backward.loop, Math.max(0, behind - backward.fixed.length()), false) + backward.fixed;
        addMfm(head.substring(0, ahead));
        if (length % 2 == 1) {
            add(false);
        }
        addMfm(tail.substring(tail.length() - behind));
    }

    /** How many of the spare bits, or of those too many, fall to the forward stream. */
    private static int share(int spare, Gap forward, Gap backward) {
        int mine = forward.loop.isEmpty() ? 0 : forward.explicit ? 2 : 1;
        int theirs = backward.loop.isEmpty() ? 0 : backward.explicit ? 2 : 1;
        if (spare < 0 || mine == theirs) {
            return spare / 2;
        }
        return mine > theirs ? spare : 0;
    }

    private void addMfm(String digits) {
        for (int i = 0; i < digits.length(); i++) {
            boolean one = digits.charAt(i) == '1';
            add(!one && !lastCell);
            add(one);
        }
    }

    private void add(boolean cell) {
        cells.append(cell ? 1 : 0, 1);
        lastCell = cell;
    }
}
