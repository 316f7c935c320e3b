package org.trackzero.codec;

/** The four bytes of an ID field, each 0 to 255. They need not match the sector's physical position. Immutable. */
public record SectorId(int cylinder, int side, int sector, int sizeCode) {
    /** The bytes that a WD controller transfers: only the low two bits of the size code count. */
    public int size() {
        return 128 << (sizeCode & 3);
    }

    /** The field as it is recorded, without mark or CRC. */
    public byte[] toBytes() {
        return new byte[] {(byte) cylinder, (byte) side, (byte) sector, (byte) sizeCode};
    }
}
