package org.trackzero.formats.table;

import java.util.List;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Geometry;
import org.trackzero.codec.Sector;
import org.trackzero.formats.common.DecodedDisk;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.plain.SectorMapping;

/** The geometry in the first sector of OS-9 and Opus Discovery disks. */
final class BootRecords {
    private static final int OS9_FORMAT = 0x10;
    private static final int OS9_DEVICE_TYPE = 0x42;
    private static final int OS9_COCO_TYPE = 0x20;
    private static final int COCO_SECTOR_COUNT = 18;

    private BootRecords() {}

    private static int getOs9SectorCount(ImageBytes image) {
        return image.at(1) << 8 | image.at(2);
    }

    /** The sector gives the total, and the sectors per track twice. Whole tracks of 18 belong to the JVC format. */
    static boolean isOs9(ImageBytes image) {
        int trackSectors = image.at(3);
        int total = getOs9SectorCount(image);
        boolean isColorComputer = trackSectors == COCO_SECTOR_COUNT && total % COCO_SECTOR_COUNT == 0;
        return image.at(0) == 0
                && trackSectors >= 8
                && trackSectors <= 36
                && image.at(17) == 0
                && image.at(18) == trackSectors
                && total >= 30 * trackSectors
                && total <= 2 * Pitches.MAX_CYLINDERS_AT_96_TPI * trackSectors
                && image.size() % 256 == 0
                && image.size() <= (total + 2 * trackSectors) * 256
                && !isColorComputer;
    }

    /** Outside the Color Computer, sectors are numbered from 0, and a remainder of the total is a first track in FM. */
    static SectorMapping readOs9Mapping(ImageBytes image) {
        int trackSectors = image.at(3);
        int total = getOs9SectorCount(image);
        int sides = 1 + (image.at(OS9_FORMAT) & 1);
        int tracks = (total + trackSectors - 1) / trackSectors;
        int firstSector = (image.at(OS9_DEVICE_TYPE) & OS9_COCO_TYPE) == 0 ? 0 : 1;
        Encoding encoding = (image.at(OS9_FORMAT) & 2) == 0 && trackSectors <= 16 ? Encoding.FM : Encoding.MFM;
        Geometry geometry = new Geometry((tracks + sides - 1) / sides, sides, encoding, trackSectors, 256, firstSector);
        if (total % trackSectors == 0) {
            return SectorMapping.of(geometry);
        }
        Geometry first = new Geometry(1, 1, Encoding.FM, total % trackSectors, 256, firstSector);
        return SectorMapping.of(geometry)
                .withFirstCylinder(List.of(first, geometry).subList(0, sides));
    }

    /** A relative jump precedes the cylinder count, the sector count and the flags, which must give the file's size. */
    static boolean isOpus(ImageBytes image) {
        return image.at(0) == 0x18
                && image.size() > 0
                && image.size() == image.at(2) * image.at(3) * getOpusSides(image) * (128 << (image.at(4) >> 6));
    }

    private static int getOpusSides(ImageBytes image) {
        return (image.at(4) & 0x10) == 0 ? 1 : 2;
    }

    static Geometry readOpusGeometry(ImageBytes image) {
        return new Geometry(image.at(2), getOpusSides(image), Encoding.MFM, image.at(3), 128 << (image.at(4) >> 6), 0);
    }

    /**
     * Returns the geometry for writing {@code disk}, whose first track may have another encoding than {@code geometry}.
     */
    static SectorMapping findOs9Mapping(Geometry geometry, DecodedDisk disk) {
        List<Sector> first = disk.sectors(0, 0);
        return first.isEmpty() || first.getFirst().encoding() == geometry.encoding()
                ? SectorMapping.of(geometry)
                : SectorMapping.of(geometry)
                        .withFirstCylinder(List.of(DecodedDisk.getGeometry(first), geometry)
                                .subList(0, geometry.sides()));
    }
}
