package org.trackzero.formats.atari;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.DecodedDisk;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.Losses;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.common.WritableFormat;
import org.trackzero.formats.plain.PlainTrack;
import org.trackzero.formats.plain.SectorMapping;

/** An ST disk's sector data under a header that gives its geometry. */
abstract class WrappedStFormat extends WritableFormat implements PlainTrack.Rules {
    /** The sectors of a disk's cylinders from {@code first} on, which may end early. Those before are unformatted. */
    record Body(Geometry geometry, int first, ByteBuffer data) {
        int start() {
            return geometry.offset(first, 0, 1);
        }

        /** The data at its offset on the whole disk. */
        byte[] whole() {
            byte[] whole = new byte[geometry.size()];
            data.get(0, whole, start(), data.limit());
            return whole;
        }
    }

    WrappedStFormat(String name, String description) {
        super(name, description, name);
    }

    abstract Body unwrap(ImageBytes image, Flaws flaws);

    final Body unwrap(ImageBytes image) {
        return unwrap(image, new Flaws());
    }

    /** Makes the file, keeping what it can of an original. */
    abstract byte[] wrap(Body body, @Nullable ImageBytes original);

    /** Validates a header's geometry. */
    static Geometry geometry(Cursor header, int first, int last, int sides, int sectors) {
        if (first > last || last >= Disk.MAX_CYLINDERS || sides > 2 || sectors < 1 || sectors > 255) {
            throw header.damaged("invalid geometry: tracks " + first + " to " + last + ", " + sides + " sides and "
                    + sectors + " sectors; expected ascending tracks below " + Disk.MAX_CYLINDERS
                    + ", 1 or 2 sides and 1 to 255 sectors");
        }
        return StDisks.checked(StDisks.geometry(last + 1, sides, sectors));
    }

    @Override
    public ImageContents read(ImageBytes image) {
        Flaws flaws = new Flaws();
        Body body = unwrap(image, flaws);
        Geometry geometry = body.geometry;
        Disk all = StDisks.disk(geometry, body.whole());
        Disk disk = Disk.of(
                geometry.cylinders(),
                geometry.sides(),
                (cylinder, side) -> cylinder < body.first ? Track.BLANK : all.peek(cylinder, side));
        disk.setPitch(Pitches.of(geometry.cylinders()));
        int end = body.start() + body.data.limit();
        if (end < geometry.size()) {
            flaws.setSectorsHeld(end / geometry.sectorSize());
        }
        SectorMapping.of(geometry).addMissingData(end, false, flaws.getMissingData());
        return flaws.about(disk);
    }

    @Override
    protected byte[] write(Disk disk, @Nullable ImageBytes original, Losses losses) {
        DecodedDisk decoded = new DecodedDisk(disk);
        Body old = original == null ? null : unwrap(original);
        Geometry geometry = geometryOf(decoded, old);
        int first = IntStream.range(0, geometry.cylinders())
                .filter(cylinder -> decoded.holdsAnything(cylinder, 0) || decoded.holdsAnything(cylinder, 1))
                .findFirst()
                .orElse(0);
        boolean inPlace =
                old != null && !decoded.doubleStepped() && old.first == first && old.geometry.equals(geometry);
        byte[] data = old != null && inPlace ? old.whole() : new byte[geometry.size()];
        for (int cylinder = first; cylinder < geometry.cylinders(); cylinder++) {
            for (int side = 0; side < geometry.sides(); side++) {
                if (inPlace ? decoded.written(cylinder, side) : decoded.holdsAnything(cylinder, side)) {
                    new PlainTrack(this, geometry, cylinder, side)
                            .copy(decoded.sectors(cylinder, side), data, geometry.offset(cylinder, side, 1), losses);
                }
            }
        }
        int start = geometry.offset(first, 0, 1);
        return wrap(
                new Body(geometry, first, ByteBuffer.wrap(data).position(start).slice()), original);
    }

    /** Tracks are like the original's, unless the first has been written again. */
    private static Geometry geometryOf(DecodedDisk disk, @Nullable Body old) {
        Geometry found = (old == null ? disk.findMostFrequentGeometry() : disk.apparentGeometry())
                .orElseThrow(DecodedDisk::noSectors);
        int sectors =
                old != null && !disk.written(old.first, 0) ? old.geometry.sectors() : StDisks.nearestSectors(found);
        return disk.extend(StDisks.geometry(1, 1, sectors));
    }
}
