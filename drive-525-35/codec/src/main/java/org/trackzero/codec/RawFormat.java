package org.trackzero.codec;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.image.MissingData;
import org.trackzero.api.part.BadInputException;

/**
 * A raw image of any geometry: a file of sector data, each track's in order of number. Use it by itself, or wherever an
 * {@link ImageFormat} is accepted. Immutable; any thread may use it.
 *
 * <pre>{@code
 * DiskLayout layout = DiskLayout.of(new Geometry(40, 2, Encoding.MFM, 10, 512, 0))
 *         .withInterleave(4).withSideInId(false).numberedAcrossSides();
 * RawFormat raw = RawFormat.of("my-machine", layout, "img");
 * Disk disk = raw.disk(bytes);
 * byte[] saved = raw.bytes(disk);
 * }</pre>
 */
public final class RawFormat implements ImageFormat {
    /** Tools add padding or a comment after the last sector, but no more than this. */
    private static final int MAX_TRAILING_BYTES = 1_024;

    private final String name;
    private final List<String> extensions;
    private final DiskLayout layout;
    private final Map<Integer, DiskLayout> oddTracks;
    private final boolean inSequence;
    private final int header;

    private RawFormat(
            String name,
            List<String> extensions,
            DiskLayout layout,
            Map<Integer, DiskLayout> oddTracks,
            boolean inSequence,
            int header) {
        this.name = name;
        this.extensions = extensions;
        this.layout = layout;
        this.oddTracks = Map.copyOf(oddTracks);
        this.inSequence = inSequence;
        this.header = header;
    }

    /**
     * A file with no header, whose sides alternate track by track.
     *
     * @param extensions in lower case and without the dot; with none, the name serves as one
     */
    public static RawFormat of(String name, DiskLayout layout, String... extensions) {
        return new RawFormat(
                name, extensions.length == 0 ? List.of(name) : List.of(extensions), layout, Map.of(), false, 0);
    }

    /** The same, with all of side 0 before side 1. */
    public RawFormat sidesInSequence() {
        return new RawFormat(name, extensions, layout, oddTracks, true, header);
    }

    /**
     * Returns the same format with a header of {@code bytes} bytes. An update preserves the header, and a new image has
     * zeros there.
     */
    public RawFormat afterHeader(int bytes) {
        Objects.checkIndex(bytes, Integer.MAX_VALUE);
        return new RawFormat(name, extensions, layout, oddTracks, inSequence, bytes);
    }

    /** The same, with one track like those of another layout. Track 0 of an 8 inch disk is often in FM. */
    public RawFormat withTrack(int cylinder, int side, DiskLayout like) {
        Map<Integer, DiskLayout> more = new HashMap<>(oddTracks);
        more.put(Objects.checkIndex(cylinder, layout.cylinders()) * 2 + Objects.checkIndex(side, layout.sides()), like);
        return new RawFormat(name, extensions, layout, more, inSequence, header);
    }

    /** The bytes in a whole image. */
    public int size() {
        return header + trackIndexes().map(this::trackSize).sum();
    }

    /** Twice the cylinder plus the side, in the file's order. */
    private IntStream trackIndexes() {
        int cylinders = layout.cylinders();
        int sides = layout.sides();
        return IntStream.range(0, cylinders * sides)
                .map(i -> inSequence ? i % cylinders * 2 + i / cylinders : i / sides * 2 + i % sides);
    }

    private DiskLayout layoutAt(int trackIndex) {
        return oddTracks.getOrDefault(trackIndex, layout);
    }

    private int trackSize(int trackIndex) {
        return layoutAt(trackIndex).geometry().trackSize();
    }

    private int offset(int trackIndex) {
        return header
                + trackIndexes()
                        .takeWhile(other -> other != trackIndex)
                        .map(this::trackSize)
                        .sum();
    }

    /**
     * A disk that holds a copy of an image. What a short image lacks reads as zeros.
     *
     * @throws BadInputException if the image is too long for this geometry
     */
    public Disk disk(byte[] image) {
        if (image.length > size() + MAX_TRAILING_BYTES) {
            throw new BadInputException("it has " + image.length + " bytes, and a " + name + " image has " + size());
        }
        byte[] whole = Arrays.copyOf(image, size());
        return Disk.of(
                layout.cylinders(),
                layout.sides(),
                (cylinder, side) -> layoutAt(cylinder * 2 + side)
                        .track(cylinder, side, whole, offset(cylinder * 2 + side), Marks.DATA));
    }

    /**
     * The image of a disk. A track that was never formatted becomes zeros.
     *
     * @throws BadInputException naming a track or sector that such an image cannot hold
     */
    public byte[] bytes(Disk disk) {
        return store(
                disk,
                new byte[size()],
                trackIndex -> !disk.peek(trackIndex / 2, trackIndex % 2).isBlank());
    }

