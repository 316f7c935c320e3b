package org.trackzero.formats.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Geometry;

/** The disk type at the end of a Cromemco boot sector, such as LGDSDD: large, double-sided, double density. */
final class CromemcoLabel {
    static final List<Geometry> GEOMETRIES = Stream.of(true, false)
            .flatMap(isLarge -> Stream.of(true, false)
                    .flatMap(isMfm -> Stream.of(1, 2).map(sides -> createGeometry(isLarge, sides, isMfm))))
            .toList();

    private static final int OFFSET = 0x78;

    private CromemcoLabel() {}

    private static Geometry createGeometry(boolean isLarge, int sides, boolean isMfm) {
        return isMfm
                ? new Geometry(isLarge ? 77 : 40, sides, Encoding.MFM, isLarge ? 16 : 10, 512, 1)
                : new Geometry(isLarge ? 77 : 40, sides, Encoding.FM, isLarge ? 26 : 18, 128, 1);
    }

    /** CDOS writes LG or SM for the size, and Cromix CL or CS. */
    static boolean isPresent(ImageBytes image) {
        return Stream.of("LG", "SM", "CL", "CS").anyMatch(size -> image.has(OFFSET, size))
                && (image.has(OFFSET + 2, "SS") || image.has(OFFSET + 2, "DS"))
                && (image.has(OFFSET + 4, "SD") || image.has(OFFSET + 4, "DD"));
    }

    /** A boot sector may have been copied from another type of disk, so the size of a whole disk outranks the label. */
    static Geometry readGeometry(ImageBytes image) {
        return GEOMETRIES.stream()
                .filter(disk -> disk.size()
                                - disk.trackSize()
                                + getFirstTrack(disk).orElse(disk).trackSize()
                        == image.size())
                .findFirst()
                .orElseGet(() -> createGeometry(
                        image.has(OFFSET, "LG") || image.has(OFFSET, "CL"),
                        image.has(OFFSET + 2, "DS") ? 2 : 1,
                        image.has(OFFSET + 4, "DD")));
    }

    /** The boot ROM reads only FM. */
    static Optional<Geometry> getFirstTrack(Geometry disk) {
        return Optional.of(createGeometry(disk.sectors() > 10, 1, false)).filter(_ -> disk.encoding() == Encoding.MFM);
    }
}
