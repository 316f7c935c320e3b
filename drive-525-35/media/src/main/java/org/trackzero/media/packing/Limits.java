package org.trackzero.media.packing;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.trackzero.api.part.BadInputException;

/** How large an image may be. */
public final class Limits {
    /** The maximum size of a file, and of its unpacked image. Five revolutions of flux from a whole disk fit. */
    public static final int MAX_BYTES = 100 << 20;

    /** The maximum combined size of a compressed file and its unpacked image. */
    private static final int MAX_COMBINED_BYTES = 128 << 20;

    /**
     * A save holds the old file, the new one and both images, so this is the maximum that it can compress in a 256 MB
     * heap.
     */
    public static final int MAX_COMPRESSIBLE_BYTES = 48 << 20;

    /** Opens a stream again. */
    interface Source {
        InputStream open() throws IOException;
    }

    private Limits() {}

    public static void checkSize(long bytes, int maximum) {
        if (bytes > maximum) {
            throw new BadInputException("too large for a floppy image: it has " + bytes + " bytes, and the limit is "
                    + (maximum >> 20) + " MiB");
        }
    }

    /** Rejects writing a compressed file if its image, or the zip that it goes into, has {@code byteCount} bytes. */
    public static void checkCompressible(long byteCount) {
        if (byteCount > MAX_COMPRESSIBLE_BYTES) {
            throw new BadInputException("too large to write with gzip or zip: " + byteCount
                    + " bytes, and the limit is " + (MAX_COMPRESSIBLE_BYTES >> 20) + " MiB");
        }
    }

    /** Rejects an image of {@code size} bytes from a file of {@code fileSize} bytes, if either limit is exceeded. */
    static void checkUnpackedSize(long size, int fileSize) {
        if (size > MAX_BYTES) {
            throw new BadInputException("the unpacked image is too large: the limit is " + (MAX_BYTES >> 20) + " MiB");
        }
        if (size + fileSize > MAX_COMBINED_BYTES) {
            throw new BadInputException(
                    "the file of " + fileSize + " bytes and its unpacked image together exceed the size limit of "
                            + (MAX_COMBINED_BYTES >> 20) + " MiB; unpack it first");
        }
    }

    /** Measures a stream before reading it, so that a decompression bomb takes no memory. */
    static byte[] unpack(Source source, int fileSize) throws IOException {
        int size = 0;
        try (var in = source.open()) {
            byte[] discardBuffer = new byte[1 << 16];
            for (int count = 0; count >= 0; count = in.read(discardBuffer)) {
                size += count;
                checkUnpackedSize(size, fileSize);
            }
        }
        try (var in = new DataInputStream(source.open())) {
            byte[] bytes = new byte[size];
            in.readFully(bytes);
            return bytes;
        }
    }
}