    private byte[] store(Disk disk, byte[] image, IntPredicate expected) {
        IntStream.range(0, disk.cylinders() * 2).filter(expected).forEach(trackIndex -> {
            List<Sector> sectors = TrackDecoder.sectors(disk.peek(trackIndex / 2, trackIndex % 2));
            if (trackIndex / 2 < layout.cylinders() && trackIndex % 2 < layout.sides()) {
                storeTrack(trackIndex, sectors, image);
            } else if (!sectors.isEmpty()) {
                throw cannotHold(trackIndex, ": it is outside the geometry " + layout.geometry());
            }
        });
        return image;
    }

    private void storeTrack(int trackIndex, List<Sector> sectors, byte[] image) {
        DiskLayout track = layoutAt(trackIndex);
        for (SectorId id : track.ids(trackIndex / 2, trackIndex % 2)) {
            Sector sector = sectors.stream()
                    .filter(found -> found.encoding() == track.encoding() && isEquivalent(found.id(), id))
                    .findFirst()
                    .orElseThrow(() -> cannotHold(trackIndex, " sector " + id.sector() + ": it is missing"));
            if (!sector.good() || sector.mark() != Marks.DATA) {
                throw cannotHold(
                        trackIndex,
                        " sector " + id.sector()
                                + (sector.good()
                                        ? String.format(
                                                Locale.ROOT, ": its data mark is 0x%02X, expected 0xFB", sector.mark())
                                        : ": it is damaged"));
            }
            int at = offset(trackIndex) + (id.sector() - track.firstSector(trackIndex % 2)) * id.size();
            System.arraycopy(sector.data(), 0, image, at, id.size());
        }
        if (sectors.size() > track.geometry().sectors()) {
            throw cannotHold(
                    trackIndex,
                    ": it has " + sectors.size() + " sectors, expected "
                            + track.geometry().sectors());
        }
    }

    /** A guest may format with either side byte, and the file records none. */
    private static boolean isEquivalent(SectorId found, SectorId id) {
        return found.side() <= 1
                && new SectorId(found.cylinder(), id.side(), found.sector(), found.sizeCode()).equals(id);
    }

    private BadInputException cannotHold(int trackIndex, String why) {
        return new BadInputException(name + " cannot hold track " + trackIndex / 2 + " side " + trackIndex % 2 + why);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return "Raw image of " + layout.geometry();
    }

    @Override
    public List<String> extensions() {
        return extensions;
    }

    /**
     * An explicitly described format has a high score: if the extension and the size match, only a signature outranks
     * it.
     */
    @Override
    public Evidence evidence(ImageBytes image) {
        boolean named = extensions.contains(image.extension());
        boolean fits = named && image.size() >= size() && image.size() <= size() + MAX_TRAILING_BYTES;
        return Evidence.NONE
                .and(named, Clue.EXTENSION, "its extension is ." + image.extension())
                .and(fits, Clue.STRUCTURE, "it has the format's extension and size")
                .and(fits, Clue.LIKENESS, "the format allows any contents")
                .and(fits, Clue.SIZE, "its size fits");
    }

    @Override
    public ImageContents read(ImageBytes image) {
        MissingData.Builder missing = new MissingData.Builder();
        trackIndexes().filter(_ -> image.size() < size()).forEach(trackIndex -> {
            DiskLayout track = layoutAt(trackIndex);
            missing.addTruncated(
                    trackIndex / 2,
                    trackIndex % 2,
                    track.firstSector(trackIndex % 2),
                    track.geometry().sectors(),
                    track.geometry().sectorSize(),
                    image.size() - offset(trackIndex));
        });
        return new ImageContents(
                disk(image.toArray()),
                OptionalInt.empty(),
                List.of(),
                List.of(),
                missing.build(),
                false,
                new ImageContents.Metadata("", Math.max(0, image.size() - size()), List.of()));
    }

    @Override
    public boolean writable() {
        return true;
    }

    @Override
    public Set<Detail> drops() {
        return Set.of(Detail.ORDER, Detail.GAPS, Detail.ID_SIDE);
    }

    @Override
    public byte[] create(Disk disk, String extension) {
        return bytes(disk);
    }

    @Override
    public byte[] update(Disk disk, ImageBytes original) {
        IntPredicate written = trackIndex -> disk.written(trackIndex / 2, trackIndex % 2);
        int reach = trackIndexes()
                .filter(written)
                .map(trackIndex -> offset(trackIndex) + trackSize(trackIndex))
                .reduce(original.size(), Math::max);
        return store(disk, Arrays.copyOf(original.toArray(), reach), written);
    }
}
