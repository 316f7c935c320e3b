package org.trackzero.formats.table;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.plain.FormatMismatchException;
import org.trackzero.formats.plain.PlainImages;
import org.trackzero.formats.plain.SectorMapping;

/** The disks of the SAM Coupe, the DISCiPLE and the +D. The last two's .img files have their sides in sequence. */
final class MgtDisk {
    private static final Geometry DISK = new Geometry(80, 2, Encoding.MFM, 10, 512, 1);

    /**
     * SimCoupe's 720 KB disk, and the single-sided disks of the +D. They are detected by size under the extension .mgt.
     */
    private static final List<Geometry> OTHER_DISKS =
            List.of(DISK.resized(40, 1), DISK.resized(80, 1), new Geometry(80, 2, Encoding.MFM, 9, 512, 1));

    static final List<Geometry> ALL =
            Stream.concat(Stream.of(DISK), OTHER_DISKS.stream()).toList();

    private static final int ENTRY_SIZE = 256;

    // In an entry, after its type and a name of ten letters. The count has its high byte first.
    private static final int COUNT = 11;
    private static final int START = 13;
    private static final int MAP = 15;
    private static final int MAP_SIZE = 195;

    /** The directory has the tracks before this one, and they are not in a file's map. */
    private static final int FIRST_DATA_TRACK = 4;

    /** Is added to a track's number on side 1. */
    private static final int SIDE_1 = 0x80;

    private MgtDisk() {}

    /** The entries on the first track whose map holds their first sector, and as many as they count. */
    private static IntStream files(ImageBytes image) {
        return IntStream.range(0, DISK.trackSize() / ENTRY_SIZE)
                .map(file -> file * ENTRY_SIZE)
                .filter(entry -> image.at(entry) != 0
                        && isMapped(image, entry, entry + START)
                        && count(image, entry)
                                == IntStream.range(entry + MAP, entry + MAP + MAP_SIZE)
                                        .map(at -> Integer.bitCount(image.at(at)))
                                        .sum());
    }

    private static int count(ImageBytes image, int entry) {
        return image.at(entry + COUNT) << 8 | image.at(entry + COUNT + 1);
    }

    /** Whether the track and sector at an offset are in an entry's map. */
    private static boolean isMapped(ImageBytes image, int entry, int link) {
        int cylinder = image.at(link) % SIDE_1;
        int sector = image.at(link + 1);
        int bit = (image.at(link) / SIDE_1 * DISK.cylinders() + cylinder - FIRST_DATA_TRACK) * DISK.sectors()
                + sector
                - 1;
        return cylinder < DISK.cylinders()
                && sector >= 1
                && sector <= DISK.sectors()
                && bit >= 0
                && (image.at(entry + MAP + bit / 8) >> bit % 8 & 1) != 0;
    }

    /**
     * How many of a file's sectors are in use and linked, if the image has a geometry. Each ends with the next one's
     * address.
     */
    private static int followed(ImageBytes image, int entry, SectorMapping mapping) {
        int link = entry + START;
        int found = 0;
        while (found < count(image, entry) && isMapped(image, entry, link)) {
            int start = mapping.offset(image.at(link) % SIDE_1, image.at(link) / SIDE_1)
                    + (image.at(link + 1) - 1) * DISK.sectorSize();
            link = start + DISK.sectorSize() - 2;
            boolean last = found + 1 == count(image, entry);
            if (last
                    ? Cursor.word(image, link) != 0 || Cursor.isUniform(image, start, link)
                    : !isMapped(image, entry, link)) {
                break;
            }
            found++;
        }
        return found;
    }

    static boolean hasDirectory(ImageBytes image) {
        return image.size() == DISK.size() && files(image).findAny().isPresent();
    }

    static SectorMapping findMapping(ImageBytes image) {
        PlainImages.refuseForeign(image, image.size() == DISK.size());
        if (image.size() < DISK.sectorSize()) {
            throw new FormatMismatchException("it has " + image.size() + " bytes, less than one sector");
        }
        for (Geometry other : OTHER_DISKS) {
            if (other.size() == image.size()) {
                return SectorMapping.of(other);
            }
        }
        SectorMapping alternating =
                SectorMapping.of(PlainImages.requireCapacity(image, PlainImages.withExtraTracks(DISK, image)));
        SectorMapping inSequence = SectorMapping.inSequence(DISK);
        int lead = files(image)
                .map(entry -> followed(image, entry, inSequence) - followed(image, entry, alternating))
                .sum();
        boolean sequential = lead > 0 || (lead == 0 && image.extension().equals("img") && hasDirectory(image));
        return sequential && image.size() == DISK.size() ? inSequence : alternating;
    }

    static List<Geometry> nearest(Geometry disk) {
        return Stream.concat(
                        OTHER_DISKS.stream().filter(disk::equals),
                        Stream.of(DISK.resized(
                                Math.max(80, Math.min(disk.cylinders(), Pitches.MAX_CYLINDERS_AT_96_TPI)), 2)))
                .toList();
    }

    static boolean fitsSharedExtension(ImageBytes image) {
        return image.extension().equals("dsk") ? image.size() == DISK.size() : hasDirectory(image);
    }

    static boolean isGuess(ImageBytes image) {
        return image.extension().equals("dsk") && image.size() == DISK.size() && !hasDirectory(image);
    }
}
