package org.trackzero.formats.plain;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;

/** Finds the evidence that an image is of one {@link TableRow}, and its geometry. */
record RowMatcher(TableRow row) {
    /** Several machines use these extensions, so they identify a format only together with a probe or a unique size. */
    private static final Set<String> SHARED_EXTENSIONS = Set.of("dsk", "img", "os9", "logdisk");

    private Optional<TableRow.Probe> findProbe(ImageBytes image) {
        return row.probes.stream().filter(probe -> probe.test().test(image)).findFirst();
    }

    private Optional<SectorMapping> findMappingOfSize(ImageBytes image) {
        return row.sizes.stream()
                .map(row::createMapping)
                .filter(mapping -> mapping.size() == getDataSize(image))
                .findFirst();
    }

    private int getDataSize(ImageBytes image) {
        return image.size() - row.envelope.getHeaderSize(image) - row.envelope.getTrailerSize(image);
    }

    private boolean hasOwnExtension(ImageBytes image) {
        return row.extensions.contains(image.extension());
    }

    /** Returns whether the image's extension counts as evidence. */
    boolean matchesName(ImageBytes image) {
        return hasOwnExtension(image)
                && (!SHARED_EXTENSIONS.contains(image.extension())
                        || row.sharedExtensionTest
                                .map(test -> test.test(image))
                                .orElseGet(() -> findProbe(image).isPresent()
                                        || (row.hasUniqueSizes
                                                && findMappingOfSize(image).isPresent())));
    }

    /** Returns the evidence in the image's size and contents. */
    Evidence inspect(ImageBytes image) {
        Evidence found = Evidence.NONE;
        for (TableRow.Probe probe : row.probes) {
            found = found.and(
                    probe.test().test(image),
                    probe.isFaint() && !hasOwnExtension(image) ? Clue.LIKENESS : probe.criterion(),
                    probe.reason());
        }
        boolean sizeCounts =
                (row.matchesSizeUnderAnyName || matchesName(image)) && (!found.isEmpty() || !row.requiresProbe);
        found = found.and(
                sizeCounts && findMappingOfSize(image).isPresent(), Clue.SIZE, "it has the size of a whole disk");
        return row.warning.apply(image).map(found::but).orElse(found);
    }

    /**
     * Returns the geometry that the image's size and contents give.
     *
     * @throws FormatMismatchException if the image is not of this row
     * @throws IllegalArgumentException if it states an impossible geometry
     */
    SectorMapping findMapping(ImageBytes image) {
        if (row.mappingReader.isPresent()) {
            return row.mappingReader.get().apply(image);
        }
        Optional<TableRow.Probe> probe = findProbe(image);
        if (probe.isEmpty()) {
            PlainImages.refuseForeign(image, findMappingOfSize(image).isPresent());
        }
        if (probe.isEmpty() && row.sizes.isEmpty()) {
            throw new FormatMismatchException(
                    image.size() == 0 ? "it is empty" : "it has no header or label that gives its geometry");
        }
        SectorMapping mapping = probe.flatMap(found -> found.mapping().apply(image))
                .or(() -> findMappingOfSize(image))
                .orElseGet(() -> findInexactMapping(image));
        // Rejects sectors that fit on no track.
        Stream.concat(Stream.of(mapping.geometry()), mapping.firstCylinder().stream())
                .forEach(PlainImages::createLayout);
        if (getDataSize(image) > mapping.size() + PlainImages.MAX_TRAILING_BYTES) {
            throw new FormatMismatchException("it has " + image.size() + " bytes, and a disk of " + mapping.geometry()
                    + " holds " + mapping.size());
        }
        return mapping;
    }

    /** Returns the geometry of a file with less than a track of trailing bytes, or of a short file. */
    private SectorMapping findInexactMapping(ImageBytes image) {
        int size = getDataSize(image);
        List<SectorMapping> mappings =
                row.sizes.stream().map(row::createMapping).toList();
        return mappings.stream()
                .filter(mapping -> size > mapping.size()
                        && size < mapping.size() + mapping.geometry().trackSize())
                .findFirst()
                .or(() -> mappings.stream()
                        .filter(mapping ->
                                (row.allowsShortFiles || mappings.size() == 1) && size > 0 && size < mapping.size())
                        .findFirst())
                .orElseThrow(() -> new FormatMismatchException("it has " + size + " bytes of sectors; expected "
                        + mappings.stream()
                                .map(mapping -> String.valueOf(mapping.size()))
                                .distinct()
                                .collect(Collectors.joining(" or "))));
    }
}
