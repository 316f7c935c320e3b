package org.trackzero.formats.plain;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.Geometry;
import org.trackzero.codec.Sector;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.DecodedDisk;
import org.trackzero.formats.common.Losses;

/** Creates one plain sector image of a disk, or reports which track and sector it cannot hold. */
final class SectorImageWriter {
    private final SectorImageFormat format;
    private final DecodedDisk disk;
    private final ImageBytes original;
    private final @Nullable SectorMapping old;
    private final Losses losses;
    private final byte[] oldHeader;
    private final byte[] oldTrailer;
    private final Function<Geometry, byte[]> header;

    /** {@code old} is the geometry of the original that the disk was read from, or null for a new image. */
    SectorImageWriter(
            SectorImageFormat format, Disk disk, ImageBytes original, @Nullable SectorMapping old, Losses losses) {
        this.losses = losses;
        this.format = format;
        this.disk = new DecodedDisk(disk);
        this.original = original;
        this.old = old;
        oldHeader = Cursor.slice(
                original,
                0,
                old == null ? 0 : Math.min(format.getRow().envelope.getHeaderSize(original), original.size()));
        int trailerSize = old == null
                ? 0
                : Math.min(format.getRow().envelope.getTrailerSize(original), original.size() - oldHeader.length);
        oldTrailer = Cursor.slice(original, original.size() - trailerSize, trailerSize);
        header = geometry -> format.getRow().envelope.createHeader(geometry, oldHeader.clone(), disk);
    }

    byte[] write() {
        BadInputException refusal = null;
        for (SectorMapping mapping : getCandidateMappings()) {
            try {
                return writeAs(mapping);
            } catch (BadInputException e) {
                refusal = refusal == null ? e : refusal;
            }
        }
        throw refusal == null ? DecodedDisk.noSectors() : refusal;
    }

    /** The image's own geometry, grown if need be, and then that of the first track, in case of a new format. */
    private Set<SectorMapping> getCandidateMappings() {
        Set<SectorMapping> mappings = new LinkedHashSet<>();
        if (old != null
                && ((old.sidesInSequence() && old.geometry().sides() == 2)
                        || original.shape().isPresent())) {
            mappings.add(old);
        } else if (old != null) {
            format.listNearest(disk.extend(old.geometry())).forEach(geometry -> mappings.add(arrange(geometry)));
        }
        (old == null ? disk.findMostFrequentGeometry() : disk.apparentGeometry())
                .ifPresent(found -> format.listNearest(found).forEach(geometry -> mappings.add(arrange(geometry))));
        return mappings;
    }

    /**
     * Other programs refuse an Acorn image of more than 80 tracks. So a guest's extra tracks make a file that long only
     * if the guest's filing system counts them too.
     */
    private SectorMapping arrange(Geometry geometry) {
        int maxCylinders = Math.max(
                format.getRow().maxAddedCylinders,
                old == null ? 0 : old.geometry().cylinders());
        boolean added = IntStream.range(maxCylinders * 2, geometry.cylinders() * 2)
                .anyMatch(trackIndex -> disk.written(trackIndex / 2, trackIndex % 2));
        return format.getRow()
                .mappingToWrite
                .apply(
                        added && !isCounted(geometry) ? geometry.resized(maxCylinders, geometry.sides()) : geometry,
                        disk);
    }

    private boolean isCounted(Geometry geometry) {
        byte[] start = new byte[2 * geometry.trackSize()];
        new PlainTrack(format, geometry, 0, 0).copy(disk.sectors(0, 0), start, 0, new Losses("", ignored -> {}));
        return reopened(withHeader(geometry, start))
                .filter(found -> found.geometry().cylinders() >= geometry.cylinders())
                .isPresent();
    }

