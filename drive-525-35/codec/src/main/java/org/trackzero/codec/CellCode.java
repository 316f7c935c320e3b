package org.trackzero.codec;

/**
 * Converts a byte to sixteen cells and back. Each bit is a clock cell and then a data cell, highest bit first. Any
 * thread may use it.
 */
public final class CellCode {
    /** In either encoding. */
    public static final int CELLS_PER_BYTE = 16;

    /** MFM 0xA1 with a missing clock, which comes before ID and data marks. */
    public static final int SYNC_A1 = 0x4489;

    /** MFM 0xC2 with a missing clock, which comes before the index mark. */
    public static final int SYNC_C2 = 0x5224;

    /** The FM clock bits of ordinary bytes. */
    public static final int PLAIN_CLOCK = 0xFF;

    /** The FM clock bits of ID and data marks. */
    public static final int MARK_CLOCK = 0xC7;

    /** The FM clock bits of the index mark. */
    public static final int INDEX_CLOCK = 0xD7;

    private static final long CLOCK_CELLS = 0xAAAA_AAAA_AAAA_AAAAL;

    private CellCode() {}

    /** The FM cells of a byte, with clock bits such as {@link #PLAIN_CLOCK}. */
    public static int fm(int value, int clock) {
        return (int) ((spread(clock & 0xFF) << 1) | spread(value & 0xFF));
    }

    /**
     * The MFM cells of a byte.
     *
     * @param previous the cells before it, of which only the last counts
     */
    public static int mfm(int value, int previous) {
        return (int) (encodeFourMfm(value << 24, previous) >>> 48);
    }

    /** The 64 MFM cells of four bytes, the earliest highest. {@code previous} is the data bit before them. */
    public static long encodeFourMfm(int bytes, int previous) {
        long data = spread(bytes);
        long besideData = (data << 1) | (data >>> 1) | ((long) previous << 63);
        return data | (~besideData & CLOCK_CELLS);
    }

    /** The 64 FM cells of four bytes with ordinary clocks, the earliest highest. */
    public static long encodeFourFm(int bytes) {
        return spread(bytes) | CLOCK_CELLS;
    }

    /** The data bits of the low sixteen cells, in either encoding. */
    public static int data(int cells) {
        int bits = cells & 0x5555;
        bits = (bits | (bits >>> 1)) & 0x3333;
        bits = (bits | (bits >>> 2)) & 0x0F0F;
        return (bits | (bits >>> 4)) & 0xFF;
    }

    /** The data bits of 64 cells: four bytes, the earliest highest. */
    public static int dataOfFour(long cells) {
        long bits = cells & 0x5555_5555_5555_5555L;
        bits = (bits | (bits >>> 1)) & 0x3333_3333_3333_3333L;
        bits = (bits | (bits >>> 2)) & 0x0F0F_0F0F_0F0F_0F0FL;
        bits = (bits | (bits >>> 4)) & 0x00FF_00FF_00FF_00FFL;
        bits = (bits | (bits >>> 8)) & 0x0000_FFFF_0000_FFFFL;
        return (int) (bits | (bits >>> 16));
    }

    /**
     * The byte that Read Track gives when an MFM sync ends it early. The sync's last cell is its last bit.
     *
     * @param recent the latest cells, the last in bit 0
     * @param cells how many have passed since the byte before, at least {@link Marks#MIN_CELLS_BEFORE_SYNC}
     */
    public static int endedBySync(int recent, int cells) {
        return (data(recent >>> (cells % 2)) & 0xFE) | (recent & 1);
    }

    private static long spread(int value) {
        long bits = value & 0xFFFF_FFFFL;
        bits = (bits | (bits << 16)) & 0x0000_FFFF_0000_FFFFL;
        bits = (bits | (bits << 8)) & 0x00FF_00FF_00FF_00FFL;
        bits = (bits | (bits << 4)) & 0x0F0F_0F0F_0F0F_0F0FL;
        bits = (bits | (bits << 2)) & 0x3333_3333_3333_3333L;
        return (bits | (bits << 1)) & 0x5555_5555_5555_5555L;
    }
}
