package org.trackzero.formats.table;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.plain.Envelope;

/** The header of the Oric's older image format: a signature, and 32-bit counts of sides, cylinders and sectors. */
final class OricHeader implements Envelope {
    private static final String SIGNATURE = "ORICDISK";
    private static final int SIZE = 256;

    static boolean isPresent(ImageBytes image) {
        return image.has(0, SIGNATURE);
    }

    static Geometry readGeometry(ImageBytes image) {
        return new Geometry(
                (int) Cursor.longWord(image, 12),
                (int) Cursor.longWord(image, 8),
                Encoding.MFM,
                (int) Cursor.longWord(image, 16),
                256,
                1);
    }

    @Override
    public int getHeaderSize(ImageBytes image) {
        return SIZE;
    }

    @Override
    public byte[] createHeader(Geometry geometry, byte[] old, Disk disk) {
        return ByteBuffer.wrap(Arrays.copyOf(old, SIZE))
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(SIGNATURE.getBytes(StandardCharsets.US_ASCII))
                .putInt(geometry.sides())
                .putInt(geometry.cylinders())
                .putInt(geometry.sectors())
                .array();
    }
}
