package org.trackzero.formats.table;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.plain.Envelope;

/** The volume information block in sector 0 of a TI-99 disk, and the map of bad sectors that may follow the data. */
final class Ti99Volume implements Envelope {
    /** The most common come first. */
    static final List<Geometry> GEOMETRIES = IntStream.of(40, 80, 35)
            .boxed()
            .flatMap(cylinders -> IntStream.of(9, 18, 16, 36)
                    .boxed()
                    .flatMap(sectors -> IntStream.of(2, 1)
                            .mapToObj(sides -> new Geometry(
                                    cylinders, sides, sectors == 9 ? Encoding.FM : Encoding.MFM, sectors, 256, 0))))
            .toList();

    private static final int BAD_SECTOR_MAP_SIZE = 768;

    static boolean isPresent(ImageBytes image) {
        return image.has(13, "DSK") && !listGeometries(image).isEmpty();
    }

    /** The file's size selects the geometries, because tools leave stale counts in the block, unless the file is short. */
    private static List<Geometry> listGeometries(ImageBytes image) {
        int statedSize = (image.at(10) << 8 | image.at(11)) * 256;
        List<Geometry> bySize = GEOMETRIES.stream()
                .filter(disk -> disk.size() == image.size() || disk.size() + BAD_SECTOR_MAP_SIZE == image.size())
                .toList();
        List<Geometry> stated = GEOMETRIES.stream()
                .filter(disk -> disk.size() == statedSize && statedSize + 256 > image.size())
                .toList();
        return stated.isEmpty() ? bySize : stated;
    }

    /** Early formatters leave the track and side counts as 0, so the geometry that matches the most fields is used. */
    static Geometry readGeometry(ImageBytes image) {
        return Collections.max(
                listGeometries(image),
                Comparator.comparingInt(disk -> (disk.sectors() == image.at(12) ? 1 : 0)
                        + (disk.cylinders() == image.at(17) ? 1 : 0)
                        + (disk.sides() == image.at(18) ? 1 : 0)
                        + (image.at(19) > 0 && (disk.encoding() == Encoding.FM) == (image.at(19) == 1) ? 1 : 0)));
    }

    @Override
    public int getTrailerSize(ImageBytes image) {
        return GEOMETRIES.stream().anyMatch(disk -> disk.size() + BAD_SECTOR_MAP_SIZE == image.size())
                ? BAD_SECTOR_MAP_SIZE
                : 0;
    }
}
