package org.trackzero.api.image;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.BitSet;

/**
 * The sector data that a truncated or damaged image file lacks, and for which its disk has only padding. Immutable; any
 * thread may use it.
 */
public final class MissingData {
    /** Nothing is missing. */
    public static final MissingData NONE = new Builder().build();

    private final BitSet sectors;
    private final int partialIndex;
    private final int partialByteCount;

    private MissingData(BitSet sectors, int partialIndex, int partialByteCount) {
        this.sectors = sectors.get(0, sectors.length());
        this.partialIndex = partialIndex;
        this.partialByteCount = partialByteCount;
    }

    private static int toIndex(int cylinder, int side, int sector) {
        return (cylinder * 2 + side) * 256 + sector;
    }

    /** Returns whether any of the first {@code byteCount} bytes of the sector with number {@code sector} is missing. */
    public boolean affects(int cylinder, int side, int sector, int byteCount) {
        int index = toIndex(cylinder, side, sector);
        return sectors.get(index) && (index != partialIndex || byteCount > partialByteCount);
    }

    /** Returns whether nothing is missing. */
    public boolean isEmpty() {
        return sectors.isEmpty();
    }

    /** Returns this without the sector with number {@code sector}. */
    public MissingData without(int cylinder, int side, int sector) {
        MissingData result = new MissingData(sectors, partialIndex, partialByteCount);
        result.sectors.clear(toIndex(cylinder, side, sector));
        return result;
    }

    /** Writes what {@link #read} reads. */
    public void write(DataOutput out) throws IOException {
        byte[] bits = sectors.toByteArray();
        out.writeShort(bits.length);
        out.write(bits);
        out.writeInt(partialIndex);
        out.writeInt(partialByteCount);
    }

    /** Reads what {@link #write} wrote. */
    public static MissingData read(DataInput in) throws IOException {
        byte[] bits = new byte[in.readUnsignedShort()];
        in.readFully(bits);
        return new MissingData(BitSet.valueOf(bits), in.readInt(), in.readInt());
    }

    /** Collects missing sectors, on one thread. */
    public static final class Builder {
        private final BitSet sectors = new BitSet();
        private int partialIndex = -1;
        private int partialByteCount;

        /** Adds {@code count} sectors of a track, numbered from {@code firstSector}. */
        public Builder add(int cylinder, int side, int firstSector, int count) {
            int start = toIndex(cylinder, side, firstSector);
            sectors.set(start, start + count);
            return this;
        }

        /**
         * Adds what a track lacks if the file has only {@code byteCount} bytes from the track's start. That may be
         * negative, or more than the track needs.
         */
        public Builder addTruncated(int cylinder, int side, int firstSector, int count, int sectorSize, int byteCount) {
            int wholeCount = Math.max(0, Math.min(count, byteCount / sectorSize));
            if (wholeCount < count && byteCount > 0) {
                partialIndex = toIndex(cylinder, side, firstSector + wholeCount);
                partialByteCount = byteCount % sectorSize;
            }
            return add(cylinder, side, firstSector + wholeCount, count - wholeCount);
        }

        /** Returns what has been added so far. */
        public MissingData build() {
            return new MissingData(sectors, partialIndex, partialByteCount);
        }
    }
}
