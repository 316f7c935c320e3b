package org.trackzero.formats.table;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.atari.StDisks;
import org.trackzero.formats.common.BootSector;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.plain.PlainImages;
import org.trackzero.formats.plain.SectorMapping;

/**
 * Raw images of PC and MSX disks: as the ST's, but with the PC's standard sizes and, up to 720 KB, its index mark. A
 * few disks with other sectors have the same extensions.
 */
final class PcImage {
    private static final int EXTRA_DENSITY_SIZE = 2_949_120;

    /** The Color Computer and the TI-99 have disks of this size too. Only the PC has the larger sizes. */
    private static final int SIZE_720_KB = 737_280;

    private static final List<Geometry> PC_GEOMETRIES = List.of(
            StDisks.geometry(40, 1, 8),
            StDisks.geometry(40, 1, 9),
            StDisks.geometry(40, 2, 8),
            StDisks.geometry(40, 2, 9),
            StDisks.geometry(80, 2, 8),
            StDisks.geometry(80, 2, 9),
            StDisks.geometry(80, 2, 15),
            StDisks.geometry(80, 2, 18),
            StDisks.geometry(80, 2, 21));

    static final List<Geometry> ALL = Stream.concat(PC_GEOMETRIES.stream(), NonPcDisks.DETECTED_BY_SIZE.stream())
            .toList();

    /** What boot code begins with on an 8086: a short jump, a near one, or CLI. */
    private static final Set<Integer> FIRST_INSTRUCTIONS = Set.of(0xEB, 0xE9, 0xFA);

    private PcImage() {}

    /** MSX-DOS uses the first byte of the FAT, so its boot sector need not give the geometry. */
    private static Optional<Geometry> byMediaByte(ImageBytes image) {
        int media = image.at(BootSector.SECTOR_SIZE);
        if (media < 0xF8
                || !image.has(BootSector.SECTOR_SIZE + 1, "\377\377")
                || BootSector.of(image).possible()) {
            return Optional.empty();
        }
        return Optional.of(StDisks.geometry(media < 0xFC ? 80 : 40, 1 + media % 2, media % 4 < 2 ? 9 : 8))
                .filter(disk -> disk.size() == image.size() && !Cursor.isUniform(image, 0, disk.trackSize()));
    }

    static List<Geometry> nearest(Geometry disk) {
        return NonPcDisks.like(disk).map(List::of).orElseGet(() -> StImage.nearest(disk));
    }

    /** Whether it has boot code, the FAT of an early DOS, or an unused first sector. */
    private static boolean beginsAsPcs(ImageBytes image) {
        int fat = BootSector.SECTOR_SIZE;
        return FIRST_INSTRUCTIONS.contains(image.at(0))
                || image.has(fat - 2, "\125\252")
                || (image.at(fat) >= 0xF8 && image.has(fat + 1, "\377\377"))
                || Cursor.isUniform(image, 0, fat);
    }

    static SectorMapping findMapping(ImageBytes image) {
        if (isExtraDensity(image)) {
            throw new BadInputException("a 2.88 MB PC image, whose data rate of 1 Mbit/s no WD chip supports");
        }
        BootSector boot = BootSector.of(image);
        Optional<Geometry> detected = NonPcDisks.of(image).or(() -> byMediaByte(image));
        if (detected.isPresent()) {
            return SectorMapping.of(detected.get());
        }
        Geometry standard = createPcMapping(image).orElse(null);
        // Tools that format image files may write a hard disk's geometry into the boot sector.
        boolean isFloppyGeometry = boot.sectorsPerTrack() <= 21
                && boot.describes(image)
                && boot.cylinders() <= Pitches.MAX_CYLINDERS_AT_96_TPI;
        if (standard == null || isFloppyGeometry) {
            return StImage.findMapping(image);
        }
        PlainImages.refuseForeign(image, true);
        return boot.possible()
                ? SectorMapping.disputed(
                        standard, "its boot sector contradicts its size (" + boot.describeGeometry() + ")")
                : SectorMapping.of(standard);
    }

    static Disk disk(Geometry geometry, byte[] data) {
        if (geometry.sectorSize() != BootSector.SECTOR_SIZE) {
            return NonPcDisks.layout(geometry).disk(data);
        }
        DiskLayout pc = DiskLayout.named("pc-720").orElseThrow();
        return geometry.sectors() > pc.geometry().sectors()
                ? StDisks.disk(geometry, data)
                : new DiskLayout(pc.name(), geometry, pc.gaps(), 1, 0, true, pc.fill()).disk(data);
    }

    private static Optional<Geometry> createPcMapping(ImageBytes image) {
        return PC_GEOMETRIES.stream()
                .filter(disk -> disk.size() / BootSector.SECTOR_SIZE == image.size() / BootSector.SECTOR_SIZE)
                .findFirst();
    }

    private static boolean hasOwnExtension(ImageBytes image) {
        return List.of("img", "ima", "dsk").contains(image.extension());
    }

    /** Under the extension .dsk or a foreign one, the boot sector must be a PC's or an MSX's. */
    static boolean hasBootSector(ImageBytes image) {
        return BootSector.of(image).describes(image)
                && (List.of("img", "ima").contains(image.extension())
                        || BootSector.isPcs(image)
                        || BootSector.isMsxs(image));
    }

    static boolean hasFat(ImageBytes image) {
        return hasOwnExtension(image) && (byMediaByte(image).isPresent() || NonPcDisks.isMaster512(image));
    }

    /** Such a file is matched so that the error can name the cause. */
    static boolean isExtraDensity(ImageBytes image) {
        return image.size() == EXTRA_DENSITY_SIZE;
    }

    static boolean fitsSharedExtension(ImageBytes image) {
        return image.extension().equals("img")
                || hasBootSector(image)
                || hasFat(image)
                || image.size() == SIZE_720_KB
                || NonPcDisks.of(image).isPresent();
    }

    /** Returns whether only the extension and a size that other disks have too suggest this format. */
    static boolean isGuess(ImageBytes image) {
        if (!hasOwnExtension(image) || BootSector.of(image).possible() || BootSector.isPcs(image)) {
            return false;
        }
        Optional<Geometry> odd = NonPcDisks.of(image);
        if (odd.isPresent()) {
            // One side of IBM's or Intel's double density has the size of two sides of single density.
            return odd.get().equals(NonPcDisks.IBM_3740.resized(77, 2));
        }
        boolean isPc = createPcMapping(image).isPresent()
                && (beginsAsPcs(image) || createPcMapping(image).get().size() > SIZE_720_KB);
        return !isPc && (!image.extension().equals("dsk") || image.size() == SIZE_720_KB);
    }
}
