package org.trackzero.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.DataRate;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.plain.Envelope;
import org.trackzero.formats.plain.FormatMismatchException;
import org.trackzero.formats.plain.PlainImages;
import org.trackzero.formats.plain.SectorMapping;

/**
 * Jeff Vavasour's images of Color Computer and Dragon disks. What is left when the length is divided by 256 is a
 * header. Most files have none, and then the file system determines the geometry.
 */
final class JvcDisk implements Envelope {
    private static final int SECTORS = 18;
    private static final int SECTOR = 256;
    private static final int TRACK = SECTORS * SECTOR;

    /** What each field is if the header ends before it: sectors, sides, size code, first number, and a flag. */
    private static final List<Integer> DEFAULTS = List.of(SECTORS, 1, 1, 1, 0);

    private static final int RSDOS_FAT = 17 * TRACK + SECTOR;
    private static final int GRANULES = 68;
    private static final int DRAGONDOS_MAPPING = 0xFC;
    private static final int DRAGONDOS_TRACK = 20;

    static Geometry geometry(int cylinders, int sides, int sectors) {
        return new Geometry(cylinders, sides, Encoding.MFM, sectors, SECTOR, 1);
    }

    private static int headerSize(ImageBytes image) {
        return image.size() % SECTOR;
    }

    private static int field(ImageBytes image, int index) {
        return index < headerSize(image) ? image.at(index) : DEFAULTS.get(index);
    }

    private static int cylinderSize(ImageBytes image) {
        return field(image, 0) * field(image, 1) * (128 << (field(image, 2) & 3));
    }

    static boolean hasHeader(ImageBytes image) {
        int body = image.size() - headerSize(image);
        return headerSize(image) > 0
                && headerSize(image) <= DEFAULTS.size()
                && field(image, 1) <= 2
                && field(image, 2) <= 3
                && cylinderSize(image) >= TRACK / 2
                && body % cylinderSize(image) == 0
                && body / cylinderSize(image) >= Pitches.MIN_CYLINDERS
                && body / cylinderSize(image) <= Pitches.MAX_CYLINDERS_AT_96_TPI;
    }

    /** OS-9's first sector counts all the sectors, and gives those on a track twice. Files may end early. */
    static boolean isOs9(ImageBytes image) {
        int held = image.size() / SECTOR;
        int sectors = image.at(3);
        return sectors == SECTORS
                && os9Total(image) % SECTORS == 0
                && image.at(17) == 0
                && image.at(18) == sectors
                && image.size() % SECTOR == 0
                && (os9Total(image) == held || (os9Total(image) > held && os9Total(image) <= 2 * 80 * SECTORS));
    }

    private static int os9Total(ImageBytes image) {
        return image.at(0) << 16 | image.at(1) << 8 | image.at(2);
    }

    /** DragonDOS gives its tracks and the sectors on a cylinder, and then their complements. */
    private static OptionalInt dragonSides(ImageBytes image) {
        return IntStream.of(1, 2)
                .filter(sides -> {
                    int at = DRAGONDOS_TRACK * sides * TRACK + DRAGONDOS_MAPPING;
                    return image.at(at + 1) == sides * SECTORS
                            && (Cursor.word(image, at) ^ Cursor.word(image, at + 2)) == 0xFFFF;
                })
                .findFirst();
    }

    /** Each granule is free, leads to another, or is a file's last. An unused directory is all 0xFF. */
    private static boolean isRsDos(ImageBytes image) {
        int directory = RSDOS_FAT + SECTOR;
        int[] table =
                IntStream.range(RSDOS_FAT, RSDOS_FAT + GRANULES).map(image::at).toArray();
        boolean inUse = IntStream.of(table).anyMatch(granule -> granule >= 0xC0 && granule <= 0xC9);
        return image.size() > directory + 9 * SECTOR
                && image.size() <= Pitches.MAX_CYLINDERS_AT_96_TPI * TRACK
                && IntStream.of(table)
                        .allMatch(granule -> granule == 0xFF || granule < 156 || (granule >= 0xC0 && granule <= 0xC9))
                && (inUse
                        ? image.at(directory + 11) <= 3 || image.at(directory) == 0xFF
                        : table[0] == 0xFF && image.at(0) == 0xFF)
                && image.at(directory + 9 * SECTOR - 32) == 0xFF;
    }

