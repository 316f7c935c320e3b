package org.trackzero.formats.table;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.plain.Envelope;

/** The header of the Dragon's VDK images, which may end in the disk's name. */
final class VdkHeader implements Envelope {
    private static final int LENGTH = 2;
    private static final int CYLINDERS = 8;
    private static final int SIDES = 9;
    private static final int FLAGS = 10;
    private static final int COMPRESSION = 11;
    private static final int MIN_SIZE = 12;
    private static final int MAX_NAME_LENGTH = 31;
    private static final int PROTECTED = 1;
    private static final byte VERSION = 0x10;

    static boolean isPresent(ImageBytes image) {
        int size = Cursor.word(image, LENGTH);
        return image.has(0, "dk") && size >= MIN_SIZE && size <= image.size() && size <= 256 && image.at(SIDES) <= 2;
    }

    static boolean hasWholeSectors(ImageBytes image) {
        return isPresent(image) && (image.size() - Cursor.word(image, LENGTH)) % 256 == 0;
    }

    /** XRoar pads a disk with whole cylinders, and does not count them in the header. */
    static Geometry readGeometry(ImageBytes image) {
        if ((image.at(COMPRESSION) & 7) != 0) {
            throw new BadInputException("the VDK image has the unsupported compression type "
                    + (image.at(COMPRESSION) & 7) + ", expected 0");
        }
        Geometry stated = new Geometry(image.at(CYLINDERS), image.at(SIDES), Encoding.MFM, 18, 256, 1);
        int held = (image.size() - Cursor.word(image, LENGTH)) / (stated.sides() * stated.trackSize());
        return held > stated.cylinders() && held <= Pitches.MAX_CYLINDERS_AT_96_TPI
                ? stated.resized(held, stated.sides())
                : stated;
    }

    @Override
    public int getHeaderSize(ImageBytes image) {
        return Cursor.word(image, LENGTH);
    }

    @Override
    public byte[] createHeader(Geometry geometry, byte[] old, Disk disk) {
        byte[] header = old.length >= MIN_SIZE
                ? old
                : new byte[] {
                    'd',
                    'k',
                    MIN_SIZE,
                    0,
                    VERSION,
                    VERSION,
                    0,
                    0,
                    0,
                    0,
                    (byte) (disk.writeProtected() ? PROTECTED : 0),
                    0
                };
        header[CYLINDERS] = (byte) geometry.cylinders();
        header[SIDES] = (byte) geometry.sides();
        return header;
    }

    @Override
    public boolean isWriteProtected(ImageBytes image) {
        return (image.at(FLAGS) & PROTECTED) != 0;
    }

    /** The top five bits of the compression byte are the name's length. */
    @Override
    public void readComment(ImageBytes image, Flaws flaws) {
        flaws.setComment(image, MIN_SIZE, Math.min(image.at(COMPRESSION) >> 3, getHeaderSize(image) - MIN_SIZE));
    }

    @Override
    public byte[] withComment(byte[] image, String comment) {
        int length = Math.min(comment.length(), MAX_NAME_LENGTH);
        return ByteBuffer.allocate(image.length + length)
                .put(image, 0, MIN_SIZE)
                .put(comment.getBytes(StandardCharsets.ISO_8859_1), 0, length)
                .put(image, MIN_SIZE, image.length - MIN_SIZE)
                .put(LENGTH, (byte) (MIN_SIZE + length))
                .put(COMPRESSION, (byte) (length << 3))
                .array();
    }
}
