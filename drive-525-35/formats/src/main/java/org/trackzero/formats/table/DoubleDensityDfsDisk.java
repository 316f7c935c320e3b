package org.trackzero.formats.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.plain.PlainImages;
import org.trackzero.formats.plain.SectorMapping;

/** Finds the geometry of Acorn DFS in MFM: Solidisk's 16 sectors on a track, or Watford's and Opus's 18. */
record DoubleDensityDfsDisk(String extension, Sides arrangement) {
    private static final int OPUS_COUNT = 0x1001;
    private static final int OPUS_SECTORS = 0x1003;

    enum Sides {
        ONE,
        ALTERNATING,
        IN_SEQUENCE
    }

    /** Returns the size of the disk that the catalogue describes, or 0 if there is no catalogue. */
    private int getStatedSize(ImageBytes image) {
        return DfsCatalogue.isWellFormed(image, 0)
                ? claimed(image)
                        .map(side -> side.size() * (arrangement == Sides.ONE ? 1 : 2))
                        .orElse(0)
                : 0;
    }

    boolean hasCatalogue(ImageBytes image) {
        int size = getStatedSize(image);
        return size > 0 && (image.size() == size || image.extension().equals(extension));
    }

    boolean isShortSide(ImageBytes image) {
        return arrangement == Sides.ONE && image.size() < getStatedSize(image);
    }

    static Geometry geometry(int cylinders, int sides, int sectors) {
        return new Geometry(cylinders, sides, Encoding.MFM, sectors, 256, 0);
    }

    /** The commonest first. */
    private Stream<Geometry> listStandardSides() {
        return Stream.of(geometry(80, 1, 18), geometry(80, 1, 16), geometry(40, 1, 18), geometry(40, 1, 16));
    }

    /** The standard sides, and then those with a few more tracks. */
    private Stream<Geometry> sides() {
        return IntStream.rangeClosed(0, Pitches.MAX_CYLINDERS_AT_96_TPI - 80)
                .boxed()
                .flatMap(extra -> listStandardSides().map(side -> side.resized(side.cylinders() + extra, 1)))
                .filter(side -> side.cylinders() <= Pitches.MAX_CYLINDERS_AT_48_TPI || side.cylinders() >= 80);
    }

    /** The side that the catalogue describes. Opus has a table of its own, as each catalogue is of one volume. */
    private Optional<Geometry> claimed(ImageBytes image) {
        int opus = image.at(OPUS_SECTORS) == 18 ? (image.at(OPUS_COUNT) << 8) | image.at(OPUS_COUNT + 1) : 0;
        return IntStream.of(opus, DfsCatalogue.longSectorCount(image, 0))
                .boxed()
                .flatMap(count -> sides().filter(side -> side.cylinders() * side.sectors() == count))
                .findFirst();
    }

    SectorMapping findMapping(ImageBytes image) {
        int size = image.size();
        int standard = arrangement == Sides.ALTERNATING ? 2 : 1;
        Optional<Geometry> claimed = claimed(image).stream()
                .flatMap(side -> Stream.of(side.resized(side.cylinders(), standard), side.resized(side.cylinders(), 2)))
                .map(disk -> PlainImages.withExtraTracks(disk, image))
                .filter(disk -> PlainImages.hasCapacity(image, disk))
                .findFirst();
        if (claimed.isPresent()) {
            return arrange(claimed.get());
        }
        Optional<Geometry> measured = IntStream.of(standard, 2)
                .boxed()
                .flatMap(sides -> sides().map(side -> side.resized(side.cylinders(), sides)))
                .filter(disk -> size >= disk.size() && size < disk.size() + disk.sectorSize())
                .findFirst();
        PlainImages.refuseForeign(image, measured.isPresent());
        if (measured.isPresent()) {
            return arrange(measured.get());
        }
        Geometry guess = PlainImages.requireCapacity(image, geometry(80, standard, 18));
        return SectorMapping.guessed(guess, "neither its size nor its catalogue gives the geometry");
    }

    private SectorMapping arrange(Geometry geometry) {
        return geometry.sides() == 2 && arrangement != Sides.ALTERNATING
                ? SectorMapping.inSequence(geometry)
                : SectorMapping.of(geometry);
    }

    List<Geometry> nearest(Geometry disk) {
        int sides = switch (arrangement) {
            case ONE -> 1;
            case ALTERNATING -> 2;
            case IN_SEQUENCE -> disk.sides();
        };
        return PlainImages.nearestCylinders(disk.cylinders())
                .mapToObj(cylinders -> geometry(cylinders, sides, disk.sectors() <= 16 ? 16 : 18))
                .toList();
    }
}
