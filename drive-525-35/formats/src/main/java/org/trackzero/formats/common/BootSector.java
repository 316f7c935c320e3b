package org.trackzero.formats.common;

import org.trackzero.api.image.ImageBytes;

/** What the first sector of an ST or PC disk claims. Games overwrite it, and formatters copy it from other disks. */
public record BootSector(int totalSectors, int sectorsPerTrack, int sides) {
    public static final int SECTOR_SIZE = 512;

    private static final int MAX_SECTORS_PER_TRACK = 48;

    public static BootSector of(ImageBytes image) {
        return new BootSector(Cursor.word(image, 19), Cursor.word(image, 24), Cursor.word(image, 26));
    }

    /** Whether it starts with an 8086's jump and ends with the PC's signature. */
    public static boolean isPcs(ImageBytes image) {
        return (image.at(0) == 0xEB || image.at(0) == 0xE9) && image.has(SECTOR_SIZE - 2, "\125\252");
    }

    /** Whether it starts as an MSX's does: with a jump that is never taken, and Z80 code at byte 30. */
    public static boolean isMsxs(ImageBytes image) {
        return (image.at(0) == 0xEB || image.at(0) == 0xE9)
                && (image.at(1) == 0xFE || image.has(0x1E, "\320\355") || image.has(0x1E, "\030\020"));
    }

    /** Whether some disk could have this geometry. */
    public boolean possible() {
        return sides >= 1
                && sides <= 2
                && sectorsPerTrack >= 1
                && sectorsPerTrack <= MAX_SECTORS_PER_TRACK
                && totalSectors > 1
                && totalSectors % sectorsPerCylinder() == 0;
    }

    /** Whether it is possible and gives the image's size. */
    public boolean describes(ImageBytes image) {
        return possible() && totalSectors == image.size() / SECTOR_SIZE;
    }

    public int sectorsPerCylinder() {
        return sectorsPerTrack * sides;
    }

    public int cylinders() {
        return totalSectors / sectorsPerCylinder();
    }

    /** Returns what it states, for messages. */
    public String describeGeometry() {
        return "it gives " + totalSectors + " sectors, " + sides + " sides and " + sectorsPerTrack
                + " sectors per track";
    }
}
