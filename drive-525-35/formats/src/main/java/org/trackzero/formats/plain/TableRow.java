package org.trackzero.formats.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.common.DecodedDisk;
import org.trackzero.formats.common.Flaws;

/** One machine's plain sector images. A row is not changed once it has a {@link SectorImageFormat}. */
public final class TableRow {
    /**
     * A test of an image's contents.
     *
     * @param isFaint whether other data can pass it, so that it counts only as {@code Clue.LIKENESS} under another
     *     format's extension
     * @param reason a clause for the user, such as "it has a SAD header"
     * @param mapping returns the geometry of an image that passes {@code test}; it may throw IllegalArgumentException
     */
    record Probe(
            Clue criterion,
            boolean isFaint,
            String reason,
            Predicate<ImageBytes> test,
            Function<ImageBytes, Optional<SectorMapping>> mapping) {}

    /** Records sector data on a disk. */
    public interface Encoder {
        /** {@code data} is in order of cylinder, side and sector number. */
        Disk encode(Geometry geometry, byte[] data, ImageBytes image);
    }

    final String name;
    final String description;
    final List<String> extensions;

    // Identification.
    final List<Probe> probes = new ArrayList<>();
    List<Geometry> sizes = List.of();
    Optional<Predicate<ImageBytes>> sharedExtensionTest = Optional.empty();
    Function<ImageBytes, Optional<String>> warning = _ -> Optional.empty();
    Optional<Function<ImageBytes, SectorMapping>> mappingReader = Optional.empty();
    BiConsumer<ImageBytes, Flaws> check = (_, _) -> {};
    boolean requiresProbe;
    boolean hasUniqueSizes;
    boolean matchesSizeUnderAnyName;

    // The file's arrangement.
    TrackOrder order = TrackOrder.ALTERNATING;
    Function<Geometry, Optional<Geometry>> firstTrack = _ -> Optional.empty();
    BiFunction<Geometry, DecodedDisk, SectorMapping> mappingToWrite = (geometry, _) -> createMapping(geometry);
    Optional<Function<Geometry, List<Geometry>>> writableGeometries = Optional.empty();
    Envelope envelope = Envelope.NONE;
    int maxAddedCylinders = Disk.MAX_CYLINDERS;
    boolean allowsShortFiles;

    // The recording.
    Encoder encoder = (geometry, data, _) -> PlainImages.createLayout(geometry).disk(data);
    OptionalInt markedCylinder = OptionalInt.empty();
    boolean numbersRunOn;
    boolean keepsIdSide;

    /** The first extension is the default one. */
    public TableRow(String name, String description, String... extensions) {
        this.name = name;
        this.description = description;
        this.extensions = List.of(extensions);
    }

    /** Sets the geometries that a file's size selects. Of two with one size, the first is the default. */
    public TableRow sizes(Geometry... geometries) {
        return sizes(List.of(geometries));
    }

    /** As {@link #sizes(Geometry...)}. */
    public TableRow sizes(List<Geometry> geometries) {
        sizes = List.copyOf(geometries);
        return this;
    }

    /**
     * Declares that no other machine's images have these sizes, so that they identify a file with a shared extension.
     */
    public TableRow uniqueSizes() {
        hasUniqueSizes = true;
        return this;
    }

    /** Declares that a file of one of the sizes may be guessed to have this format, whatever its extension. */
    public TableRow sizesUnderAnyName() {
        matchesSizeUnderAnyName = true;
        return this;
    }

    /** Adds a test of the contents. The file's size then selects the geometry. */
    public TableRow probe(Clue criterion, String reason, Predicate<ImageBytes> test) {
        probes.add(new Probe(criterion, false, reason, test, _ -> Optional.empty()));
        return this;
    }

    /** Adds a test of the contents, and the function that reads the geometry from contents that pass it. */
    public TableRow probe(
            Clue criterion, String reason, Predicate<ImageBytes> test, Function<ImageBytes, Geometry> geometry) {
        return probeMapping(criterion, reason, test, image -> createMapping(geometry.apply(image)));
    }

    /** The same, for contents that also give the track order or the first track's format. */
    public TableRow probeMapping(
            Clue criterion, String reason, Predicate<ImageBytes> test, Function<ImageBytes, SectorMapping> mapping) {
        probes.add(new Probe(criterion, false, reason, test, mapping.andThen(Optional::of)));
        return this;
    }

    /** Declares that other data can pass the last probe, so that it does not outweigh another format's extension. */
    public TableRow faint() {
        Probe last = probes.removeLast();
        probes.add(new Probe(last.criterion, true, last.reason, last.test, last.mapping));
        return this;
    }

