package com.example.i8271;

/** What the chip writes at each byte of a data field or of a whole track: a plain value, or one of these. */
final class Recording {
    static final int FROM_HOST = -1;
    static final int CRC = -2;
    static final int ID_MARK = -3;
    static final int DATA_MARK = -4;
    static final int INDEX_MARK = -5;

    /** The field is over. */
    static final int END = -6;

    private static final int GAP = 0xFF;
    private static final int FILL = 0xE5;
    private static final int ZEROS = 6;
    private static final int ID_BYTES = 4;

    /** Between an ID's CRC and the zeros before its data. */
    static final int GAP_2 = 11;

    private Recording() {}

    /** For Write Data, which ends with one gap byte. */
    static int dataField(int index, int size) {
        if (index < fieldLength(size)) {
            return field(index, DATA_MARK, size, FROM_HOST);
        }
        return index == fieldLength(size) ? GAP : END;
    }

    /** For Format, which goes on until the index. A gap 5 of 0 leaves out the index mark. */
    static int track(int index, int gap5, int gap1, int gap3, int sectors, int size) {
        int indexMark = gap5 == 0 ? -1 : gap5 + ZEROS;
        if (index <= indexMark) {
            return index < gap5 ? GAP : index < indexMark ? 0 : INDEX_MARK;
        }
        int sinceGap1 = index - (indexMark + 1) - gap1;
        int dataStart = fieldLength(ID_BYTES) + GAP_2;
        int sectorLength = dataStart + fieldLength(size) + gap3;
        if (sinceGap1 < 0 || sinceGap1 / sectorLength >= sectors) {
            return GAP;
        }
        int inSector = sinceGap1 % sectorLength;
        return inSector < dataStart
                ? field(inSector, ID_MARK, ID_BYTES, FROM_HOST)
                : field(inSector - dataStart, DATA_MARK, size, FILL);
    }

    private static int fieldLength(int size) {
        return ZEROS + 1 + size + 2;
    }

    private static int field(int index, int mark, int size, int contents) {
        if (index <= ZEROS) {
            return index < ZEROS ? 0 : mark;
        }
        if (index <= ZEROS + size) {
            return contents;
        }
        return index < fieldLength(size) ? CRC : GAP;
    }
}
