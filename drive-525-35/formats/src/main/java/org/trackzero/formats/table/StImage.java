package org.trackzero.formats.table;

import java.util.List;
import java.util.Optional;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.atari.StDisks;
import org.trackzero.formats.common.BootSector;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.plain.FormatMismatchException;
import org.trackzero.formats.plain.PlainImages;
import org.trackzero.formats.plain.SectorMapping;

/** Atari ST images. The boot sector gives the geometry if the file's size agrees; otherwise the size does. */
final class StImage {
    private static final int STANDARD_CYLINDERS = 80;
    private static final int MAX_CYLINDERS = Pitches.MAX_CYLINDERS_AT_96_TPI;
    private static final int STANDARD_SECTORS = 9;
    private static final int MIN_SECTORS = 5;

    /** Twelve do not fit a track, but such files exist and should be refused for what they are. */
    private static final List<Integer> SECTOR_COUNTS_DETECTED_BY_SIZE = List.of(9, 10, 11, 12, 18);

    /** Files of this many sectors or more are taken to be two-sided. */
    private static final int TWO_SIDED_FROM = 1_000;

    private StImage() {}

    static SectorMapping findMapping(ImageBytes image) {
        int held = image.size() / BootSector.SECTOR_SIZE;
        BootSector boot = BootSector.of(image);
        if (!boot.describes(image)) {
            PlainImages.refuseForeign(image, findStandardGeometry(held, 0).isPresent());
        }
        if (held == 0) {
            throw new FormatMismatchException("it has " + image.size() + " bytes, less than one sector");
        }
        Optional<Geometry> claimed = byBootSector(boot, held);
        if (claimed.isPresent() && held >= boot.totalSectors() && held % boot.sectorsPerCylinder() == 0) {
            return SectorMapping.of(claimed.get());
        }
        Optional<Geometry> measured = findStandardGeometry(held, 0);
        if (measured.isPresent()) {
            Geometry geometry = measured.get();
            boolean disputed = boot.possible()
                    && (boot.sides() != geometry.sides() || boot.sectorsPerTrack() != geometry.sectors());
            return disputed
                    ? SectorMapping.disputed(
                            geometry, "its boot sector contradicts its size (" + boot.describeGeometry() + ")")
                    : SectorMapping.of(geometry);
        }
        return claimed.map(geometry -> PlainImages.withExtraTracks(geometry, image))
                .or(() -> findStandardGeometry(held, STANDARD_SECTORS - 1))
                .map(SectorMapping::of)
                .orElseGet(() -> guess(image, boot));
    }

    /** The boot sector's geometry, if the file is short of it or has only a few cylinders more. */
    private static Optional<Geometry> byBootSector(BootSector boot, int held) {
        if (!boot.possible()) {
            return Optional.empty();
        }
        int cylinders = Math.max(boot.cylinders(), held / boot.sectorsPerCylinder());
        if (cylinders > MAX_CYLINDERS || cylinders > boot.cylinders() + MAX_CYLINDERS - STANDARD_CYLINDERS) {
            return Optional.empty();
        }
        return Optional.of(StDisks.geometry(
                cylinders < Pitches.MIN_CYLINDERS ? STANDARD_CYLINDERS : cylinders,
                boot.sides(),
                boot.sectorsPerTrack()));
    }

    /** The standard geometry that has this many sectors, or up to {@code spare} fewer. */
    private static Optional<Geometry> findStandardGeometry(int held, int spare) {
        int sides = held < TWO_SIDED_FROM ? 1 : 2;
        for (int sectors : SECTOR_COUNTS_DETECTED_BY_SIZE) {
            int cylinders = held / (sides * sectors);
            if (cylinders >= STANDARD_CYLINDERS && cylinders <= MAX_CYLINDERS && held % (sides * sectors) <= spare) {
                return Optional.of(StDisks.geometry(cylinders, sides, sectors));
            }
        }
        return Optional.empty();
    }

    private static SectorMapping guess(ImageBytes image, BootSector boot) {
        if (!boot.possible() && image.size() % BootSector.SECTOR_SIZE != 0) {
            throw new FormatMismatchException(
                    "it has no boot sector, and its " + image.size() + " bytes are not whole sectors");
        }
        int held = image.size() / BootSector.SECTOR_SIZE;
        boolean hinted = boot.possible() && boot.sectorsPerTrack() >= MIN_SECTORS;
        int sectors = hinted ? boot.sectorsPerTrack() : STANDARD_SECTORS;
        int sides = held > MAX_CYLINDERS * sectors || (hinted && boot.sides() == 2) ? 2 : 1;
        int cylinders = Math.max(STANDARD_CYLINDERS, (held + sides * sectors - 1) / (sides * sectors));
        if (cylinders > MAX_CYLINDERS) {
            throw new FormatMismatchException(
                    "no standard geometry has " + image.size() + " bytes; it may be a hard-disk image");
        }
        Geometry geometry = StDisks.geometry(cylinders, sides, sectors);
        // Within the first track, the geometry makes no difference.
        return held <= sectors
                ? SectorMapping.of(geometry)
                : SectorMapping.guessed(geometry, "neither its size nor its boot sector gives the geometry");
    }

    static List<Geometry> nearest(Geometry disk) {
        int sectors = StDisks.nearestSectors(disk);
        int cylinders = Math.min(disk.cylinders(), MAX_CYLINDERS);
        Geometry exact = StDisks.geometry(cylinders, disk.sides(), sectors);
        return cylinders > 40 && cylinders < STANDARD_CYLINDERS
                ? List.of(exact, exact.resized(STANDARD_CYLINDERS, disk.sides()))
                : List.of(exact);
    }

    /** Returns whether the boot sector gives the file's size, and is not that of a PC or an MSX under another extension. */
    static boolean hasBootSector(ImageBytes image) {
        return BootSector.of(image).describes(image)
                && (image.extension().equals("st") || !(BootSector.isPcs(image) || BootSector.isMsxs(image)));
    }
}
