package org.trackzero.codec;

import org.trackzero.api.disk.CellPattern;

/** The values of address marks, and the rules by which a WD177x finds them. Any thread may use it. */
public final class Marks {
    public static final int INDEX = 0xFC;
    public static final int ID = 0xFE;
    public static final int DATA = 0xFB;
    public static final int DELETED = 0xF8;

    /** F8 to FF with clock C7, after three zero bits: beebjit found that two are not enough. */
    public static final CellPattern FM_PATTERN = new CellPattern(0x2A_F56A, 0x3F_FFEA);

    /**
     * The minimum number of bytes between an FM ID's CRC and its data mark. The data sheets give none; beebjit found
     * that 13 fail.
     */
    public static final int FM_MIN_GAP = 14;

    /** The maximum number of such bytes. beebjit found that 30 fail. */
    public static final int FM_MAX_GAP = 29;

    /** The maximum in MFM, with the syncs. Disks exist with as few as 26, and no lower limit has been measured. */
    public static final int MFM_MAX_GAP = 42;

    /**
     * In Read Track, a sync that ends sooner after a byte gives none of its own. Real WD1772s' track images in Pasti files
     * agree with their sectors for this number, and for no other.
     */
    public static final int MIN_CELLS_BEFORE_SYNC = 4;

    private Marks() {}
}
