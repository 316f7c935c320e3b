package org.trackzero.formats.pc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.Marks;
import org.trackzero.codec.SectorId;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.ListedTrack;

/**
 * One track's record in an ImageDisk file, from {@code start} up to {@code end}.
 *
 * @param trackIndex twice the cylinder plus the side
 * @param sectors those before any flaw
 * @param flaw why the record could not be read to its end, which is then unknown
 */
record ImdRecord(int start, int end, int trackIndex, ListedTrack sectors, Optional<String> flaw) {
    static final int FIRST_MFM_MODE = 3;
    static final int LAST_MODE = 5;
    static final int HAS_CYLINDERS = 0x80;
    static final int HAS_SIDES = 0x40;

    // The bits of a sector's type less one.
    static final int FILLED = 1;
    static final int DELETED = 2;
    static final int BAD = 4;

    private static final int HAS_SIZES = 0xFF;
    private static final int LARGEST_CODE = 6;

    /** Whether the bytes at an offset could be a record's mode, cylinder, head, count and size. */
    static boolean startsAt(ImageBytes image, int at) {
        int code = image.at(at + 4);
        return at < image.size()
                && image.at(at) <= LAST_MODE
                && (image.at(at + 2) & ~(HAS_CYLINDERS | HAS_SIDES)) <= 1
                && (image.at(at + 3) == 0 || code <= LARGEST_CODE || code == HAS_SIZES);
    }

    static int getTrackIndexAt(ImageBytes image, int at) {
        return image.at(at + 1) * 2 + (image.at(at + 2) & 1);
    }

    static int countAt(ImageBytes image, int at) {
        return image.at(at + 3);
    }

    /** Reads what {@link #startsAt} an offset. */
    static ImdRecord read(ImageBytes image, int start) {
        Cursor in = new Cursor(image, "IMD", start);
        List<ListedTrack.Entry> entries = new ArrayList<>();
        Optional<String> flaw;
        try {
            flaw = readSectors(in, entries);
        } catch (BadInputException fileEnds) {
            flaw = Optional.of("is truncated");
        }
        // 300 kbit/s is an ordinary disk in a drive that rotates at 360 rpm.
        ListedTrack sectors =
                image.at(start) % FIRST_MFM_MODE == 0 ? ListedTrack.fast(entries) : ListedTrack.standard(entries);
        return new ImdRecord(
                start,
                in.position(),
                getTrackIndexAt(image, start),
                sectors,
                flaw.map(why ->
                        why + "; " + entries.size() + " of its " + countAt(image, start) + " sectors were read"));
    }

    ImdRecord endingAt(int offset) {
        return new ImdRecord(start, offset, trackIndex, sectors, flaw);
    }

    private static Optional<String> readSectors(Cursor in, List<ListedTrack.Entry> entries) {
        Encoding encoding = in.u8() < FIRST_MFM_MODE ? Encoding.FM : Encoding.MFM;
        int cylinder = in.u8();
        int head = in.u8();
        int count = in.u8();
        int code = in.u8();
        Cursor numbers = in.take(count);
        Cursor cylinders = in.take((head & HAS_CYLINDERS) == 0 ? 0 : count);
        Cursor sides = in.take((head & HAS_SIDES) == 0 ? 0 : count);
        Cursor sizes = in.take(code == HAS_SIZES ? 2L * count : 0);
        for (int i = 0; i < count; i++) {
            int size = code == HAS_SIZES ? sizes.u16() : 128 << code;
            if (Integer.bitCount(size) != 1 || size < 128) {
                return Optional.of("has the invalid sector size " + size + ", expected a power of two from 128");
            }
            SectorId id = new SectorId(
                    cylinders.remaining() > 0 ? cylinders.u8() : cylinder,
                    sides.remaining() > 0 ? sides.u8() : head & 1,
                    numbers.u8(),
                    Integer.numberOfTrailingZeros(size / 128));
            int type = in.u8() - 1;
            if (type > (FILLED | DELETED | BAD)) {
                return Optional.of("has the invalid sector type " + (type + 1) + ", expected 0 to 8");
            }
            entries.add(sector(in, id, encoding, size, type));
        }
        return Optional.empty();
    }

    private static ListedTrack.Entry sector(Cursor in, SectorId id, Encoding encoding, int size, int type) {
        if (type < 0) {
            return new ListedTrack.Entry(id, encoding, 0, false, size, () -> new byte[0]);
        }
        byte[] stored = in.bytes((type & FILLED) == 0 ? size : 1);
        int mark = (type & DELETED) == 0 ? Marks.DATA : Marks.DELETED;
        return new ListedTrack.Entry(id, encoding, mark, (type & BAD) != 0, size, () -> {
            byte[] data = Arrays.copyOf(stored, size);
            Arrays.fill(data, stored.length, size, stored[0]);
            return data;
        });
    }
}