    private byte[] writeAs(SectorMapping mapping) {
        Geometry geometry = mapping.geometry();
        boolean inPlace = old != null && mapping.covers(old) && !disk.doubleStepped();
        int oldSize = old == null ? 0 : old.size();
        byte[] file = Cursor.slice(original, oldHeader.length, original.size() - oldHeader.length - oldTrailer.length);
        byte[] before = Arrays.copyOf(file, inPlace ? Math.min(file.length, oldSize) : 0);
        byte[] body = Arrays.copyOf(before, mapping.size());
        copyTracks(mapping, inPlace, body);

        byte[] trailing = Arrays.copyOfRange(file, Math.min(oldSize, file.length), file.length);
        byte[] whole = ByteBuffer.allocate(body.length + trailing.length)
                .put(body)
                .put(trailing)
                .array();
        boolean wasShort = inPlace && file.length < oldSize && oldSize == body.length;
        byte[] shortest = wasShort
                ? Arrays.copyOf(
                        body, Math.max(findWrittenEnd(mapping), lengthNeeded(body, file.length, geometry.sectorSize())))
                : whole;
        return choose(mapping, withHeader(geometry, shortest), withHeader(geometry, whole));
    }

    private byte[] withHeader(Geometry geometry, byte[] body) {
        byte[] start = header.apply(geometry);
        byte[] end = format.getRow().envelope.createTrailer(geometry, oldTrailer, old == null);
        return ByteBuffer.allocate(start.length + body.length + end.length)
                .put(start)
                .put(body)
                .put(end)
                .array();
    }

    private void copyTracks(SectorMapping mapping, boolean inPlace, byte[] body) {
        for (int cylinder = 0;
                cylinder < Math.max(disk.cylinders(), mapping.geometry().cylinders());
                cylinder++) {
            for (int side = 0; side < 2; side++) {
                boolean wasInImage = wasInImage(cylinder, side);
                boolean upToDate = inPlace && !disk.written(cylinder, side);
                // A track that was never formatted becomes padding, like those that a short image leaves out.
                if (!upToDate && (wasInImage || disk.holdsAnything(cylinder, side))) {
                    new PlainTrack(format, mapping.getTrackFormat(cylinder, side), cylinder, side)
                            .copy(disk.sectors(cylinder, side), body, mapping.offset(cylinder, side), losses);
                }
            }
        }
    }

    private boolean wasInImage(int cylinder, int side) {
        return old != null && !disk.doubleStepped() && old.hasTrack(cylinder, side);
    }

    /** Returns the offset after the last sector that was written individually. A file may end in such a sector of zeros. */
    private int findWrittenEnd(SectorMapping mapping) {
        Geometry geometry = mapping.geometry();
        int end = 0;
        for (int cylinder = 0; cylinder < geometry.cylinders(); cylinder++) {
            for (int side = 0; side < geometry.sides(); side++) {
                for (Sector sector : disk.listRewrittenSectors(cylinder, side)) {
                    int index = Math.floorMod(sector.id().sector() - geometry.firstSector(), geometry.sectors());
                    end = Math.max(end, mapping.offset(cylinder, side) + (index + 1) * geometry.sectorSize());
                }
            }
        }
        return end;
    }

    /** A short file reads as zeros past its end, so it needs to reach only the last sector that holds anything else. */
    private static int lengthNeeded(byte[] body, int oldLength, int sectorSize) {
        int end = body.length;
        while (end > oldLength && body[end - 1] == 0) {
            end--;
        }
        return end == oldLength ? end : (end + sectorSize - 1) / sectorSize * sectorSize;
    }

    /** The geometry is not in the file but guessed from its size and first sectors, so check that it will be again. */
    private byte[] choose(SectorMapping mapping, byte[] shortest, byte[] whole) {
        for (byte[] image : List.of(shortest, whole)) {
            if (reopened(image)
                    .filter(found -> found.covers(mapping) && mapping.covers(found))
                    .isPresent()) {
                return image;
            }
        }
        for (byte[] image : List.of(shortest, whole)) {
            if (reopened(image).filter(found -> found.covers(mapping)).isPresent()) {
                return image;
            }
        }
        losses.listener()
                .accept(format.title() + " cannot store the geometry "
                        + mapping.geometry() + ": its size and first sectors would make it open as "
                        + reopened(whole)
                                .map(found -> found.geometry().toString())
                                .orElse("an invalid image"));
        return whole;
    }

    private Optional<SectorMapping> reopened(byte[] image) {
        try {
            return Optional.of(format.findMapping(original.withBytes(image)));
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }
}
