package org.trackzero.formats.atari.pasti;

import static org.trackzero.formats.atari.pasti.ReadTrackRules.BYTE;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.trackzero.codec.CellCode;
import org.trackzero.codec.Crc;

/**
 * An ID or data field of an STX sector, as cells. It starts at the end of the first of its three syncs, because Read
 * Track shows the other two whole. The file states the syncs and the steady data bits. The rest are only defaults: the
 * clocks, the fuzzy bits, and a CRC that is known to be wrong.
 */
final class StxField {
    /** The two syncs and the mark. */
    static final int HEAD = 3 * BYTE;

    private static final int SYNCS = 2;

    private final StxSector sector;
    private final boolean isId;

    // Sixteen cells in each entry.
    private final char[] standard;
    private final char[] stated;

    private StxField(StxSector sector, boolean isId, int mark, byte[] contents) {
        this.sector = sector;
        this.isId = isId;
        int crc = Crc.update(Crc.update(Crc.AFTER_SYNCS, mark), contents, contents.length);
        crc = isId ? sector.storedIdCrc().orElse(crc) : sector.badCrc() ? ~crc : crc;
        byte[] bytes = ByteBuffer.allocate(contents.length + 3)
                .put((byte) mark)
                .put(contents)
                .putShort((short) crc)
                .array();
        standard = new char[SYNCS + bytes.length];
        stated = new char[standard.length];
        Arrays.fill(standard, 0, SYNCS, (char) CellCode.SYNC_A1);
        Arrays.fill(stated, 0, SYNCS, (char) 0xFFFF);
        for (int i = 0; i < bytes.length; i++) {
            int steady = i == 0 || isId ? 0xFF : sector.steadyBits(i - 1);
            standard[SYNCS + i] = (char) CellCode.mfm(bytes[i], standard[SYNCS + i - 1] & 1);
            stated[SYNCS + i] = (char) CellCode.fm(steady, 0);
        }
    }

    static StxField id(StxSector sector, int mark) {
        return new StxField(sector, true, mark, sector.id().toBytes());
    }

    static StxField data(StxSector sector, int mark) {
        return new StxField(sector, false, mark, sector.data(0));
    }

    StxSector sector() {
        return sector;
    }

    boolean isId() {
        return isId;
    }

    /** Where fields disagree, a valid one wins: what a damaged sector holds is often only one of its readings. */
    boolean isSound() {
        return isId || !sector.badCrc();
    }

    /** In cells. */
    int length() {
        return standard.length * BYTE;
    }

    /** Sixteen default cells from an offset, the first highest; zeros past the end. */
    int getStandardAt(int offset) {
        return window(standard, offset);
    }

    /** Which of those the file states. */
    int statedAt(int offset) {
        return window(stated, offset);
    }

    /** Which of those lie inside the field. */
    int insideAt(int offset) {
        return 0xFFFF ^ (0xFFFF >>> Math.min(BYTE, length() - offset));
    }

    private static int window(char[] words, int offset) {
        int word = offset / BYTE;
        int both = (words[word] << BYTE) | (word + 1 < words.length ? words[word + 1] : 0);
        return (both << (offset % BYTE)) >>> BYTE;
    }

    /** What Read Track makes of its first bytes after the syncs, where a false sync may garble them. */
    byte[] asReadTrackShows(int count) {
        BitRing cells = new BitRing((SYNCS + count + 1) * BYTE);
        for (int end = BYTE; end <= cells.length(); end += BYTE) {
            cells.put(end, BYTE, getStandardAt(end - BYTE), -1);
        }
        return Arrays.copyOfRange(ReadTrackRules.read(cells), SYNCS, SYNCS + count);
    }
}
