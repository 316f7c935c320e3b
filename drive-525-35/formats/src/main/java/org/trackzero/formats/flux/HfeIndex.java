package org.trackzero.formats.flux;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;

/**
 * The header of an HFE file and its table of tracks.
 *
 * @param rate in kbit/s
 * @param table where the table starts
 */
record HfeIndex(List<Extent> cylinders, int sides, int rate, int table) {
    static final int BLOCK = 512;
    static final int CYLINDERS = 9;
    static final int SIDES = 10;
    static final int TABLE = 18;
    static final int WRITE_ALLOWED = 20;
    static final int SINGLE_STEP = 21;

    private static final int HALF = BLOCK / 2;
    private static final int REVISION = 8;
    private static final int RATE = 12;

    /** Where a cylinder's blocks start, and the bytes that each side has in them. */
    record Extent(int start, int length) {
        int offset(int side, int index) {
            return start + index / HALF * BLOCK + side * HALF + index % HALF;
        }

        int blocks() {
            return (length + HALF - 1) / HALF;
        }

        /** One side's bytes, with the earliest cell in the highest bit. What the file lacks has no reversals. */
        byte[] read(ImageBytes image, int side) {
            byte[] bytes = new byte[length];
            for (int i = 0; i < length; i++) {
                bytes[i] = reversed(image.at(offset(side, i)));
            }
            return bytes;
        }

        boolean endsBy(int offset, int sides) {
            return length == 0 || offset(sides - 1, length - 1) < offset;
        }
    }

    /** The file has each byte's earliest cell in its lowest bit. */
    static byte reversed(int value) {
        return (byte) (Integer.reverse(value) >>> 24);
    }

    static HfeIndex of(ImageBytes image, String format, Flaws flaws) {
        Cursor in = new Cursor(image, format, CYLINDERS);
        int count = in.u8();
        int sides = in.u8();
        int rate = in.at(RATE).u16();
        int table = in.at(TABLE).u16() * BLOCK;
        if (sides > 2 || (count > 0 && (sides == 0 || table == 0))) {
            throw in.damaged(
                    sides == 1 || sides == 2
                            ? "its track table has the byte offset 0, which is that of the header"
                            : "invalid side count " + sides + " in its header, expected 1 or 2");
        }
        if (image.at(REVISION) != 0) {
            flaws.warn("it has the format revision " + image.at(REVISION) + ", and was read as revision 0");
        }
        List<Extent> stated = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Cursor entry = in.at(table + i * 4L);
            stated.add(new Extent(entry.u16() * BLOCK, entry.u16() / 2));
        }
        List<Extent> cylinders = IntStream.range(0, count)
                .mapToObj(cylinder -> repaired(stated, cylinder, sides, table, image.size(), flaws))
                .toList();
        int lost = (int) cylinders.stream()
                .filter(extent -> !extent.endsBy(image.size(), sides))
                .count();
        if (lost > 0) {
            flaws.reportTruncation(format, lost * sides, count * sides);
        }
        return new HfeIndex(cylinders, sides, rate == 0 ? 250 : rate, table);
    }

    /** A cylinder's extent, less what belongs to the header or to another cylinder. */
    private static Extent repaired(List<Extent> stated, int cylinder, int sides, int table, int fileSize, Flaws flaws) {
        Extent extent = stated.get(cylinder);
        if (extent.length > 0 && (extent.start == 0 || extent.start == table)) {
            flaws.track(
                    cylinder * 2, "has the invalid byte offset " + extent.start + ", so its cylinder is unformatted");
            return new Extent(0, 0);
        }
        int median = stated.stream().mapToInt(Extent::length).sorted().toArray()[stated.size() / 2];
        OptionalInt next = stated.stream()
                .filter(other -> other.length > 0)
                .mapToInt(Extent::start)
                .filter(start -> start > extent.start)
                .min();
        if (next.isEmpty()
                && extent.length > median
                && !extent.endsBy(fileSize, sides)
                && new Extent(extent.start, median).endsBy(fileSize, sides)) {
            flaws.track(cylinder * 2, "exceeds the file size " + fileSize + ", so its cylinder was truncated");
            return new Extent(extent.start, median);
        }
        if (next.isEmpty() || extent.endsBy(next.getAsInt(), sides)) {
            return extent;
        }
        int capacity = (next.getAsInt() - extent.start) / 2;
        flaws.track(
                cylinder * 2,
                "overlaps the track at byte offset " + next.getAsInt() + ", so its cylinder was truncated");
        return new Extent(extent.start, median > 0 ? Math.min(capacity, median) : capacity);
    }

    /** A cylinder's blocks, if they are in the file and are its alone, so that they can be written over. */
    Optional<Extent> ownBlocks(int cylinder, int fileSize) {
        return cylinders.stream()
                .skip(cylinder)
                .findFirst()
                .filter(extent -> extent.start >= 2 * BLOCK && extent.endsBy(fileSize, sides))
                .filter(extent -> cylinders.stream()
                                .filter(other -> other.length > 0 && other.start == extent.start)
                                .count()
                        <= 1);
    }
}
