package org.trackzero.formats.table;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.DataRate;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.codec.Sector;
import org.trackzero.formats.common.DecodedDisk;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.plain.Envelope;
import org.trackzero.formats.plain.FormatMismatchException;
import org.trackzero.formats.plain.PlainImages;
import org.trackzero.formats.plain.SectorMapping;

/**
 * FLEX disks, bare or after Flexemu's header. FLEX has no side numbers: sector numbers continue across the sides, and a
 * cylinder's sector count determines the density. Track 0 is in FM on real disks; a file that stores it at full length
 * has it like the others.
 */
final class FlexDisk implements Envelope {
    private static final int SECTOR = 256;

    // The system information record, which is the third sector.
    private static final int RECORD = 0x200;
    private static final int MONTH = RECORD + 0x23;
    private static final int LAST_TRACK = RECORD + 0x26;
    private static final int LAST_SECTOR = RECORD + 0x27;

    private static final String SIGNATURE = "3\232\\H";
    private static final int HEADER_SIZE = 16;
    private static final int PROTECTED = 4;

    /** The header has the sides and the sectors per side of track 0, the same for the other tracks, and the track count. */
    private static final int HEADER_GEOMETRY = 6;

    /** The sectors on one side: FM on 5.25 and 8 inch disks, and then MFM on those and on high-density ones. */
    private static final List<Integer> ON_A_SIDE = List.of(10, 15, 16, 17, 18, 26, 36);

    private static final int MAX_FM_SECTORS = 15;

    static Geometry geometry(int cylinders, int sides, int sectors) {
        return new Geometry(
                cylinders, sides, sectors <= MAX_FM_SECTORS ? Encoding.FM : Encoding.MFM, sectors, SECTOR, 1);
    }

    private static int headerSize(ImageBytes image) {
        return image.has(0, SIGNATURE) ? HEADER_SIZE : 0;
    }

    /**
     * The number of bytes by which the file is shorter than its system record gives; empty if it has no consistent
     * record.
     */
    private static OptionalInt findMissingBytes(ImageBytes image) {
        int start = headerSize(image);
        int cylinder = image.at(start + LAST_SECTOR) * SECTOR;
        int findMissingBytes = start + (image.at(start + LAST_TRACK) + 1) * cylinder - image.size();
        boolean fits = image.has(start + RECORD, "\0".repeat(16))
                && image.at(start + MONTH) <= 12
                && image.at(start + LAST_TRACK) + 1 >= Pitches.MIN_CYLINDERS - 1
                && findMissingBytes % SECTOR == 0
                && findMissingBytes >= 0
                && findMissingBytes < cylinder;
        return fits ? OptionalInt.of(findMissingBytes) : OptionalInt.empty();
    }

    static SectorMapping findMapping(ImageBytes image) {
        Optional<SectorMapping> stated = readHeaderMapping(image);
        if (stated.isPresent()) {
            return stated.get();
        }
        int start = headerSize(image);
        if (findMissingBytes(image).isEmpty()) {
            PlainImages.refuseForeign(image, false);
            throw new FormatMismatchException(
                    "it has no system record that gives its size; if you know its geometry, add @CYLINDERSxSIDESxSECTORS to the name");
        }
        int cylinders = image.at(start + LAST_TRACK) + 1;
        int sectors = image.at(start + LAST_SECTOR);
        int sides = sectors % 2 == 0 && ON_A_SIDE.contains(sectors / 2) ? 2 : 1;
        if (!ON_A_SIDE.contains(sectors / sides) || cylinders > Pitches.MAX_CYLINDERS_AT_96_TPI) {
            throw new BadInputException("unsupported FLEX geometry of " + cylinders + " tracks of " + sectors
                    + " sectors, expected up to " + Pitches.MAX_CYLINDERS_AT_96_TPI + " tracks with one of " + ON_A_SIDE
                    + " sectors on each side");
        }
        Geometry geometry = geometry(cylinders, sides, sectors / sides);
        int firstCount = sectors - findMissingBytes(image).orElse(0) / SECTOR;
        if (firstCount == sectors) {
            return SectorMapping.of(geometry);
        }
        if (geometry.encoding() == Encoding.FM || firstCount % sides != 0 || firstCount / sides > MAX_FM_SECTORS) {
            throw new BadInputException("the FLEX image is truncated: it has " + image.size() + " bytes, expected "
                    + (image.size() + (sectors - firstCount) * SECTOR));
        }
        return SectorMapping.of(geometry)
                .withFirstCylinder(Collections.nCopies(sides, geometry(1, 1, firstCount / sides)));
    }

