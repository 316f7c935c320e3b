package org.trackzero.formats.plain;

import java.util.stream.IntStream;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.DataRate;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.common.ForeignFiles;
import org.trackzero.formats.common.Pitches;

/** Rules for the sizes and layouts of plain sector images. */
public final class PlainImages {
    /** The maximum number of bytes after the last sector that count as a tool's padding or comment. */
    public static final int MAX_TRAILING_BYTES = 16_384;

    private PlainImages() {}

    /** Returns a layout at the lowest data rate whose tracks hold the sectors. */
    public static DiskLayout createLayout(Geometry geometry) {
        int byteCount = geometry.trackSize() * (geometry.encoding() == Encoding.FM ? 2 : 1);
        return DiskLayout.of(
                geometry,
                byteCount <= 11 * 512
                        ? DataRate.STANDARD
                        : byteCount <= 16 * 512 ? DataRate.EIGHT_INCH : DataRate.HIGH_DENSITY);
    }

    /** The layout of a name at a geometry's size, or one like it if the geometry has other tracks. */
    public static DiskLayout layoutLike(String name, Geometry geometry) {
        DiskLayout standard = DiskLayout.named(name).orElseThrow().resized(geometry.cylinders(), geometry.sides());
        if (standard.geometry().equals(geometry)) {
            return standard;
        }
        DiskLayout plain = createLayout(geometry).withSideInId(standard.sideInId());
        return standard.numbersRunOn() ? plain.numberedAcrossSides() : plain;
    }

    public static boolean hasCapacity(ImageBytes image, Geometry geometry) {
        return image.size() <= geometry.size() + MAX_TRAILING_BYTES;
    }

    /** A geometry grown by the whole tracks that an image has beyond it, as far as a drive of its pitch reaches. */
    public static Geometry withExtraTracks(Geometry standard, ImageBytes image) {
        int held = (image.size() / standard.trackSize() + standard.sides() - 1) / standard.sides();
        int maximum = standard.cylinders() <= Pitches.MAX_CYLINDERS_AT_48_TPI
                ? Pitches.MAX_CYLINDERS_AT_48_TPI
                : Pitches.MAX_CYLINDERS_AT_96_TPI;
        return held > standard.cylinders() && held <= maximum ? standard.resized(held, standard.sides()) : standard;
    }

    /**
     * The cylinders that an image may have for a disk that uses {@code used}: the standard count, or all that it uses.
     */
    public static IntStream nearestCylinders(int used) {
        if (used <= Pitches.MAX_CYLINDERS_AT_48_TPI) {
            return used <= 40 ? IntStream.of(40) : IntStream.of(used, 80);
        }
        return IntStream.of(Math.max(80, Math.min(used, Pitches.MAX_CYLINDERS_AT_96_TPI)));
    }

    public static Geometry requireCapacity(ImageBytes image, Geometry geometry) {
        if (!hasCapacity(image, geometry)) {
            throw new FormatMismatchException(
                    "it has " + image.size() + " bytes, and a disk of " + geometry + " holds " + geometry.size());
        }
        return geometry;
    }

    /** Rejects an image that lacks this format's own structures and is plainly something else. */
    public static void refuseForeign(ImageBytes image, boolean wholeDiskSize) {
        (wholeDiskSize ? ForeignFiles.identify(image) : ForeignFiles.identifyOrText(image)).ifPresent(what -> {
            throw new FormatMismatchException("it is " + what);
        });
    }
}
