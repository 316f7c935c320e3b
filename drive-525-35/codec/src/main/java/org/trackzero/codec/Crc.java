package org.trackzero.codec;

/**
 * The CRC of IBM-format fields: polynomial 0x1021, high bit first. A field followed by its own CRC gives 0. Any thread
 * may use it.
 */
public final class Crc {
    /** The value before an FM mark. */
    public static final int PRESET = 0xFFFF;

    /** The value before an MFM mark: {@link #PRESET} after three 0xA1 bytes. */
    public static final int AFTER_SYNCS = 0xCDB4;

    private static final char[] TABLE = new char[256];

    /** The effect of a byte that one, two or three more follow, so that four can be looked up side by side. */
    private static final char[] EARLIER = new char[3 * 256];

    static {
        for (int value = 0; value < TABLE.length; value++) {
            int crc = value << 8;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc & 0x8000) == 0 ? crc << 1 : (crc << 1) ^ 0x1021;
            }
            TABLE[value] = (char) crc;
        }
        for (int i = 0; i < EARLIER.length; i++) {
            EARLIER[i] = (char) update(i < 256 ? TABLE[i] : EARLIER[i - 256], 0);
        }
    }

    private Crc() {}

    /** The CRC after the first {@code count} of some bytes. */
    public static int update(int crc, byte[] bytes, int count) {
        int result = crc;
        int at = 0;
        for (; at + 4 <= count; at += 4) {
            result = EARLIER[512 + (((result >>> 8) ^ bytes[at]) & 0xFF)]
                    ^ EARLIER[256 + ((result ^ bytes[at + 1]) & 0xFF)]
                    ^ EARLIER[bytes[at + 2] & 0xFF]
                    ^ TABLE[bytes[at + 3] & 0xFF];
        }
        for (; at < count; at++) {
            result = update(result, bytes[at]);
        }
        return result;
    }

    /** The CRC after one more byte. */
    public static int update(int crc, int value) {
        return ((crc << 8) & 0xFFFF) ^ TABLE[((crc >>> 8) ^ value) & 0xFF];
    }
}
