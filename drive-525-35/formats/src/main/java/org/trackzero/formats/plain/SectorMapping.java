package org.trackzero.formats.plain;

import java.util.List;
import org.trackzero.api.image.MissingData;
import org.trackzero.codec.Geometry;

/**
 * How a plain sector image maps onto a disk.
 *
 * @param firstCylinder the track format of each side of cylinder 0 that the file holds, if any differs from
 *     {@code geometry}; otherwise empty. It requires the order {@link TrackOrder#ALTERNATING}
 * @param warnings warnings about the choice of this geometry
 * @param isGuess whether nothing in the file supports this geometry over another
 */
public record SectorMapping(
        Geometry geometry, TrackOrder order, List<Geometry> firstCylinder, List<String> warnings, boolean isGuess) {
    public static SectorMapping of(Geometry geometry) {
        return of(geometry, TrackOrder.ALTERNATING);
    }

    public static SectorMapping of(Geometry geometry, TrackOrder order) {
        return new SectorMapping(geometry, order, List.of(), List.of(), false);
    }

    public static SectorMapping inSequence(Geometry geometry) {
        return of(geometry, TrackOrder.SEQUENTIAL);
    }

    /** Returns a geometry that the size supports and the contents dispute. */
    public static SectorMapping disputed(Geometry geometry, String reason) {
        return new SectorMapping(
                geometry, TrackOrder.ALTERNATING, List.of(), List.of(describeChoice(geometry, reason)), false);
    }

    /** Returns a geometry that may be wrong, so its warning does not suggest it. */
    public static SectorMapping guessed(Geometry geometry, String reason) {
        return ambiguous(geometry, describeChoice(geometry, reason));
    }

    /** Returns one of several geometries that fit equally well. */
    public static SectorMapping ambiguous(Geometry geometry, String warning) {
        return new SectorMapping(geometry, TrackOrder.ALTERNATING, List.of(), List.of(warning), true);
    }

    private static String describeChoice(Geometry geometry, String reason) {
        return reason + "; read as " + geometry
                + ". If you know its geometry, add @CYLINDERSxSIDESxSECTORS to the name";
    }

    public SectorMapping withFirstCylinder(List<Geometry> tracks) {
        List<Geometry> single =
                tracks.stream().map(track -> track.resized(1, 1)).toList();
        boolean isUniform =
                single.size() == geometry.sides() && single.stream().allMatch(geometry.resized(1, 1)::equals);
        return new SectorMapping(geometry, order, isUniform ? List.of() : single, warnings, isGuess);
    }

    public boolean sidesInSequence() {
        return order == TrackOrder.SEQUENTIAL || order == TrackOrder.OUT_AND_BACK;
    }

    /** Returns whether the file has room for a track. */
    boolean hasTrack(int cylinder, int side) {
        return cylinder < geometry.cylinders()
                && side < (cylinder == 0 && !firstCylinder.isEmpty() ? firstCylinder.size() : geometry.sides());
    }

    /** Returns the geometry of a disk whose tracks all have the format of this one. */
    Geometry getTrackFormat(int cylinder, int side) {
        return cylinder == 0 && !firstCylinder.isEmpty()
                ? firstCylinder.get(Math.min(side, firstCylinder.size() - 1)).resized(1, firstCylinder.size())
                : geometry;
    }

    /** Returns the number of data bytes. */
    public int size() {
        return firstCylinder.isEmpty() ? geometry.size() : offset(geometry.cylinders(), 0);
    }

    /** Returns the byte offset of a track, not counting any header. */
    public int offset(int cylinder, int side) {
        int uniform = order.getIndex(geometry, cylinder, side) * geometry.trackSize();
        if (firstCylinder.isEmpty()) {
            return uniform;
        }
        int first = firstCylinder.stream()
                .limit(cylinder == 0 ? side : 2)
                .mapToInt(Geometry::trackSize)
                .sum();
        return cylinder == 0 ? first : first + uniform - geometry.sides() * geometry.trackSize();
    }

    /** Returns whether every sector of a smaller or equal geometry has the same offset in this one. */
    boolean covers(SectorMapping other) {
        Geometry theirs = other.geometry;
        return (order == other.order || geometry.sides() == 1)
                && firstCylinder.equals(other.firstCylinder)
                && geometry.cylinders() >= theirs.cylinders()
                && (geometry.cylinders() == theirs.cylinders() || !sidesInSequence() || theirs.sides() == 1)
                && theirs.resized(geometry.cylinders(), theirs.sides()).equals(geometry);
    }

    /** Adds the sectors that lie beyond the first {@code byteCount} bytes to {@code missing}. */
    public void addMissingData(int byteCount, boolean numbersRunOn, MissingData.Builder missing) {
        for (int cylinder = 0; cylinder < geometry.cylinders() && byteCount < size(); cylinder++) {
            for (int side = 0; hasTrack(cylinder, side); side++) {
                Geometry track = getTrackFormat(cylinder, side);
                int firstSector = track.firstSector() + (numbersRunOn ? side * track.sectors() : 0);
                missing.addTruncated(
                        cylinder,
                        side,
                        firstSector,
                        track.sectors(),
                        track.sectorSize(),
                        byteCount - offset(cylinder, side));
            }
        }
    }
}
