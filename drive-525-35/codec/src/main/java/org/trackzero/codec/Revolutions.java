package org.trackzero.codec;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;

/** Makes captured tracks fit formats that hold one revolution of cells. Any thread may call it. */
public final class Revolutions {
    /** The cells that share one pitch in a reclocked track: 64 bytes. */
    private static final int STRETCH = 1_024;

    private static final int MARGIN_BYTES = 8;

    private Revolutions() {}

    /**
     * The revolution that reads best, as cells and without flux. A sector that reads well only on another revolution is
     * spliced in from there, and bytes that differ from revolution to revolution become a weak area.
     */
    public static Track flatten(Track track) {
        if (track.revolutions() == 1 && track.spans().stream().noneMatch(FluxSpan.class::isInstance)) {
            return track;
        }
        List<Sector> all = TrackDecoder.sectors(track);
        double pitch = all.stream().mapToDouble(Sector::pitch).min().orElse(TrackBuilder.standardPitch(Encoding.MFM));
        List<Track> turns = IntStream.range(0, track.revolutions())
                .mapToObj(turn -> Track.of(track.revolution(turn).spans()))
                .toList();
        List<List<Sector>> readings = turns.stream().map(TrackDecoder::sectors).toList();
        int best = IntStream.range(0, turns.size())
                .boxed()
                .max(Comparator.comparingLong(
                        turn -> readings.get(turn).stream().filter(Sector::good).count()))
                .orElseThrow();
        Track result = turns.get(best);
        for (Sector sector : all) {
            if (sector.good()
                    && twin(readings.get(best), sector).filter(Sector::good).isEmpty()) {
                result = repair(result, sector, turns, readings);
            }
        }
        result = reclock(result, pitch);
        for (Sector sector : all) {
            if (sector.state() == Sector.State.WEAK) {
                result = weaken(result, twin(readings.get(best), sector).orElse(sector), readings, all);
            }
        }
        return result;
    }

    private static Optional<Sector> twin(List<Sector> reading, Sector sector) {
        return reading.stream()
                .filter(other -> TrackDecoder.sameField(other, sector))
                .findFirst();
    }

    private static Track repair(Track track, Sector sector, List<Track> turns, List<List<Sector>> readings) {
        for (int turn = 0; turn < turns.size(); turn++) {
            Sector good = twin(readings.get(turn), sector).filter(Sector::good).orElse(null);
            if (good != null) {
                int margin = (int) (MARGIN_BYTES * 16 * good.pitch());
                Track repaired = track;
                for (int shift : new int[] {-Track.TURN, 0, Track.TURN}) {
                    repaired = splice(
                            repaired, turns.get(turn), good.start() - margin + shift, good.end() + margin + shift);
                }
                return repaired;
            }
        }
        return track;
    }

    private static Track splice(Track track, Track source, int from, int to) {
        Track result = track;
        for (Span span : source.spans()) {
            if (span.start() < to && span.end() > from) {
                result = result.with(span.cut(Math.max(from, span.start()), Math.min(to, span.end())));
            }
        }
        return result;
    }

    private static Track weaken(Track track, Sector sector, List<List<Sector>> readings, List<Sector> all) {
        byte[] data = sector.data();
        int first = data.length;
        int last = -1;
        for (List<Sector> reading : readings) {
            byte[] other = twin(reading, sector).map(Sector::data).orElse(data);
            for (int i = 0; i < Math.min(data.length, other.length); i++) {
                if (data[i] != other[i]) {
                    first = Math.min(first, i);
                    last = Math.max(last, i);
                }
            }
        }
        if (last < 0) {
            return track;
        }
        int from = sector.ring().angleOf(sector.dataCell() + (first + 1) * 16);
        int to = sector.ring().angleOf(sector.dataCell() + (last + 2) * 16);
        int length = to - from;
        // An overlong field varies in the gaps of the sectors that it runs over, and those must stay readable.
        int margin = (int) (MARGIN_BYTES * 16 * sector.pitch());
        for (Sector other : all) {
            int capacity = Math.floorMod(other.start() - from, Track.TURN);
            if (other.state() != Sector.State.BAD_ID_CRC && capacity < length) {
                length = Math.max(capacity / 2, capacity - margin);
            }
        }
        return track.with(new Span.Weak(from % Track.TURN, from % Track.TURN + length));
    }

    private static Track reclock(Track track, double pitch) {
        if (track.spans().stream().noneMatch(FluxSpan.class::isInstance)) {
            return track;
        }
        CellRing ring = new CellRing(track, pitch);
        Track result = Track.BLANK;
        for (int from = 0; from < ring.length(); from += STRETCH) {
            int to = Math.min(from + STRETCH, ring.length());
            Cells.Builder cells = new Cells.Builder();
            for (int cell = from; cell < to; cell++) {
                cells.append(ring.cells().get(cell) ? 1 : 0, 1);
            }
            int start = ring.angleOf(from) % Track.TURN;
            int length = ring.angleOf(to) - ring.angleOf(from);
            if (length > 0) {
                result = result.with(CellSpan.of(start, start + length, cells.build()));
            }
        }
        for (Span span : track.spans()) {
            if (span instanceof Span.Weak) {
                result = result.with(span);
            }
        }
        return result;
    }
}
