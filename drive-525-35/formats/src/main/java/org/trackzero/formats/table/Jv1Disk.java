package org.trackzero.formats.table;

import java.util.List;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.codec.Marks;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.plain.FormatMismatchException;
import org.trackzero.formats.plain.PlainImages;
import org.trackzero.formats.plain.SectorMapping;

/** TRS-80 single density on one side. The directory's track has a data mark of its own, which the file implies. */
final class Jv1Disk {
    static final int DIRECTORY_TRACK = 17;
    private static final int DIRECTORY_MARK = 0xFA;
    private static final int SECTORS = 10;
    private static final int TRACK_SIZE = 2_560;
    private static final int MAX_CYLINDERS = 100;

    private Jv1Disk() {}

    /** How the boot sector of every Model I system begins. */
    private static boolean boots(ImageBytes image) {
        return image.has(0, "\000\376");
    }

    /** The directory's second sector begins with the hash codes of BOOT/SYS and DIR/SYS. */
    private static boolean hasDirectory(ImageBytes image) {
        return image.has(DIRECTORY_TRACK * TRACK_SIZE + 256, "\242\304");
    }

    private static boolean hasWholeTracks(ImageBytes image) {
        return image.size() % TRACK_SIZE == 0 && image.size() > 0 && image.size() <= MAX_CYLINDERS * TRACK_SIZE;
    }

    static Geometry geometry(int cylinders, int sides, int sectors) {
        return new Geometry(cylinders, sides, Encoding.FM, sectors, 256, 0);
    }

    static SectorMapping findMapping(ImageBytes image) {
        if (!boots(image)) {
            PlainImages.refuseForeign(image, hasWholeTracks(image));
        }
        int cylinders = image.size() / TRACK_SIZE + (image.size() % TRACK_SIZE >= 256 ? 1 : 0);
        if (cylinders == 0 || cylinders > MAX_CYLINDERS) {
            throw new FormatMismatchException(
                    "its " + image.size() + " bytes are not 1 to " + MAX_CYLINDERS + " tracks of " + TRACK_SIZE);
        }
        return SectorMapping.of(geometry(Math.max(Pitches.MIN_CYLINDERS, cylinders), 1, SECTORS));
    }

    static Disk disk(Geometry geometry, byte[] data, ImageBytes image) {
        DiskLayout standard = DiskLayout.named("trs80-fm").orElseThrow();
        DiskLayout layout = geometry.sectors() == SECTORS
                ? standard.resized(geometry.cylinders(), geometry.sides())
                : DiskLayout.of(geometry);
        // As in xtrs: a chip that takes 0xFA for plain data is shown the mark that it would write there itself.
        int mark = image.twoMarkChip() ? Marks.DELETED : DIRECTORY_MARK;
        return layout.disk(data, cylinder -> cylinder == DIRECTORY_TRACK ? mark : Marks.DATA);
    }

    static List<Geometry> nearest(Geometry disk) {
        return List.of(
                geometry(Math.max(Pitches.MIN_CYLINDERS, Math.min(disk.cylinders(), MAX_CYLINDERS)), 1, SECTORS));
    }

    /** Each of the two tests is of two bytes, which other data may have by chance. */
    static boolean isLikely(ImageBytes image) {
        return hasWholeTracks(image) && (boots(image) || hasDirectory(image));
    }

    static boolean isCertain(ImageBytes image) {
        return hasWholeTracks(image) && boots(image) && hasDirectory(image);
    }

    static boolean fitsSharedExtension(ImageBytes image) {
        return hasWholeTracks(image) || boots(image) || image.shape().isPresent();
    }

    static boolean isGuess(ImageBytes image) {
        boolean isBlank = image.size() == Pitches.MIN_CYLINDERS * TRACK_SIZE && Cursor.isUniform(image, 0, TRACK_SIZE);
        return image.extension().equals("dsk") && hasWholeTracks(image) && !isLikely(image) && !isBlank;
    }
}
