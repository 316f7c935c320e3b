package org.trackzero.formats.table;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.plain.FormatMismatchException;
import org.trackzero.formats.plain.PlainImages;
import org.trackzero.formats.plain.SectorMapping;

/** Finds the geometry of an ADFS S, M, L, D, E or F disk, which the extension does not give. */
final class AdfsDisk {
    private static final Geometry S = new Geometry(40, 1, Encoding.MFM, 16, 256, 0);
    private static final Geometry M = S.resized(80, 1);
    private static final Geometry L = S.resized(80, 2);
    private static final Geometry D_OR_E = new Geometry(80, 2, Encoding.MFM, 5, 1024, 0);
    private static final Geometry F = new Geometry(80, 2, Encoding.MFM, 10, 1024, 0);
    static final List<Geometry> ALL = List.of(S, M, L, D_OR_E, F);

    private static final int SECTOR_COUNT = 0xFC;
    private static final int FIRST_ENTRY = 0x205;
    private static final int ENTRY_SIZE = 26;
    private static final int MAX_ENTRIES = 47;

    /** An F disk has its map and root directory in the middle. */
    private static final int F_ROOT = 0xC8800;

    private AdfsDisk() {}

    /** A directory starts and ends with the same four letters. */
    private static boolean directoryAt(ImageBytes image, int start, int length) {
        int end = start + length - 5;
        return Stream.of("Hugo", "Nick")
                .anyMatch(
                        name -> image.has(start + 1, name) && (image.has(end, name) || image.size() < start + length));
    }

    private static boolean hasSmallRoot(ImageBytes image) {
        return directoryAt(image, 0x200, 0x500);
    }

    /** The disc record in the boot block gives 1024-byte sectors, 10 per track, on two sides. */
    private static boolean isF(ImageBytes image) {
        return PlainImages.hasCapacity(image, F)
                && (directoryAt(image, F_ROOT, 0x800) || image.has(0xDC0, "\012\012\002\004"));
    }

    /** Whether an image has the root directory of any ADFS disk. */
    private static boolean hasRoot(ImageBytes image) {
        return hasSmallRoot(image) || directoryAt(image, 0x400, 0x800) || directoryAt(image, 0x800, 0x800);
    }

    static SectorMapping findMapping(ImageBytes image) {
        if (isF(image) || image.size() == F.size()) {
            PlainImages.refuseForeign(image, true);
            return SectorMapping.of(F);
        }
        int size = image.size();
        boolean small = hasSmallRoot(image) || (!hasRoot(image) && image.has(0x201, "Hugo"));
        if (!small && !hasRoot(image)) {
            PlainImages.refuseForeign(image, ALL.stream().anyMatch(geometry -> geometry.size() == size));
        }
        Geometry largest = PlainImages.withExtraTracks(D_OR_E, image);
        if (!PlainImages.hasCapacity(image, largest)) {
            throw new BadInputException(
                    "too large for an ADFS floppy: it has " + size + " bytes, and may be a hard-disk image");
        }
        if (small && PlainImages.hasCapacity(image, PlainImages.withExtraTracks(L, image))) {
            SectorMapping mapping = findSmallMapping(image);
            return hasSidesInSequence(image, mapping.geometry())
                    ? SectorMapping.inSequence(mapping.geometry())
                    : mapping;
        }
        if (hasRoot(image) && !small) {
            return SectorMapping.of(largest);
        }
        return ALL.stream()
                .map(standard -> PlainImages.withExtraTracks(standard, image))
                .filter(geometry -> size >= geometry.size() && size < geometry.size() + geometry.sectorSize())
                .findFirst()
                .map(SectorMapping::of)
                .orElseThrow(() -> new FormatMismatchException(
                        "it has no root directory, and no ADFS disk has " + size + " bytes"));
    }

    private static int threeBytes(ImageBytes image, int offset) {
        return Cursor.word(image, offset) | image.at(offset + 2) << 16;
    }

    /** Some tools store an L disk as ADFS counts its sectors. That shows in where the root's directories lie. */
    private static boolean hasSidesInSequence(ImageBytes image, Geometry disk) {
        if (disk.sides() == 1) {
            return false;
        }
        int onSide = L.cylinders() * L.sectors();
        int[] directories = IntStream.range(0, MAX_ENTRIES)
                .map(entry -> FIRST_ENTRY + entry * ENTRY_SIZE)
                .takeWhile(entry -> image.at(entry) != 0)
                .filter(entry -> (image.at(entry + 3) & 0x80) != 0)
                .map(entry -> threeBytes(image, entry + 22))
                .filter(sector -> sector >= L.sectors() && sector < 2 * onSide)
                .toArray();
        IntPredicate inSequence = sector -> image.has(sector * L.sectorSize() + 1, "Hugo");
        IntPredicate alternating = sector ->
                image.has(L.offset(sector % onSide / L.sectors(), sector / onSide, sector % L.sectors()) + 1, "Hugo");
        return IntStream.of(directories).filter(inSequence).count()
                > IntStream.of(directories).filter(alternating).count();
    }

    private static SectorMapping findSmallMapping(ImageBytes image) {
        int size = image.size();
        long claimed = (long) threeBytes(image, SECTOR_COUNT) * S.sectorSize();
        if (size == M.size() && claimed == L.size()) {
            return image.extension().equals("adl")
                    ? SectorMapping.ambiguous(
                            L, "read as the first half of an L disk; if it is a whole M disk, add @80x1x16 to the name")
                    : SectorMapping.ambiguous(
                            M,
                            "read as a whole M disk; if it is the first half of an L disk, add @80x2x16 to the name");
        }
        // The count is often wrong in S images, so the size of a whole disk outranks it.
        Stream<Geometry> whole = Stream.of(S, M, L).filter(standard -> standard.size() == size);
        Stream<Geometry> counted = Stream.of(S, M, L)
                .filter(standard -> standard.size() == claimed)
                .map(standard -> PlainImages.withExtraTracks(standard, image))
                .filter(geometry -> PlainImages.hasCapacity(image, geometry));
        Stream<Geometry> longer = Stream.of(S, M, L)
                .map(standard -> PlainImages.withExtraTracks(standard, image))
                .filter(geometry -> geometry.size() == size);
        return Stream.concat(Stream.concat(whole, counted), longer)
                .findFirst()
                .map(SectorMapping::of)
                .orElseGet(() -> guess(image));
    }

    private static SectorMapping guess(ImageBytes image) {
        Geometry standard =
                !PlainImages.hasCapacity(image, M) || image.extension().equals("adl") ? L : M;
        return SectorMapping.guessed(
                PlainImages.withExtraTracks(standard, image), "neither its size nor its map gives the geometry");
    }

    static List<Geometry> nearest(Geometry disk) {
        if (disk.sectorSize() == F.sectorSize() && disk.sectors() > D_OR_E.sectors()) {
            return List.of(F);
        }
        if (disk.sectorSize() == D_OR_E.sectorSize()) {
            return PlainImages.nearestCylinders(Math.max(80, disk.cylinders()))
                    .mapToObj(cylinders -> D_OR_E.resized(cylinders, 2))
                    .toList();
        }
        return PlainImages.nearestCylinders(disk.cylinders())
                .mapToObj(cylinders -> S.resized(cylinders, cylinders < 80 ? 1 : disk.sides()))
                .toList();
    }

    static boolean isPresent(ImageBytes image) {
        return hasRoot(image) || isF(image);
    }

    static DiskLayout findLayout(Geometry geometry) {
        return geometry.trackSize() == F.trackSize() ? PlainImages.createLayout(geometry) : DiskLayout.of(geometry);
    }
}
