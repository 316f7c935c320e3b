package org.trackzero.formats.tandy;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;

/**
 * A DMK file's header, corrected where the records contradict it.
 *
 * @param fmOnce whether an FM byte is stored once; otherwise it is doubled, to take as long as on the disk
 */
record DmkHeader(int cylinders, int sides, int recordSize, boolean fmOnce) {
    static final int SIZE = 16;
    static final int MAX_CYLINDERS = 255;
    static final int LARGEST_RECORD = 0x4000;
    static final int PROTECTED = 0xFF;

    private static final int CYLINDERS = 1;
    private static final int RECORD_SIZE = 2;
    private static final int FLAGS = 4;
    private static final int QUIRKS = 5;
    private static final int ONE_SIDE = 0x10;
    private static final int RX02 = 0x20;
    private static final int FM_STORED_ONCE = 0xC0;

    /** The records that are looked at to judge the whole file: both sides of three cylinders. */
    private static final int SAMPLE = 6;

    private static DmkHeader stated(ImageBytes image) {
        int flags = image.at(FLAGS);
        return new DmkHeader(
                image.at(CYLINDERS),
                (flags & ONE_SIDE) == 0 ? 2 : 1,
                Cursor.word(image, RECORD_SIZE),
                (flags & FM_STORED_ONCE) != 0);
    }

    static boolean isPossible(ImageBytes image) {
        int size = stated(image).recordSize;
        return image.size() >= SIZE
                && (image.at(0) == 0 || image.at(0) == PROTECTED)
                && size > DmkRecord.TABLE_SIZE
                && size <= LARGEST_RECORD
                && image.has(12, "\0\0\0\0");
    }

    /** Whether the header is possible, and either gives the file's size or leads to an ID. */
    static boolean isCertain(ImageBytes image) {
        DmkHeader header = stated(image);
        return isPossible(image)
                && (header.end() == image.size()
                        || (image.has(QUIRKS + 1, "\0".repeat(6))
                                && !header.record(image, 0).ids().isEmpty()));
    }

    /** The header of an image for which one {@link #isPossible}. */
    static DmkHeader of(ImageBytes image, Flaws flaws) {
        DmkHeader stated = stated(image);
        if ((image.at(FLAGS) & RX02) != 0) {
            flaws.warn("it is marked as an RX02 disk, whose double-density sectors no WD chip reads");
        }
        if (image.at(QUIRKS) != 0) {
            flaws.warn(String.format(
                    "its header has cw2dmk's quirks 0x%02X, so its sectors may not read", image.at(QUIRKS)));
        }
        int sides = stated.sidesHeld(image);
        if (sides != stated.sides) {
            flaws.warn("its header gives a side count of " + stated.sides + ", but its tracks have " + sides);
        }
        int records = stated.cylinders * sides;
        while (records < MAX_CYLINDERS * sides && stated.record(image, records).hasSoundId()) {
            records++;
        }
        int cylinders = (records + sides - 1) / sides;
        if (cylinders > stated.cylinders) {
            flaws.warn("its header gives " + stated.cylinders + " cylinders, but it holds " + cylinders
                    + ", which were read");
        }
        boolean fmOnce = stated.sample(image)
                .flatMap(record -> record.fmOnce().stream())
                .findFirst()
                .orElse(stated.fmOnce);
        return new DmkHeader(cylinders, sides, stated.recordSize, fmOnce);
    }

    /** The other number of sides, if both the file's size and the second record's IDs say so. */
    private int sidesHeld(ImageBytes image) {
        int other = 3 - sides;
        boolean sizeFits = new DmkHeader(cylinders, other, recordSize, fmOnce).end() == image.size();
        return sizeFits && record(image, 1).firstCylinder().equals(OptionalInt.of(other == 1 ? 1 : 0)) ? other : sides;
    }

    private Stream<DmkRecord> sample(ImageBytes image) {
        return IntStream.range(0, SAMPLE).mapToObj(number -> record(image, number));
    }

    /** The record with a number. What the file lacks of it is zeros. */
    DmkRecord record(ImageBytes image, int number) {
        return new DmkRecord(image, SIZE + number * recordSize, recordSize, fmOnce);
    }

    /** The revolution, in MFM bytes, that most of the first tracks need. A track with few sectors has it too. */
    int minTurn(ImageBytes image) {
        int[] turns = sample(image)
                .filter(DmkRecord::hasSoundId)
                .mapToInt(record -> new DmkTrack(record, 0).nominalTurn())
                .sorted()
                .toArray();
        return turns.length == 0 ? 0 : turns[turns.length / 2];
    }

    int offset(int cylinder, int side) {
        return SIZE + (cylinder * sides + side) * recordSize;
    }

    int end() {
        return offset(cylinders, 0);
    }

    /** Puts the geometry into a file's header, and leaves its other flags. */
    void writeTo(byte[] file) {
        file[CYLINDERS] = (byte) cylinders;
        file[RECORD_SIZE] = (byte) recordSize;
        file[RECORD_SIZE + 1] = (byte) (recordSize >> 8);
        file[FLAGS] = (byte) ((file[FLAGS] & ~ONE_SIDE) | (sides == 1 ? ONE_SIDE : 0));
    }
}
