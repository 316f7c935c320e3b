package org.trackzero.formats.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.DataRate;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;

/** The disks in raw images whose sectors are not of 512 bytes. */
final class NonPcDisks {
    static final Geometry IBM_3740 = new Geometry(77, 1, Encoding.FM, 26, 128, 1);

    private static final Geometry IBM_34 = new Geometry(77, 2, Encoding.MFM, 26, 256, 1);
    private static final Geometry PC_98 = new Geometry(77, 2, Encoding.MFM, 8, 1024, 1);
    private static final Geometry MASTER_512 = new Geometry(80, 2, Encoding.MFM, 5, 1024, 1);

    /** The 8 inch disks, which the file's size selects. */
    static final List<Geometry> DETECTED_BY_SIZE = List.of(IBM_3740, IBM_3740.resized(77, 2), IBM_34, PC_98);

    private NonPcDisks() {}

    /** It has a FAT where others have a boot sector. */
    static boolean isMaster512(ImageBytes image) {
        return image.size() == MASTER_512.size() && image.has(0, "\375\377\377");
    }

    static Optional<Geometry> of(ImageBytes image) {
        return isMaster512(image)
                ? Optional.of(MASTER_512)
                : DETECTED_BY_SIZE.stream()
                        .filter(disk -> disk.size() == image.size())
                        .findFirst();
    }

    /** The one of these that has a disk's tracks and is large enough for it. */
    static Optional<Geometry> like(Geometry disk) {
        return Stream.concat(DETECTED_BY_SIZE.stream(), Stream.of(MASTER_512))
                .filter(known ->
                        known.resized(disk.cylinders(), disk.sides()).equals(disk) && known.sides() >= disk.sides())
                .findFirst();
    }

    static DiskLayout layout(Geometry geometry) {
        return Stream.of("ibm-3740", "ibm-34", "master-512")
                .map(name -> DiskLayout.named(name).orElseThrow().resized(geometry.cylinders(), geometry.sides()))
                .filter(layout -> layout.geometry().equals(geometry))
                .findFirst()
                .orElseGet(() -> DiskLayout.of(geometry, DataRate.EIGHT_INCH));
    }
}
