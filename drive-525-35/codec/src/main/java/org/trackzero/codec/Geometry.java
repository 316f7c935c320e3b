package org.trackzero.codec;

import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;

/**
 * The dimensions of a disk whose tracks all have the same format. Immutable.
 *
 * @param sectors on each track
 * @param sectorSize in bytes: 128, 256, 512 or 1024
 * @param firstSector the lowest sector number
 */
public record Geometry(int cylinders, int sides, Encoding encoding, int sectors, int sectorSize, int firstSector) {
    public Geometry {
        if (cylinders < 1 || cylinders > Disk.MAX_CYLINDERS || sides < 1 || sides > 2) {
            throw new IllegalArgumentException("invalid geometry of " + cylinders + " cylinders and " + sides
                    + " sides, expected 1 to " + Disk.MAX_CYLINDERS + " cylinders and 1 or 2 sides");
        }
        if (sectors < 1 || firstSector < 0 || sectors > 256 - firstSector) {
            throw new IllegalArgumentException("invalid sector count " + sectors + " or first sector number "
                    + firstSector + ", expected sector numbers from 0 to 255");
        }
        if (Integer.bitCount(sectorSize) != 1 || sectorSize < 128 || sectorSize > 1024) {
            throw new IllegalArgumentException(
                    "invalid sector size " + sectorSize + ", expected 128, 256, 512 or 1024");
        }
    }

    /** The same tracks on a disk of another size. */
    public Geometry resized(int newCylinders, int newSides) {
        return new Geometry(newCylinders, newSides, encoding, sectors, sectorSize, firstSector);
    }

    /** The sector size as an ID gives it: 0 for 128 bytes, up to 3 for 1024. */
    public int sizeCode() {
        return Integer.numberOfTrailingZeros(sectorSize / 128);
    }

    /** The data bytes on one track. */
    public int trackSize() {
        return sectors * sectorSize;
    }

    /** The data bytes on the disk. */
    public int size() {
        return cylinders * sides * trackSize();
    }

    /** Where a sector's data starts when they are all in a row, by cylinder, then side, then number. */
    public int offset(int cylinder, int side, int sector) {
        return (cylinder * sides + side) * trackSize() + (sector - firstSector) * sectorSize;
    }

    @Override
    public String toString() {
        return cylinders + " x " + sides + " x " + sectors + " x " + sectorSize + " " + encoding;
    }
}
