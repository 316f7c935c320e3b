package org.trackzero.formats.table;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.plain.Envelope;
import org.trackzero.formats.plain.SectorMapping;
import org.trackzero.formats.plain.TrackOrder;

/** The three ways in which images of Heath H37 disks state their geometry. A new image gets the H37 trailer. */
final class HeathLabels implements Envelope {
    /** The size of Virtual H89's note, which Virtual Kaypro also writes. */
    static final int NOTE_SIZE = 128;

    private static final int TRAILER_SIZE = 32;
    private static final Pattern TRAILER = Pattern.compile("SPT=(\\d\\d) SSZ=(\\d{4}) TRK=(\\d\\d) SID=(\\d) (M?FM)");

    /** Each number precedes its letter: inches, bytes, sectors, sides, tracks, density, side order. Order 2 is the Kaypro's. */
    private static final Pattern NOTE =
            Pattern.compile("[58]m(\\d{3,4})z(\\d\\d?)p([12])s(\\d\\d)t([01])d([01])i\\d+l0h");

    // The CP/M label: a version byte of 0, the drive type, more parameters, and a checksum.
    private static final int LABEL_OFFSET = 4;
    private static final int LABEL_SIZE = 25;
    private static final int H37_TYPE = 0x60;
    private static final int TWO_SIDES = 1;
    private static final int DOUBLE_DENSITY = 2;
    private static final int EXTENDED_DENSITY = 4;
    private static final int TPI_96 = 8;

    private static Optional<Matcher> matchEnd(ImageBytes image, int size, Pattern pattern) {
        return Optional.of(image)
                .filter(_ -> image.size() % 128 == size % 128 && image.size() > size)
                .map(_ -> pattern.matcher(
                        new String(Cursor.slice(image, image.size() - size, size), StandardCharsets.ISO_8859_1)))
                .filter(Matcher::lookingAt);
    }

    private static int parseGroup(Matcher fields, int group) {
        return Integer.parseInt(fields.group(group));
    }

    static boolean hasTrailer(ImageBytes image) {
        return matchEnd(image, TRAILER_SIZE, TRAILER).isPresent();
    }

    static Geometry readTrailer(ImageBytes image) {
        Matcher fields = matchEnd(image, TRAILER_SIZE, TRAILER).orElseThrow();
        return new Geometry(
                parseGroup(fields, 3),
                parseGroup(fields, 4),
                fields.group(5).equals("FM") ? Encoding.FM : Encoding.MFM,
                parseGroup(fields, 1),
                parseGroup(fields, 2),
                1);
    }

    static boolean hasNote(ImageBytes image) {
        return matchEnd(image, NOTE_SIZE, NOTE).isPresent() && !KayproDisk.hasBootSector(image);
    }

    static SectorMapping readNote(ImageBytes image) {
        Matcher fields = matchEnd(image, NOTE_SIZE, NOTE).orElseThrow();
        return SectorMapping.of(
                new Geometry(
                        parseGroup(fields, 4),
                        parseGroup(fields, 3),
                        parseGroup(fields, 5) == 0 ? Encoding.FM : Encoding.MFM,
                        parseGroup(fields, 2),
                        parseGroup(fields, 1),
                        1),
                parseGroup(fields, 6) == 0 ? TrackOrder.SEQUENTIAL : TrackOrder.ALTERNATING);
    }

    static boolean hasCpmLabel(ImageBytes image) {
        return image.at(LABEL_OFFSET) == 0
                && (image.at(LABEL_OFFSET + 1) & 0xF0) == H37_TYPE
                && (IntStream.range(LABEL_OFFSET, LABEL_OFFSET + LABEL_SIZE)
                                        .map(image::at)
                                        .sum()
                                & 0xFF)
                        == 0xFF;
    }

    static Geometry readCpmLabel(ImageBytes image) {
        int type = image.at(LABEL_OFFSET + 1);
        Geometry track = (type & EXTENDED_DENSITY) != 0
                ? new Geometry(1, 1, Encoding.MFM, 5, 1024, 1)
                : (type & DOUBLE_DENSITY) != 0
                        ? new Geometry(1, 1, Encoding.MFM, 16, 256, 1)
                        : new Geometry(1, 1, Encoding.FM, 10, 256, 1);
        return track.resized((type & TPI_96) == 0 ? 40 : 80, (type & TWO_SIDES) == 0 ? 1 : 2);
    }

    @Override
    public int getTrailerSize(ImageBytes image) {
        return hasTrailer(image) ? TRAILER_SIZE : hasNote(image) ? NOTE_SIZE : 0;
    }

    /** A file with a note or only a label keeps it, so a save of another geometry fails its read-back. */
    @Override
    public byte[] createTrailer(Geometry geometry, byte[] old, boolean isNew) {
        if (!isNew && old.length != TRAILER_SIZE) {
            return old;
        }
        String text = String.format(
                Locale.ROOT,
                "SPT=%02d SSZ=%04d TRK=%02d SID=%d %s",
                geometry.sectors(),
                geometry.sectorSize(),
                geometry.cylinders(),
                geometry.sides(),
                geometry.encoding());
        return ImageBytes.wrap("", old).has(0, text)
                ? old
                : Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), TRAILER_SIZE);
    }
}
