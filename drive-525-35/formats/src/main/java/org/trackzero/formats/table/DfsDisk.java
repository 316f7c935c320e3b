package org.trackzero.formats.table;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.plain.FormatMismatchException;
import org.trackzero.formats.plain.PlainImages;
import org.trackzero.formats.plain.SectorMapping;

/**
 * Finds the geometry of a single-density Acorn DFS disk of 40 or 80 tracks.
 *
 * @param sides 1 for an SSD file and 2 for a DSD file
 */
record DfsDisk(int sides) {
    private static final Geometry SIDE = new Geometry(80, 1, Encoding.FM, DfsCatalogue.SECTORS_ON_TRACK, 256, 0);

    /** The sectors on a side of 40 or 80 tracks of 16 or 18. */
    private static final Set<Integer> DOUBLE_DENSITY_COUNTS = Set.of(640, 720, 1_280, 1_440);

    List<Geometry> listSizes() {
        return List.of(SIDE.resized(40, sides), SIDE.resized(80, sides));
    }

    /** The second side is often unused, so the extension decides between one side and two. Otherwise the contents do. */
    boolean hasCatalogue(ImageBytes image) {
        if (!DfsCatalogue.isAt(image, 0)) {
            return false;
        }
        boolean alternating = DfsCatalogue.isAt(image, SIDE.trackSize())
                || !(PlainImages.hasCapacity(image, PlainImages.withExtraTracks(SIDE, image))
                        || inSequence(image).isPresent());
        return image.extension().equals(sides == 1 ? "ssd" : "dsd")
                || (alternating == (sides == 2)
                        && PlainImages.hasCapacity(image, PlainImages.withExtraTracks(SIDE.resized(80, 2), image)));
    }

    static Optional<String> findWarning(ImageBytes image) {
        int count = DfsCatalogue.longSectorCount(image, 0);
        return Optional.of("its catalogue counts " + count + " sectors, as that of a double-density disk does")
                .filter(_ -> DOUBLE_DENSITY_COUNTS.contains(count) && DfsCatalogue.isWellFormed(image, 0));
    }

    SectorMapping findMapping(ImageBytes image) {
        int size = image.size();
        if (!DfsCatalogue.isAt(image, 0)) {
            PlainImages.refuseForeign(
                    image,
                    size == SIDE.resized(40, sides).size()
                            || size == SIDE.resized(80, sides).size());
        }
        if (sides == 1) {
            refuseAlternatingSides(image);
        }
        Optional<Geometry> sequence = inSequence(image);
        if (sequence.isPresent()) {
            return SectorMapping.inSequence(sequence.get());
        }
        if (sides == 1 && size >= 2 * SIDE.size()) {
            int held = size % (2 * SIDE.trackSize()) == 0 ? size / (2 * SIDE.trackSize()) : 80;
            return SectorMapping.inSequence(PlainImages.requireCapacity(
                    image, SIDE.resized(held <= Pitches.MAX_CYLINDERS_AT_96_TPI ? held : 80, 2)));
        }
        Geometry geometry = PlainImages.requireCapacity(
                image, PlainImages.withExtraTracks(SIDE.resized(tracks(image), sides), image));
        if (sides == 2
                && size == SIDE.size()
                && geometry.cylinders() == 80
                && !DfsCatalogue.isAt(image, SIDE.trackSize())) {
            return SectorMapping.ambiguous(
                    geometry,
                    "read as half of a two-sided disk; if it is a whole one-sided disk, add @ssd to the name");
        }
        return SectorMapping.of(geometry);
    }

    /** The disk, if a second catalogue lies after a whole first side, and none after the first track. */
    private Optional<Geometry> inSequence(ImageBytes image) {
        if (sides == 2 && (DfsCatalogue.isAt(image, SIDE.trackSize()) || !DfsCatalogue.isAt(image, 0))) {
            return Optional.empty();
        }
        // A side of 80 tracks may hold anything halfway, even another disk's image.
        int claimed = DfsCatalogue.tracks(image, 0);
        IntStream small = claimed > 0 && claimed < 80
                ? IntStream.rangeClosed(40, Pitches.MAX_CYLINDERS_AT_48_TPI)
                : IntStream.empty();
        return IntStream.concat(small, IntStream.rangeClosed(80, Pitches.MAX_CYLINDERS_AT_96_TPI))
                .filter(tracks -> DfsCatalogue.isAt(image, tracks * SIDE.trackSize()))
                .mapToObj(tracks -> SIDE.resized(tracks, 2))
                .filter(disk -> PlainImages.hasCapacity(image, disk))
                .findFirst();
    }

    /** The catalogue's tracks, unless the file is too long for them. Failing that, those of a whole small disk, or 80. */
    private int tracks(ImageBytes image) {
        int claimed = DfsCatalogue.tracks(image, 0);
        int cylinder = sides * SIDE.trackSize();
        if (claimed >= 80) {
            return claimed;
        }
        if (claimed > 0) {
            // Whole sectors after the last track are more of the disk; a ragged end is a tool's trailer.
            int held = (image.size() + (image.size() % SIDE.sectorSize() == 0 ? cylinder - 1 : 0)) / cylinder;
            return held <= Pitches.MAX_CYLINDERS_AT_48_TPI ? Math.max(claimed, held) : 80;
        }
        int held = image.size() / cylinder;
        return image.size() % cylinder == 0 && held >= 40 && held <= Pitches.MAX_CYLINDERS_AT_48_TPI ? held : 80;
    }

    private void refuseAlternatingSides(ImageBytes image) {
        int oneSide = DfsCatalogue.sectorCount(image, 0) * SIDE.sectorSize();
        if (DfsCatalogue.isAt(image, 0)
                && DfsCatalogue.isAt(image, SIDE.trackSize())
                && !DfsCatalogue.isAt(image, SIDE.size())
                && image.size() > oneSide + PlainImages.MAX_TRAILING_BYTES) {
            throw new FormatMismatchException("it has a second side's catalogue after the first track; name it .dsd");
        }
    }

    List<Geometry> nearest(Geometry disk) {
        return PlainImages.nearestCylinders(disk.cylinders())
                .mapToObj(cylinders -> SIDE.resized(cylinders, sides))
                .toList();
    }
}
