package org.trackzero.filing;

import java.util.BitSet;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.Mismatches;

/** The first two sectors of an ADFS disk: where each free space starts, and how long it is. */
final class AdfsMap {
    static final int SIZE = 2 * Adfs.SECTOR;

    private static final int FIELD = 3;
    private static final int MAX_SPACES = 82;
    private static final int TOTAL = 0xFC;
    private static final int BOOT_OPTION = 0x1FD;
    private static final int END = 0x1FE;
    private static final int CHECKSUM = 0xFF;

    private final byte[] bytes;

    /** It takes the bytes over. */
    AdfsMap(byte[] bytes) {
        this.bytes = bytes;
    }

    /** The map of a disk of {@code total} sectors, of which the first {@code used} are in use. */
    static byte[] empty(int total, int used) {
        AdfsMap map = new AdfsMap(new byte[SIZE]);
        Fields.putNumber(map.bytes, TOTAL, FIELD, total);
        BitSet free = new BitSet();
        free.set(used, total);
        return map.with(free);
    }

    int bootOption() {
        return bytes[BOOT_OPTION] & 3;
    }

    byte[] withBootOption(int option) {
        bytes[BOOT_OPTION] = (byte) option;
        return sealed();
    }

    /** Rejects a map that ADFS would call bad. */
    AdfsMap checked(int reach) {
        int end = bytes[END] & 0xFF;
        for (int sector = 0; sector < 2; sector++) {
            byte stored = bytes[sector * Adfs.SECTOR + CHECKSUM];
            byte computed = checksum(sector * Adfs.SECTOR);
            if (stored != computed) {
                throw Catalogue.damaged("sector " + sector + " of the free space map has a "
                        + Mismatches.describeChecksum(stored, computed, 1));
            }
        }
        if (end % FIELD != 0 || end > MAX_SPACES * FIELD) {
            throw Catalogue.damaged("the free space map has the invalid length " + end + ", expected a multiple of "
                    + FIELD + " up to " + MAX_SPACES * FIELD);
        }
        if (free(reach + 1).get(reach)) {
            throw Catalogue.damaged(
                    "the free space map lists sector " + reach + ", but the disk's last sector is " + (reach - 1));
        }
        return this;
    }

    /** The free sectors below a limit. */
    BitSet free(int limit) {
        BitSet free = new BitSet();
        for (int at = 0; at < Math.min(bytes[END] & 0xFF, MAX_SPACES * FIELD); at += FIELD) {
            int start = Math.min(limit, Fields.number(bytes, at, FIELD));
            free.set(start, Math.min(limit, start + Fields.number(bytes, Adfs.SECTOR + at, FIELD)));
        }
        return free;
    }

    /** The two sectors, with these free. */
    byte[] with(BitSet free) {
        int at = 0;
        for (int start = free.nextSetBit(0); start >= 0; start = free.nextSetBit(free.nextClearBit(start))) {
            if (at == MAX_SPACES * FIELD) {
                throw new BadInputException("the free space map is full: it holds " + MAX_SPACES + " extents");
            }
            Fields.putNumber(bytes, at, FIELD, start);
            Fields.putNumber(bytes, Adfs.SECTOR + at, FIELD, free.nextClearBit(start) - start);
            at += FIELD;
        }
        bytes[END] = (byte) at;
        return sealed();
    }

    private byte[] sealed() {
        bytes[CHECKSUM] = checksum(0);
        bytes[Adfs.SECTOR + CHECKSUM] = checksum(Adfs.SECTOR);
        return bytes.clone();
    }

    /** A 6502's sum from the last byte down, with each carry added to the next. */
    private byte checksum(int start) {
        int sum = 0xFF;
        for (int at = start + CHECKSUM - 1; at >= start; at--) {
            sum = (sum & 0xFF) + (sum >> 8) + (bytes[at] & 0xFF);
        }
        return (byte) sum;
    }
}
