package org.trackzero.formats.atari.pasti;

import java.io.ByteArrayOutputStream;
import org.trackzero.codec.CellCode;
import org.trackzero.codec.Marks;

/**
 * How a WD1772's Read Track cuts MFM cells into bytes. A byte is sixteen cells, unless a sync ends it early. Rows of cells
 * have the latest in bit 0.
 */
final class ReadTrackRules {
    static final int BYTE = CellCode.CELLS_PER_BYTE;

    private ReadTrackRules() {}

    /** A bit for each of the latest 48 cells at which a sync ends. */
    static long syncEnds(long cells) {
        long a1 = -1L >>> BYTE;
        long c2 = a1;
        for (int back = 0; back < BYTE; back++) {
            a1 &= (cells >>> back) ^ ((CellCode.SYNC_A1 >> back & 1) - 1L);
            c2 &= (cells >>> back) ^ ((CellCode.SYNC_C2 >> back & 1) - 1L);
        }
        return a1 | c2;
    }

    /**
     * Whether a sync gives a byte, {@code sinceByte} cells after the last byte and {@code sinceSync} after the last
     * sync.
     */
    static boolean givesByte(int sinceByte, int sinceSync) {
        return sinceByte >= Marks.MIN_CELLS_BEFORE_SYNC && sinceSync >= BYTE;
    }

    /** What Read Track gives for a revolution. */
    static byte[] read(BitRing cells) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int lastSync = -BYTE;
        for (int start = 0; start < cells.length(); ) {
            int count = Math.min(BYTE, cells.length() - start);
            long row = cells.before(start + count, Math.min(2 * BYTE, start + count));
            long syncs = syncEnds(row) & ~(-1L << count);
            if (syncs == 0 && count == BYTE && start + count < cells.length()) {
                // A sync that ends one cell after a whole byte still ends that byte.
                long longer = cells.before(start + count + 1, Math.min(2 * BYTE, start + count + 1));
                if ((syncEnds(longer) & 1) != 0) {
                    count++;
                    row = longer;
                    syncs = 1;
                }
            }
            if (syncs != 0) {
                int after = Long.SIZE - 1 - Long.numberOfLeadingZeros(syncs);
                count -= after;
                if (givesByte(count, start + count - lastSync)) {
                    bytes.write(CellCode.endedBySync((int) (row >>> after) & 0xFFFF, count));
                }
                lastSync = start + count;
            } else if (count == BYTE) {
                bytes.write(CellCode.data((int) row));
            }
            start += count;
        }
        return bytes.toByteArray();
    }
}
