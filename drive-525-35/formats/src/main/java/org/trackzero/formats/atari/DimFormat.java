package org.trackzero.formats.atari;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.common.BootSector;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;

/** FastCopy Pro's images of ST disks: a header and then the sectors. */
public final class DimFormat extends WrappedStFormat {
    private static final int HEADER = 32;
    private static final int USED_ONLY = 3;
    private static final int LAST_SIDE = 6;
    private static final int SECTORS = 8;
    private static final int FIRST = 10;
    private static final int LAST = 12;
    private static final int HIGH_DENSITY = 13;
    private static final int SECTOR_SIZE = 14;

    public DimFormat() {
        super("dim", "Atari ST, FastCopy Pro");
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        boolean header =
                image.has(0, "BB") && image.at(USED_ONLY) <= 1 && image.at(LAST_SIDE) <= 1 && image.at(SECTORS) > 0;
        // Two letters are too little by themselves, as a disk's title may begin with them.
        Clue criterion = image.size() % BootSector.SECTOR_SIZE == HEADER ? Clue.SIGNATURE : Clue.LIKENESS;
        return Evidence.NONE.and(header, criterion, "it has a DIM header");
    }

    @Override
    protected Body unwrap(ImageBytes image, Flaws flaws) {

        if (image.has(0xAB, "DIFC HEADER")) {
            throw createMismatch("it is an X68000 disk, not an Atari one");
        }
        requireSignature(image, "BB");
        Cursor in = new Cursor(image, title(), HEADER);
        if (image.at(USED_ONLY) != 0) {
            throw new BadInputException("the DIM image holds only the sectors in use, which is unsupported");
        }
        int first = image.at(FIRST);
        Geometry claimed = geometry(in, first, image.at(LAST), image.at(LAST_SIDE) + 1, image.at(SECTORS));
        int held = first + (in.remaining() / claimed.trackSize() + claimed.sides() - 1) / claimed.sides();
        Geometry geometry =
                geometry(in, first, Math.max(claimed.cylinders(), held) - 1, claimed.sides(), claimed.sectors());
        int size = Math.min(in.remaining(), geometry.size() - geometry.offset(first, 0, 1));
        if (size < geometry.size() - geometry.offset(first, 0, 1)) {
            flaws.file("it is truncated: it has " + image.size() + " bytes, expected "
                    + (HEADER + geometry.size() - geometry.offset(first, 0, 1)) + "; from track "
                    + (first + size / (geometry.sides() * geometry.trackSize()))
                    + " on, the missing data reads as zeros");
        }
        checkHeader(image, geometry, flaws);
        flaws.setTrailerLength(in.remaining() - size);
        return new Body(
                geometry,
                first,
                image.buffer().position(HEADER).limit(HEADER + size).slice());
    }

    private static void checkHeader(ImageBytes image, Geometry geometry, Flaws flaws) {
        if (image.at(HIGH_DENSITY) == 1 && !StDisks.isHighDensity(geometry)) {
            flaws.warn("its header has the high-density flag, but " + geometry.sectors()
                    + " sectors were read as double density");
        }
        int stated = image.at(SECTOR_SIZE) << 8 | image.at(SECTOR_SIZE + 1);
        if (stated == 128 || stated == 256 || stated == 1_024) {
            flaws.warn("its header gives sectors of " + stated + " bytes, but they were read as 512");
        }
    }

    @Override
    protected byte[] wrap(Body body, @Nullable ImageBytes original) {
        byte[] old = original == null ? new byte[] {'B', 'B'} : original.toArray();
        Body before = original == null ? null : unwrap(original);
        int end = before == null ? old.length : HEADER + before.data().limit();
        ByteBuffer out = ByteBuffer.allocate(HEADER + body.data().limit() + old.length - end);
        out.put(Arrays.copyOf(old, HEADER)).put(body.data()).put(old, end, old.length - end);
        Geometry geometry = body.geometry();
        if (before == null || !before.geometry().equals(geometry) || before.first() != body.first()) {
            out.put(LAST_SIDE, (byte) (geometry.sides() - 1)).put(SECTORS, (byte) geometry.sectors());
            out.put(FIRST, (byte) body.first()).put(LAST, (byte) (geometry.cylinders() - 1));
            out.put(HIGH_DENSITY, (byte) (StDisks.isHighDensity(geometry) ? 1 : 0));
        }
        return out.array();
    }
}
