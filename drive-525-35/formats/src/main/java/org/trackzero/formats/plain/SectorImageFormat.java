package org.trackzero.formats.plain;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.image.ImageShape;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.Geometry;
import org.trackzero.codec.Marks;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.Losses;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.common.WritableFormat;

/** The format of one {@link TableRow}: sector data, with at most a header and a trailer. */
public final class SectorImageFormat extends WritableFormat implements PlainTrack.Rules {
    private final TableRow row;
    private final RowMatcher matcher;

    public SectorImageFormat(TableRow row) {
        super(row.name, row.description, row.extensions.toArray(new String[0]));
        this.row = row;
        matcher = new RowMatcher(row);
    }

    TableRow getRow() {
        return row;
    }

    @Override
    protected boolean matchesExtension(ImageBytes image) {
        return matcher.matchesName(image);
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        return matcher.inspect(image);
    }

    /** Returns the geometry that the user gave, or else the one that the image seems to have. */
    SectorMapping findMapping(ImageBytes image) {
        try {
            return image.shape().map(given -> resolveMapping(given, image)).orElseGet(() -> matcher.findMapping(image));
        } catch (FormatMismatchException e) {
            throw createMismatch(String.valueOf(e.getMessage()));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    (image.shape().isPresent() ? "" : "the " + title() + " image is damaged: ") + e.getMessage(), e);
        }
    }

    /** The encoding, sector size and first sector number are those of the row's geometry with as many sectors. */
    private SectorMapping resolveMapping(ImageShape given, ImageBytes image) {
        Geometry like = Stream.concat(
                        row.sizes.stream().filter(known -> known.sectors() == given.sectors()), row.sizes.stream())
                .findFirst()
                .orElse(new Geometry(1, 1, Encoding.MFM, 1, 256, 1));
        Geometry geometry = PlainImages.requireCapacity(
                image,
                new Geometry(
                        given.cylinders(),
                        given.sides(),
                        like.encoding(),
                        given.sectors(),
                        like.sectorSize(),
                        like.firstSector()));
        return given.sidesInSequence() ? SectorMapping.inSequence(geometry) : row.createMapping(geometry);
    }

    /** Returns the geometries of this format that come nearest to that of a disk: at least one, the best first. */
    List<Geometry> listNearest(Geometry disk) {
        if (row.writableGeometries.isPresent()) {
            return row.writableGeometries.get().apply(disk);
        }
        List<Geometry> matching = row.sizes.stream()
                .filter(known -> known.resized(disk.cylinders(), disk.sides()).equals(disk))
                .sorted(Comparator.comparingInt(Geometry::size))
                .toList();
        List<Geometry> largeEnough = matching.stream()
                .filter(known -> known.cylinders() >= disk.cylinders() && known.sides() >= disk.sides())
                .toList();
        return !largeEnough.isEmpty()
                ? largeEnough
                : List.of(matching.isEmpty() ? row.sizes.getFirst() : matching.getLast());
    }

    @Override
    public ImageContents read(ImageBytes image) {
        SectorMapping mapping = findMapping(image);
        Flaws flaws = new Flaws();
        mapping.warnings().forEach(flaws::warn);
        if (mapping.isGuess()) {
            flaws.markGuess();
        }
        row.envelope.readComment(image, flaws);
        row.check.accept(image, flaws);
        int header = Math.min(row.envelope.getHeaderSize(image), image.size());
        ImageBytes body = image.withBytes(
                Cursor.slice(image, header, Math.max(0, image.size() - header - row.envelope.getTrailerSize(image))));
        checkSize(body, mapping, flaws);
        Disk disk = encode(body, mapping);
        disk.setPitch(Pitches.of(mapping.geometry().cylinders()));
        disk.setWriteProtected(row.envelope.isWriteProtected(image));
        return flaws.about(disk);
    }

    private void checkSize(ImageBytes body, SectorMapping mapping, Flaws flaws) {
        Geometry geometry = mapping.geometry();
        if (body.size() < mapping.size()
                && mapping.firstCylinder().isEmpty()
                && (mapping.order() == TrackOrder.ALTERNATING || geometry.sides() == 1)) {
            flaws.setSectorsHeld(body.size() / geometry.sectorSize());
        }
        mapping.addMissingData(body.size(), numbersRunOn(), flaws.getMissingData());
        // A tool's trailer is short or ragged. Anything else is more of some disk.
        int excess = body.size() - mapping.size();
        boolean sectorsFollow = excess >= geometry.trackSize() || (excess > 0 && excess % geometry.sectorSize() == 0);
        if (sectorsFollow && body.shape().isEmpty() && !Cursor.isUniform(body, mapping.size(), body.size())) {
            flaws.file("its last " + excess + " bytes are beyond the geometry " + geometry + ", and were ignored");
        }
        flaws.setTrailerLength(excess);
    }

    private Disk encode(ImageBytes body, SectorMapping mapping) {
        Geometry geometry = mapping.geometry();
        // The disk of a swapped order is encoded as the file counts its sides, and then turned over.
        int sideMask = mapping.order() == TrackOrder.SWAPPED ? geometry.sides() - 1 : 0;
        ByteBuffer data = ByteBuffer.allocate(geometry.size());
        for (int cylinder = mapping.firstCylinder().isEmpty() ? 0 : 1; cylinder < geometry.cylinders(); cylinder++) {
            for (int side = 0; side < geometry.sides(); side++) {
                data.put(
                        geometry.offset(cylinder, side ^ sideMask, geometry.firstSector()),
                        Cursor.slice(body, mapping.offset(cylinder, side), geometry.trackSize()));
            }
        }
        Disk uniform = row.encoder.encode(geometry, data.array(), body);
        if (mapping.firstCylinder().isEmpty() && sideMask == 0) {
            return uniform;
        }
        List<Track> firstTracks = IntStream.range(0, mapping.firstCylinder().size())
                .mapToObj(side -> {
                    Geometry track = mapping.getTrackFormat(0, side);
                    byte[] sectors = Cursor.slice(body, mapping.offset(0, side), track.trackSize());
                    return row.encoder
                            .encode(
                                    track,
                                    ByteBuffer.allocate(track.size())
                                            .put(side * track.trackSize(), sectors)
                                            .array(),
                                    body)
                            .peek(0, side);
                })
                .toList();
        return Disk.of(
                geometry.cylinders(),
                geometry.sides(),
                (cylinder, side) -> cylinder > 0 || firstTracks.isEmpty()
                        ? uniform.peek(cylinder, side ^ sideMask)
                        : side < firstTracks.size() ? firstTracks.get(side) : Track.BLANK);
    }

    @Override
    protected byte[] write(Disk disk, @Nullable ImageBytes original, Losses losses) {
        return original == null
                ? new SectorImageWriter(
                                this, disk, ImageBytes.wrap("." + extensions().get(0), new byte[0]), null, losses)
                        .write()
                : new SectorImageWriter(this, disk, original, findMapping(original), losses).write();
    }

    @Override
    public byte[] create(Disk disk, String extension) {
        return row.envelope.labelImage(super.create(disk, extension), extension);
    }

    @Override
    public byte[] update(Disk disk, ImageBytes original) {
        return row.envelope
                .finishUpdate(original, original.withBytes(super.update(disk, original)), this::findMapping)
                .toArray();
    }

    @Override
    public byte[] withComment(byte[] image, String comment) {
        return row.envelope.withComment(image, comment);
    }

    @Override
    public boolean allowsShortFiles() {
        return row.allowsShortFiles;
    }

    @Override
    public boolean numbersRunOn() {
        return row.numbersRunOn;
    }

    @Override
    public boolean ignoresIdSide() {
        return !row.keepsIdSide;
    }

    /** A chip that cannot write the mark 0xFA writes a deleted one, which serves as well. */
    @Override
    public boolean holdsMark(int cylinder, int mark) {
        return row.markedCylinder.equals(OptionalInt.of(cylinder))
                ? mark == 0xFA || mark == Marks.DELETED
                : mark == Marks.DATA;
    }

    @Override
    public Set<Detail> drops() {
        Set<Detail> dropped = new HashSet<>(Set.of(Detail.ORDER, Detail.GAPS));
        if (!row.keepsIdSide) {
            dropped.add(Detail.ID_SIDE);
        }
        row.markedCylinder.ifPresent(_ -> dropped.add(Detail.MARK_KIND));
        return dropped;
    }
}