    /** Returns the geometry in Flexemu's header, if it is that of a floppy disk and gives the file's size. */
    private static Optional<SectorMapping> readHeaderMapping(ImageBytes image) {
        int firstSides = image.at(HEADER_GEOMETRY);
        int firstSectors = image.at(HEADER_GEOMETRY + 1);
        int sides = image.at(HEADER_GEOMETRY + 2);
        int sectors = image.at(HEADER_GEOMETRY + 3);
        int cylinders = image.at(HEADER_GEOMETRY + 4);
        if (!image.has(0, SIGNATURE)
                || firstSides < 1
                || firstSides > sides
                || sides > 2
                || cylinders < 1
                || !ON_A_SIDE.containsAll(List.of(firstSectors, sectors))) {
            return Optional.empty();
        }
        return Optional.of(SectorMapping.of(geometry(cylinders, sides, sectors))
                        .withFirstCylinder(Collections.nCopies(firstSides, geometry(1, 1, firstSectors))))
                .filter(mapping -> HEADER_SIZE + mapping.size() == image.size());
    }

    static SectorMapping arrange(Geometry geometry, DecodedDisk disk) {
        List<Sector> first = disk.sectors(0, 0);
        if (first.isEmpty() || first.size() > MAX_FM_SECTORS || first.getFirst().encoding() == Encoding.MFM) {
            return SectorMapping.of(geometry);
        }
        int firstSides = geometry.sides() == 2 && (disk.holdsAnything(0, 1) || !disk.holdsAnything(1, 1)) ? 2 : 1;
        int firstSectors = geometry.encoding() == Encoding.FM ? geometry.sectors() : first.size();
        return SectorMapping.of(geometry)
                .withFirstCylinder(Collections.nCopies(firstSides, geometry(1, 1, firstSectors)));
    }

    /** Flexemu takes the geometry from the header, so that follows a reformat. */
    @Override
    public byte[] createHeader(Geometry geometry, byte[] old, Disk disk) {
        if (old.length == HEADER_SIZE) {
            SectorMapping mapping = arrange(geometry, new DecodedDisk(disk));
            List<Geometry> first = mapping.firstCylinder().isEmpty()
                    ? Collections.nCopies(geometry.sides(), geometry)
                    : mapping.firstCylinder();
            boolean isStale =
                    old[HEADER_GEOMETRY + 2] * old[HEADER_GEOMETRY + 3] != geometry.sides() * geometry.sectors()
                            || old[HEADER_GEOMETRY] * old[HEADER_GEOMETRY + 1]
                                    != first.size() * first.getFirst().sectors()
                            || old[HEADER_GEOMETRY + 4] != geometry.cylinders();
            if (isStale) {
                ByteBuffer.wrap(old).put(HEADER_GEOMETRY, new byte[] {
                    (byte) first.size(),
                    (byte) first.getFirst().sectors(),
                    (byte) geometry.sides(),
                    (byte) geometry.sectors(),
                    (byte) geometry.cylinders()
                });
            }
        }
        return old;
    }

    static DiskLayout layout(Geometry geometry) {
        DataRate rate = switch (geometry.sectors()) {
            case 15, 26 -> DataRate.EIGHT_INCH;
            case 36 -> DataRate.HIGH_DENSITY;
            default -> DataRate.STANDARD;
        };
        return DiskLayout.of(geometry, rate).numberedAcrossSides();
    }

    static List<Geometry> nearest(Geometry disk) {
        return List.of(geometry(
                Math.min(disk.cylinders(), Pitches.MAX_CYLINDERS_AT_96_TPI),
                disk.sides(),
                Math.min(disk.sectors(), 36)));
    }

    static boolean hasHeader(ImageBytes image) {
        return image.has(0, SIGNATURE);
    }

    static boolean hasSystemRecord(ImageBytes image) {
        return findMissingBytes(image).isPresent();
    }

    @Override
    public int getHeaderSize(ImageBytes image) {
        return headerSize(image);
    }

    @Override
    public boolean isWriteProtected(ImageBytes image) {
        return hasHeader(image) && image.at(PROTECTED) != 0;
    }
}
