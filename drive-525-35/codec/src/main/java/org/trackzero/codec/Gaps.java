package org.trackzero.codec;

import org.trackzero.api.disk.Encoding;
import org.trackzero.api.part.BadInputException;

/**
 * The spacing of a track, in bytes. Gap bytes are 0xFF in FM and 0x4E in MFM, and run on from the last sector to the
 * index. Immutable.
 *
 * @param gap0 before the index mark; 0 for a track with no index mark
 * @param gap1 before the first sector
 * @param idZeros before each ID mark, or its syncs in MFM
 * @param gap2 after each ID field
 * @param dataZeros before each data mark and the index mark, or their syncs in MFM
 * @param gap3 after each data field
 */
public record Gaps(int gap0, int gap1, int idZeros, int gap2, int dataZeros, int gap3) {
    /** No index mark, and the zeros and gap 2 that controllers expect. */
    public static Gaps of(Encoding encoding, int gap1, int gap3) {
        return encoding == Encoding.FM ? new Gaps(0, gap1, 6, 11, 6, gap3) : new Gaps(0, gap1, 12, 22, 12, gap3);
    }

    /** The byte that gaps are made of. */
    public static int filler(Encoding encoding) {
        return encoding == Encoding.FM ? 0xFF : 0x4E;
    }

    /** The bytes from the index to the end of the last gap 3. */
    int length(Geometry geometry) {
        int mark = geometry.encoding() == Encoding.FM ? 1 : 4;
        int idField = idZeros + mark + 4 + 2;
        int dataField = dataZeros + mark + geometry.sectorSize() + 2;
        return (gap0 == 0 ? 0 : gap0 + dataZeros + mark)
                + gap1
                + geometry.sectors() * (idField + gap2 + dataField + gap3);
    }

    /** These gaps, with gap 3, gap 1 and the ID's zeros shrunk in that order until the sectors fit one revolution. */
    Gaps shrunkToFit(Geometry geometry, DataRate rate) {
        Gaps gaps = this;
        while (gaps.length(geometry) > rate.bytesPerTurn(geometry.encoding())) {
            if (gaps.gap3 > 2) {
                gaps = new Gaps(0, gaps.gap1, gaps.idZeros, gap2, dataZeros, gaps.gap3 - 1);
            } else if (gaps.gap1 > 3) {
                gaps = new Gaps(0, gaps.gap1 - 1, gaps.idZeros, gap2, dataZeros, gaps.gap3);
            } else if (gaps.idZeros > 2) {
                gaps = new Gaps(0, gaps.gap1, gaps.idZeros - 1, gap2, dataZeros, gaps.gap3);
            } else {
                throw new BadInputException(geometry.sectors() + " sectors of " + geometry.sectorSize()
                        + " bytes do not fit on a track of " + rate.bytesPerTurn(geometry.encoding())
                        + " bytes, even with minimal gaps");
            }
        }
        return gaps;
    }
}
