package org.trackzero.codec;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.part.BadInputException;

/**
 * How a formatter lays out a whole disk. Immutable.
 *
 * @param interleave the distance, in sector positions, between consecutively numbered sectors
 * @param skew the offset of the first sector, in sector positions, on each successive cylinder
 * @param sideInId whether IDs give the physical side; if not, they give 0 on both
 * @param fill the byte that newly formatted sectors hold
 * @param numbersRunOn whether the numbers on side 1 continue from those on side 0; if not, they are the same
 */
public record DiskLayout(
        String name,
        Geometry geometry,
        Gaps gaps,
        int interleave,
        int skew,
        boolean sideInId,
        int fill,
        boolean numbersRunOn,
        DataRate rate) {

    /** At the standard rate, with the same numbers on both sides. */
    public DiskLayout(String name, Geometry geometry, Gaps gaps, int interleave, int skew, boolean sideInId, int fill) {
        this(name, geometry, gaps, interleave, skew, sideInId, fill, false, DataRate.STANDARD);
    }

    /** The layouts that have names. */
    public static List<DiskLayout> standard() {
        return StandardLayouts.ALL;
    }

    /** The standard layout of a name such as {@code dfs-80}, in any letter case. */
    public static Optional<DiskLayout> named(String name) {
        return standard().stream()
                .filter(layout -> layout.name.equalsIgnoreCase(name))
                .findFirst();
    }

    /**
     * A layout for any geometry: that of the first Acorn, ST or TRS-80 layout with such tracks, or else one with gaps that fit.
     *
     * @throws BadInputException if the sectors do not fit on a track
     */
    public static DiskLayout of(Geometry geometry) {
        for (DiskLayout known : StandardLayouts.DETECTED_BY_GEOMETRY) {
            if (known.geometry.resized(geometry.cylinders(), geometry.sides()).equals(geometry)) {
                return known.resized(geometry.cylinders(), geometry.sides());
            }
        }
        return of(geometry, DataRate.STANDARD);
    }

    /**
     * A layout with gaps that fit at a rate, its sectors in order, and the side in its IDs.
     *
     * @throws BadInputException if the sectors do not fit on a track
     */
    public static DiskLayout of(Geometry geometry, DataRate rate) {
        Gaps wideGaps =
                geometry.encoding() == Encoding.FM ? Gaps.of(Encoding.FM, 16, 21) : Gaps.of(Encoding.MFM, 60, 40);
        return new DiskLayout(
                geometry.toString(), geometry, wideGaps.shrunkToFit(geometry, rate), 1, 0, true, 0xE5, false, rate);
    }

    /** The same tracks on a disk of another size. */
    public DiskLayout resized(int cylinders, int sides) {
        Geometry resized = geometry.resized(cylinders, sides);
        return resized.equals(geometry)
                ? this
                : new DiskLayout(
                        resized.toString(), resized, gaps, interleave, skew, sideInId, fill, numbersRunOn, rate);
    }

    public DiskLayout withGaps(Gaps other) {
        return new DiskLayout(name, geometry, other, interleave, skew, sideInId, fill, numbersRunOn, rate);
    }

    public DiskLayout withInterleave(int sectorCount) {
        return new DiskLayout(name, geometry, gaps, sectorCount, skew, sideInId, fill, numbersRunOn, rate);
    }

    public DiskLayout withSkew(int sectorCount) {
        return new DiskLayout(name, geometry, gaps, interleave, sectorCount, sideInId, fill, numbersRunOn, rate);
    }

    public DiskLayout withSideInId(boolean given) {
        return new DiskLayout(name, geometry, gaps, interleave, skew, given, fill, numbersRunOn, rate);
    }

    /** The same, with the numbers on side 1 carrying on from those on side 0. */
    public DiskLayout numberedAcrossSides() {
        return new DiskLayout(name, geometry, gaps, interleave, skew, sideInId, fill, true, rate);
    }

    /** The lowest sector number on a side. */
    public int firstSector(int side) {
        return geometry.firstSector() + (numbersRunOn ? side * geometry.sectors() : 0);
    }

    public int cylinders() {
        return geometry.cylinders();
    }

    public int sides() {
        return geometry.sides();
    }

    public Encoding encoding() {
        return geometry.encoding();
    }

    /** A track's IDs, in order from the index. */
    public List<SectorId> ids(int cylinder, int side) {
        int count = geometry.sectors();
        SectorId[] ids = new SectorId[count];
        int trackIndex = cylinder * skew % count;
        for (int i = 0; i < count; i++) {
            while (ids[trackIndex] != null) {
                trackIndex = (trackIndex + 1) % count;
            }
            ids[trackIndex] = new SectorId(cylinder, sideInId ? side : 0, firstSector(side) + i, geometry.sizeCode());
            trackIndex = (trackIndex + interleave) % count;
        }
        return List.of(ids);
    }

    /**
     * What to give a WD controller's Write Track command to format a track, with 0xF5 and 0xF6 for syncs and 0xF7 for
     * CRCs. It ends with a gap byte, which is to be repeated until the command ends.
     */
    public byte[] writeTrackBytes(int cylinder, int side) {
        return WriteTrackStream.of(this, cylinder, side);
    }

    /** A newly formatted disk. */
    public Disk formatted() {
        byte[] data = new byte[geometry.size()];
        Arrays.fill(data, (byte) fill);
        return disk(data);
    }

    /**
     * A disk that holds a copy of some data, whose tracks are encoded on first use.
     *
     * @param data the sectors by cylinder, then side, then number; if it ends early, the rest are zeros
     */
    public Disk disk(byte[] data) {
        return disk(data, cylinder -> Marks.DATA);
    }

    /** As {@link #disk(byte[])}, with a data mark for each cylinder. */
    public Disk disk(byte[] data, IntUnaryOperator markOfCylinder) {
        int[] marks = IntStream.range(0, cylinders()).map(markOfCylinder).toArray();
        if (data.length > geometry.size()) {
            throw new IllegalArgumentException(data.length + " bytes do not fit on a disk of " + geometry);
        }
        if (gaps.length(geometry) > rate.bytesPerTurn(encoding())) {
            throw new IllegalArgumentException("the tracks of " + name + " are longer than one revolution");
        }
        byte[] whole = Arrays.copyOf(data, geometry.size());
        return Disk.of(
                cylinders(),
                sides(),
                (cylinder, side) -> track(
                        cylinder,
                        side,
                        whole,
                        geometry.offset(cylinder, side, geometry.firstSector()),
                        marks[cylinder]));
    }

    /** One track, whose sectors lie in order of number from an offset in some data. */
    Track track(int cylinder, int side, byte[] whole, int start, int mark) {
        TrackBuilder track =
                new TrackBuilder(encoding()).pitch(rate.pitch(encoding())).leadIn(gaps);
        for (SectorId id : ids(cylinder, side)) {
            int offset = start + (id.sector() - firstSector(side)) * id.size();
            track.sector(id, mark, Arrays.copyOfRange(whole, offset, offset + id.size()), gaps);
        }
        return track.build();
    }
}
