package org.trackzero.formats.atari;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.codec.Marks;
import org.trackzero.codec.SectorId;
import org.trackzero.formats.common.BootSector;
import org.trackzero.formats.common.ListedTrack;

/** The disks of the ST and the PC: MFM sectors of 512 bytes, numbered from 1. Their number determines the density. */
public final class StDisks {
    private static final int MAX_DOUBLE_DENSITY_SECTORS = 11;

    /** Those of a 1.2 MB disk, of a 1.44 MB one, and of the latter with narrower gaps. */
    private static final Set<Integer> IN_HIGH_DENSITY = Set.of(15, 18, 19, 20, 21);

    private StDisks() {}

    public static Geometry geometry(int cylinders, int sides, int sectors) {
        return new Geometry(cylinders, sides, Encoding.MFM, sectors, BootSector.SECTOR_SIZE, 1);
    }

    static boolean isHighDensity(Geometry disk) {
        return disk.sectorSize() == BootSector.SECTOR_SIZE && IN_HIGH_DENSITY.contains(disk.sectors());
    }

    /** As many of the sectors on any disk's track as one of these can hold. */
    public static int nearestSectors(Geometry disk) {
        return isHighDensity(disk) ? disk.sectors() : Math.min(disk.sectors(), MAX_DOUBLE_DENSITY_SECTORS);
    }

    /** Rejects a geometry whose sectors fit on no track. */
    public static Geometry checked(Geometry geometry) {
        return isHighDensity(geometry) ? geometry : DiskLayout.of(geometry).geometry();
    }

    /** Encodes a whole disk's data, which must not be modified afterwards. */
    public static Disk disk(Geometry geometry, byte[] data) {
        if (!isHighDensity(geometry)) {
            return DiskLayout.of(geometry).disk(data);
        }
        return Disk.of(geometry.cylinders(), geometry.sides(), (cylinder, side) -> {
            int start = geometry.offset(cylinder, side, 1);
            byte[] track = Arrays.copyOfRange(data, start, start + geometry.trackSize());
            return ListedTrack.fast(entries(cylinder, side, track)).build();
        });
    }

    /** One track's sectors, from their data in a row. */
    public static List<ListedTrack.Entry> entries(int cylinder, int side, byte[] data) {
        int size = BootSector.SECTOR_SIZE;
        return IntStream.range(0, data.length / size)
                .mapToObj(i -> new ListedTrack.Entry(
                        new SectorId(cylinder, side, i + 1, 2),
                        Encoding.MFM,
                        Marks.DATA,
                        false,
                        size,
                        () -> Arrays.copyOfRange(data, i * size, (i + 1) * size)))
                .toList();
    }
}