    static SectorMapping findMapping(ImageBytes image) {
        if (!isIdentified(image)) {
            PlainImages.refuseForeign(image, image.size() % TRACK == 0);
        }
        if (field(image, 4) != 0) {
            throw new BadInputException("the JVC header sets the sector attribute flag, which is unsupported");
        }
        if (image.size() < SECTOR || cylinderSize(image) == 0) {
            throw new FormatMismatchException(
                    image.size() < SECTOR
                            ? "it has " + image.size() + " bytes, less than one sector"
                            : "its header gives a cylinder of 0 bytes");
        }
        int sides = headerSize(image) > 0 ? field(image, 1) : sidesWithoutHeader(image);
        int size = 128 << (field(image, 2) & 3);
        int cylinder = sides * field(image, 0) * size;
        int length = Math.max(image.size() - headerSize(image), isOs9(image) ? os9Total(image) * SECTOR : 0);
        int cylinders = Math.max(Pitches.MIN_CYLINDERS, (length + cylinder - 1) / cylinder);
        if (cylinders > Pitches.MAX_CYLINDERS_AT_96_TPI) {
            throw new FormatMismatchException("it has " + cylinders + " cylinders, expected at most "
                    + Pitches.MAX_CYLINDERS_AT_96_TPI + "; it may be a hard-disk image");
        }
        Geometry geometry = new Geometry(cylinders, sides, Encoding.MFM, field(image, 0), size, field(image, 3));
        return SectorMapping.of(PlainImages.requireCapacity(
                image, DiskLayout.of(geometry, DataRate.STANDARD).geometry()));
    }

    private static int sidesWithoutHeader(ImageBytes image) {
        if (!isOs9(image)) {
            return dragonSides(image).orElse(image.size() > Pitches.MAX_CYLINDERS_AT_96_TPI * TRACK ? 2 : 1);
        }

        return 1 + (image.at(16) & 1);
    }

    @Override
    public byte[] createHeader(Geometry geometry, byte[] old, Disk disk) {
        byte[] full = {
            (byte) geometry.sectors(),
            (byte) geometry.sides(),
            (byte) geometry.sizeCode(),
            (byte) geometry.firstSector()
        };
        int needed = full.length;
        while (needed > 0 && full[needed - 1] == DEFAULTS.get(needed - 1).byteValue()) {
            needed--;
        }
        // Many programs support no header, but XRoar and MAME find two sides only from one, or from OS-9's first
        // sector.
        if (old.length == 0
                && geometry.equals(geometry(geometry.cylinders(), 2, SECTORS))
                && isTwoSidedOs9(geometry, disk)) {
            return old;
        }
        byte[] header = Arrays.copyOf(old, Math.max(old.length, needed));
        System.arraycopy(full, 0, header, 0, Math.min(full.length, header.length));
        return header;
    }

    private static boolean isTwoSidedOs9(Geometry geometry, Disk disk) {
        return TrackDecoder.goodSectors(disk.peek(0, 0)).stream()
                .limit(1)
                .map(sector -> ImageBytes.wrap("", Arrays.copyOf(sector.data(), geometry.size())))
                .anyMatch(image -> isOs9(image) && (image.at(16) & 1) == 1);
    }

    static List<Geometry> nearest(Geometry disk) {
        int cylinders = Math.max(Pitches.MIN_CYLINDERS, Math.min(disk.cylinders(), Pitches.MAX_CYLINDERS_AT_96_TPI));
        // The header's length is the remainder of the file size, so the sectors must make whole pages.
        int size = Math.max(SECTOR, disk.sectorSize());
        return List.of(new Geometry(cylinders, disk.sides(), Encoding.MFM, disk.sectors(), size, disk.firstSector()));
    }

    static boolean hasDragonDirectory(ImageBytes image) {
        return headerSize(image) == 0
                && image.size() <= 2 * Pitches.MAX_CYLINDERS_AT_96_TPI * TRACK
                && dragonSides(image).isPresent();
    }

    static boolean hasRsDosDirectory(ImageBytes image) {
        return image.size() % TRACK == 0 && isRsDos(image);
    }

    private static boolean isIdentified(ImageBytes image) {
        return hasHeader(image) || isOs9(image) || hasDragonDirectory(image) || hasRsDosDirectory(image);
    }

    static boolean fitsSharedExtension(ImageBytes image) {
        return image.extension().equals("os9") || isIdentified(image) || isGuess(image);
    }

    static boolean isGuess(ImageBytes image) {
        return image.extension().equals("dsk")
                && (image.size() == 35 * TRACK || image.size() == 40 * TRACK)
                && !isIdentified(image);
    }

    @Override
    public int getHeaderSize(ImageBytes image) {
        return headerSize(image);
    }

    /** A two-sided file with no header stays so, if it still opens with the same geometry. */
    @Override
    public ImageBytes finishUpdate(
            ImageBytes original, ImageBytes updated, Function<ImageBytes, SectorMapping> findMapping) {
        ImageBytes body =
                original.withBytes(Cursor.slice(updated, headerSize(updated), updated.size() - headerSize(updated)));
        boolean staysHeaderless = headerSize(original) == 0
                && findMapping
                        .apply(original)
                        .geometry()
                        .equals(findMapping.apply(updated).geometry())
                && sidesWithoutHeader(body)
                        == findMapping.apply(updated).geometry().sides();
        return staysHeaderless ? body : updated;
    }
}
