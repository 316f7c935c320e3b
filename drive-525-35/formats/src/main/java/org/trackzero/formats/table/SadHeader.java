package org.trackzero.formats.table;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.plain.Envelope;

/** The header of Aley Keprt's images of SAM Coupe disks. */
final class SadHeader implements Envelope {
    private static final String SIGNATURE = "Aley's disk backup";
    private static final int SIZE = 22;

    /** The header counts the sector size in units of this many bytes. */
    private static final int SIZE_UNIT = 64;

    static boolean isPresent(ImageBytes image) {
        return image.has(0, SIGNATURE);
    }

    static Geometry readGeometry(ImageBytes image) {
        return new Geometry(image.at(19), image.at(18), Encoding.MFM, image.at(20), image.at(21) * SIZE_UNIT, 1);
    }

    @Override
    public int getHeaderSize(ImageBytes image) {
        return SIZE;
    }

    @Override
    public byte[] createHeader(Geometry geometry, byte[] old, Disk disk) {
        return ByteBuffer.allocate(SIZE)
                .put(SIGNATURE.getBytes(StandardCharsets.US_ASCII))
                .put((byte) geometry.sides())
                .put((byte) geometry.cylinders())
                .put((byte) geometry.sectors())
                .put((byte) (geometry.sectorSize() / SIZE_UNIT))
                .array();
    }
}
