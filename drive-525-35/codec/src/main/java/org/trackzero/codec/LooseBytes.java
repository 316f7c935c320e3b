package org.trackzero.codec;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.trackzero.api.disk.CellPattern;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Track;

/**
 * What a track holds outside its sectors, which only Read Track finds. Runs of one byte are filler and do not count,
 * nor does flux, whose noise cannot be distinguished from data. Immutable; any thread may use it.
 */
public final class LooseBytes {
    private static final long DATA_CELLS = 0x5555_5555_5555_5555L;
    private static final CellPattern THREE_SYNCS = new CellPattern(0x4489_4489_4489L, 0xFFFF_FFFF_FFFFL);

    /** A splice garbles a few bytes, so only this many windows in a row, of four bytes each, are taken for data. */
    private static final int MIN_WINDOWS = 3;

    private final Track track;
    private final List<Sector> sectors;

    /** Takes a track, and what {@link TrackDecoder#sectors} found on it. */
    public LooseBytes(Track track, List<Sector> sectors) {
        this.track = track;
        this.sectors = List.copyOf(sectors);
    }

    /** Whether the track has an MFM sync, which shows that it was recorded and is not noise. */
    public boolean synced() {
        return isCells() && ring(pitch()).cells().find(THREE_SYNCS, 0) >= 0;
    }

    /** Whether a copy of the track holds these bytes too, wherever it has put them. */
    public boolean surviveIn(LooseBytes copy) {
        if (!isCells()) {
            return true;
        }
        if (track.spans().stream().anyMatch(span -> span instanceof CellSpan cells && Rates.isTooFine(cells))) {
            // They cannot be compared, so they count as lost.
            return false;
        }
        CellRing ring = ring(pitch());
        Cells copied = copy.ring(pitch()).cells();
        if (sectors.isEmpty() && synced() && copied.find(THREE_SYNCS, 0) < 0) {
            return false;
        }
        return IntStream.iterate(MIN_WINDOWS * Long.SIZE, end -> end <= ring.length(), end -> end + Long.SIZE)
                .filter(end -> windows(ring, end).noneMatch(LooseBytes::isFiller) && isLoose(ring, end))
                .allMatch(end -> windows(ring, end).anyMatch(window -> holds(copied, window)));
    }

    private boolean isCells() {
        return track.spans().stream().noneMatch(FluxSpan.class::isInstance);
    }

    /** That of the finest sector, or else of the longest stretch of cells. */
    private double pitch() {
        return sectors.stream()
                .mapToDouble(Sector::pitch)
                .min()
                .orElseGet(() -> track.spans().stream()
                        .filter(span -> span instanceof CellSpan cells && Rates.isReadable(cells))
                        .max(Comparator.comparingInt(span -> span.end() - span.start()))
                        .map(span -> ((CellSpan) span).pitch())
                        .orElse((double) TrackBuilder.standardPitch(Encoding.MFM)));
    }

    private CellRing ring(double pitch) {
        return sectors.stream()
                .min(Comparator.comparingDouble(Sector::pitch))
                .map(Sector::ring)
                .orElseGet(() -> new CellRing(track, pitch));
    }

    private static LongStream windows(CellRing ring, int end) {
        return IntStream.range(0, MIN_WINDOWS).mapToLong(back -> ring.cells().before(end - back * Long.SIZE));
    }

    private static boolean isFiller(long window) {
        return (int) window == (int) (window >>> Integer.SIZE);
    }

    private boolean isLoose(CellRing ring, int end) {
        int from = ring.angleOf(end - MIN_WINDOWS * Long.SIZE);
        int to = ring.angleOf(end);
        return sectors.stream()
                .noneMatch(sector -> (from < sector.end() && to > sector.start()) || from + Track.TURN < sector.end());
    }

    /** With no mark to go by, either half of the cells may be the data, and a format of bytes keeps only that half. */
    private static boolean holds(Cells cells, long window) {
        return LongStream.of(DATA_CELLS, ~DATA_CELLS)
                .anyMatch(half -> cells.find(new CellPattern(window & half, half), 0) >= 0);
    }
}