    /** Declares that every real image passes a probe, so that the format is never suggested for one that does not. */
    public TableRow requiresProbe() {
        requiresProbe = true;
        return this;
    }

    /** Sets when an extension such as {@code .dsk} counts as evidence. By default that needs a probe or a unique size. */
    public TableRow sharedExtensionIf(Predicate<ImageBytes> test) {
        sharedExtensionTest = Optional.of(test);
        return this;
    }

    /** Makes an image that passes {@code test} a guess. {@code machine} is a phrase such as "a TRS-80". */
    public TableRow guessIf(Predicate<ImageBytes> test, String machine) {
        return warning(
                image -> Optional.of("its contents do not identify it as " + machine + " disk, and other formats use ."
                                + image.extension() + " too; if you know its format, add @FORMAT to the name")
                        .filter(_ -> image.shape().isEmpty() && test.test(image)));
    }

    /** Sets the function that returns the evidence against this format in an image. */
    public TableRow warning(Function<ImageBytes, Optional<String>> findWarning) {
        warning = findWarning;
        return this;
    }

    /**
     * Sets the function that finds every image's geometry, for a format whose files may be short, padded or
     * mislabelled. It may throw {@link FormatMismatchException}.
     */
    public TableRow mapping(Function<ImageBytes, SectorMapping> readMapping) {
        mappingReader = Optional.of(readMapping);
        return this;
    }

    /** Sets the function that reports damage which the file system shows. */
    public TableRow check(BiConsumer<ImageBytes, Flaws> findDamage) {
        check = findDamage;
        return this;
    }

    /**
     * Declares that the file states its geometry. {@code nearest} maps any geometry to the closest one that it can
     * state.
     */
    public TableRow anyGeometry(UnaryOperator<Geometry> nearest) {
        return writes(disk -> List.of(nearest.apply(disk)));
    }

    /** Sets the geometries to try for a disk, at least one and the best first. By default they are among the sizes. */
    public TableRow writes(Function<Geometry, List<Geometry>> nearest) {
        writableGeometries = Optional.of(nearest);
        return this;
    }

    /**
     * Declares that other programs refuse more cylinders, so that a save adds those only if the catalogue counts them.
     */
    public TableRow maxAddedCylinders(int cylinderCount) {
        maxAddedCylinders = cylinderCount;
        return this;
    }

    public TableRow order(TrackOrder trackOrder) {
        order = trackOrder;
        return this;
    }

    /** Sets the format of cylinder 0, side 0, for each geometry that has a different one there. */
    public TableRow firstTrack(Function<Geometry, Optional<Geometry>> format) {
        firstTrack = format;
        return this;
    }

    /**
     * Declares that the file states its first cylinder's format. {@code findMapping} takes that from the disk to be
     * written.
     */
    public TableRow anyFirstCylinder(BiFunction<Geometry, DecodedDisk, SectorMapping> findMapping) {
        mappingToWrite = findMapping;
        return this;
    }

    /** Sets the interleave, skew, gaps and data rate for each geometry. */
    public TableRow layout(Function<Geometry, DiskLayout> findLayout) {
        return encoder((geometry, data, _) -> findLayout.apply(geometry).disk(data));
    }

    /** Takes the layout and sector numbering of the standard layout {@code layoutName}. */
    public TableRow layout(String layoutName) {
        return layout(geometry -> PlainImages.layoutLike(layoutName, geometry));
    }

    /** As {@link #layout(Function)}, for a recording that no layout describes. */
    public TableRow encoder(Encoder diskEncoder) {
        encoder = diskEncoder;
        return this;
    }

    /** Declares that the sector numbers on side 1 continue from those on side 0. The layout must do the same. */
    public TableRow numberedAcrossSides() {
        numbersRunOn = true;
        return this;
    }

    /** Declares that an ID's side byte must be the physical side. By default a save may change it. */
    public TableRow keepsIdSide() {
        keepsIdSide = true;
        return this;
    }

    /**
     * Declares that the sectors of {@code cylinder} have the data mark 0xFA or 0xF8. The encoder must give them that.
     */
    public TableRow markedCylinder(int cylinder) {
        markedCylinder = OptionalInt.of(cylinder);
        return this;
    }

    public TableRow envelope(Envelope headerAndTrailer) {
        envelope = headerAndTrailer;
        return this;
    }

    /** Declares that files customarily omit unused sectors at the end. */
    public TableRow shortFiles() {
        allowsShortFiles = true;
        return this;
    }

    SectorMapping createMapping(Geometry geometry) {
        SectorMapping mapping = SectorMapping.of(geometry, order);
        return firstTrack
                .apply(geometry)
                .map(first -> mapping.withFirstCylinder(List.of(first, geometry).subList(0, geometry.sides())))
                .orElse(mapping);
    }
}
