package org.trackzero.formats.common;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Pitch;
import org.trackzero.api.disk.Track;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.Geometry;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;

/**
 * A disk as sectors, each track decoded on first use. A 40-track disk that was formatted by double-stepping, or by a 48
 * tpi drive on a 96 tpi disk, appears with its 40 cylinders.
 */
public final class DecodedDisk {
    private final Disk disk;
    private final Map<Integer, List<Sector>> decoded = new HashMap<>();
    private final int stride;

    public DecodedDisk(Disk disk) {
        this.disk = disk;
        stride = onlyEvenCylinders() ? 2 : 1;
    }

    private boolean onlyEvenCylinders() {
        for (int cylinder = 1; cylinder < disk.cylinders(); cylinder += 2) {
            if (physicalHoldsAnything(cylinder, 0) || physicalHoldsAnything(cylinder, 1)) {
                return false;
            }
        }
        return physical(2, 0).stream().anyMatch(sector -> sector.id().cylinder() == 1);
    }

    private List<Sector> physical(int cylinder, int side) {
        return decoded.computeIfAbsent(cylinder * 2 + side, _ -> TrackDecoder.sectors(disk.track(cylinder, side)));
    }

    private boolean physicalHoldsAnything(int cylinder, int side) {
        return disk.written(cylinder, side)
                ? !disk.track(cylinder, side).isBlank()
                : !physical(cylinder, side).isEmpty();
    }

    public static BadInputException noSectors() {
        return new BadInputException("the disk has no sectors: format it first");
    }

    /** The value that occurs most often; of several, the first. */
    public static <T> Optional<T> mostFrequent(Stream<T> values) {
        Map<T, Integer> counts = new LinkedHashMap<>();
        values.forEach(value -> counts.merge(value, 1, Integer::sum));
        return counts.keySet().stream().max(Comparator.comparing(counts::get));
    }

    public int physicalCylinder(int cylinder) {
        return cylinder * stride;
    }

    public boolean doubleStepped() {
        return stride > 1;
    }

    public int cylinders() {
        return (disk.cylinders() + stride - 1) / stride;
    }

    public List<Sector> sectors(int cylinder, int side) {
        return physical(cylinder * stride, side);
    }

    public boolean written(int cylinder, int side) {
        return disk.written(cylinder * stride, side);
    }

    /** Returns the sectors whose data field was recorded separately from the rest of a written track. */
    public List<Sector> listRewrittenSectors(int cylinder, int side) {
        if (!written(cylinder, side)) {
            return List.of();
        }
        Track track = disk.track(cylinder * stride, side);
        return sectors(cylinder, side).stream()
                .filter(sector -> track.spans().get(track.spanAt((sector.dataStart() + sector.end()) / 2 % Track.TURN))
                                instanceof CellSpan span
                        && span.cells().count() * span.pitch() < Track.TURN / 2.0)
                .toList();
    }

    /** Whether a track has sectors, or anything at all that a guest wrote. */
    public boolean holdsAnything(int cylinder, int side) {
        return physicalHoldsAnything(cylinder * stride, side);
    }

    /** A geometry made large enough for every track that holds anything. */
    public Geometry extend(Geometry minimum) {
        int cylinders = Math.min(minimum.cylinders(), Math.max(1, cylinders()));
        int sides = minimum.sides();
        for (int cylinder = cylinders() - 1; cylinder >= 0; cylinder--) {
            for (int side = 1; side >= 0; side--) {
                if ((cylinder >= cylinders || side >= sides) && holdsAnything(cylinder, side)) {
                    cylinders = Math.max(cylinders, cylinder + 1);
                    sides = Math.max(sides, side + 1);
                }
            }
        }
        return minimum.resized(cylinders, sides);
    }

    /** The geometry that the disk has if all its tracks are like the first with sectors; empty if there is none. */
    public Optional<Geometry> apparentGeometry() {
        // The first cylinder of a double-density disk may be in FM.
        return getTrackGeometries()
                .limit(3)
                .reduce((first, next) ->
                        first.encoding() == Encoding.FM && next.encoding() == Encoding.MFM ? next : first)
                .map(this::diskOf);
    }

    /** As {@link #apparentGeometry}, but by the commonest kind of track, for which it decodes them all. */
    public Optional<Geometry> findMostFrequentGeometry() {
        return mostFrequent(getTrackGeometries()).map(this::diskOf);
    }

    private Stream<Geometry> getTrackGeometries() {
        return IntStream.range(0, cylinders() * 2)
                .mapToObj(trackIndex -> sectors(trackIndex / 2, trackIndex % 2))
                .filter(sectors -> !sectors.isEmpty())
                .map(DecodedDisk::getGeometry);
    }

    /** Returns the format of a track with at least one sector, as a geometry of one cylinder and side. */
    public static Geometry getGeometry(List<Sector> track) {
        Sector first = Collections.min(
                track, Comparator.comparingInt(sector -> sector.id().sector()));
        int count = (int) track.stream()
                .mapToInt(sector -> sector.id().sector())
                .distinct()
                .count();
        return new Geometry(
                1, 1, first.encoding(), count, first.id().size(), first.id().sector());
    }

    private Geometry diskOf(Geometry track) {
        Geometry found = extend(track);
        if (found.cylinders() >= Pitches.MIN_CYLINDERS) {
            return found;
        }
        // Only partly formatted, so its pitch is the best guide to its size.
        return found.resized(doubleStepped() || disk.pitch() == Pitch.TPI_48 ? 40 : 80, found.sides());
    }
}
