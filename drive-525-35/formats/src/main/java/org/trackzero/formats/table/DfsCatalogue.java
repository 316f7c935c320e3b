package org.trackzero.formats.table;

import java.util.stream.IntStream;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.formats.common.Pitches;

/** The Acorn DFS catalogue, in the first two sectors of a side. */
public final class DfsCatalogue {
    static final int SECTORS_ON_TRACK = 10;

    private static final int TITLE_LENGTH = 8;
    private static final int ENTRY_BYTES = 0x105;
    private static final int OPTIONS = 0x106;
    private static final int UNUSED_OPTIONS = 0xC8;
    private static final int COUNT_LOW = 0x107;

    private DfsCatalogue() {}

    /** The sectors on the side that starts at an offset, by its catalogue. */
    static int sectorCount(ImageBytes image, int start) {
        return (image.at(start + OPTIONS) & 3) << 8 | image.at(start + COUNT_LOW);
    }

    /** As {@link #sectorCount}, with the eleventh bit that double density needs. */
    static int longSectorCount(ImageBytes image, int start) {
        return (image.at(start + OPTIONS) & 7) << 8 | image.at(start + COUNT_LOW);
    }

    /** The tracks that a single-density side's catalogue gives, if that is a standard number or a few more; else 0. */
    public static int tracks(ImageBytes image, int start) {
        int count = sectorCount(image, start);
        int tracks = count % SECTORS_ON_TRACK == 0 ? count / SECTORS_ON_TRACK : 0;
        boolean known = (tracks >= 40 && tracks <= Pitches.MAX_CYLINDERS_AT_48_TPI)
                || (tracks >= 80 && tracks <= Pitches.MAX_CYLINDERS_AT_96_TPI);
        return known ? tracks : 0;
    }

    /** Whether a side starts with what can hardly be anything but a catalogue. Many real disks do not. */
    public static boolean isAt(ImageBytes image, int start) {
        return tracks(image, start) > 0
                && longSectorCount(image, start) == sectorCount(image, start)
                && isWellFormed(image, start);
    }

    /** Whether a side starts with a title and a list of files, whatever its size. */
    static boolean isWellFormed(ImageBytes image, int start) {
        return image.at(start + ENTRY_BYTES) % 8 == 0
                && (image.at(start + OPTIONS) & UNUSED_OPTIONS) == 0
                && IntStream.range(start, start + TITLE_LENGTH)
                        .map(image::at)
                        .allMatch(letter -> letter == 0 || letter >= ' ');
    }
}
