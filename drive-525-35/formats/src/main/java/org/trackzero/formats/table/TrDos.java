package org.trackzero.formats.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.plain.FormatMismatchException;
import org.trackzero.formats.plain.PlainImages;
import org.trackzero.formats.plain.SectorMapping;

/** The layout of TR-DOS's first track: 128 entries of 16 bytes, and then a sector about the disk. */
public final class TrDos {
    public static final Geometry DISK = new Geometry(80, 2, Encoding.MFM, 16, 256, 1);
    public static final int MAX_FILES = 128;
    public static final int ENTRY_SIZE = 16;

    // In an entry, after the name, the type, and two numbers that depend on the type.
    public static final int LENGTH = 13;
    public static final int FIRST_SECTOR = 14;
    public static final int FIRST_TRACK = 15;

    /** The first byte of a deleted file's entry. */
    public static final int DELETED = 1;

    public static final int FREE_SECTOR = 0x8E1;
    public static final int FREE_TRACK = 0x8E2;
    public static final int TYPE = 0x8E3;
    public static final int FILES = 0x8E4;
    public static final int FREE_COUNT = 0x8E5;
    public static final int SECTORS_ON_TRACK = 0x8E7;
    public static final int PASSWORD = 0x8EA;
    public static final int DELETED_FILES = 0x8F4;
    public static final int LABEL = 0x8F5;

    /** The type of 80 cylinders on two sides. The next three are 40 on two, 80 on one and 40 on one. */
    public static final int FIRST_TYPE = 0x16;

    /** TR-DOS counts the tracks of both sides in one byte. */
    public static final int MAX_CYLINDERS = 128;

    private TrDos() {}

    /** The disk that the first track describes, if it has that sector. */
    public static Optional<Geometry> claimed(ImageBytes image) {
        int type = image.at(TYPE) - FIRST_TYPE;
        return type >= 0 && type < 4 && image.at(FREE_SECTOR) < 16 && image.at(SECTORS_ON_TRACK) == 16
                ? Optional.of(DISK.resized(type % 2 == 0 ? 80 : 40, type < 2 ? 2 : 1))
                : Optional.empty();
    }

    static boolean hasCatalogue(ImageBytes image) {
        return claimed(image).isPresent() && image.at(0x800) == 0;
    }

    static SectorMapping findMapping(ImageBytes image) {
        Optional<Geometry> claimed = claimed(image);
        if (claimed.isEmpty()) {
            PlainImages.refuseForeign(image, image.size() == DISK.size());
        }
        if (image.size() < DISK.sectorSize()) {
            throw new FormatMismatchException("it has " + image.size() + " bytes, less than one sector");
        }
        int cylinder = 2 * DISK.trackSize();
        int held = (image.size() + cylinder - DISK.sectorSize()) / cylinder;
        return SectorMapping.of(claimed.map(disk -> PlainImages.withExtraTracks(disk, image))
                .filter(disk -> image.size() < disk.size() + disk.trackSize())
                .orElseGet(() -> PlainImages.requireCapacity(
                        image, DISK.resized(Math.max(80, Math.min(held, MAX_CYLINDERS)), 2))));
    }

    static void checkContents(ImageBytes image, Flaws flaws) {
        int usedSize = (image.at(FREE_TRACK) * DISK.sectors() + image.at(FREE_SECTOR)) * DISK.sectorSize();
        if (claimed(image).isPresent()
                && usedSize - image.size() >= DISK.sectorSize()
                && usedSize <= findMapping(image).size()) {
            flaws.file("it is truncated: its files need " + usedSize + " bytes, and it has " + image.size());
        }
    }

    static List<Geometry> nearest(Geometry disk) {
        return Stream.concat(
                        PlainImages.nearestCylinders(disk.cylinders())
                                .mapToObj(cylinders -> DISK.resized(cylinders, disk.sides())),
                        Stream.of(DISK.resized(Math.max(80, Math.min(disk.cylinders(), MAX_CYLINDERS)), 2)))
                .toList();
    }
}
