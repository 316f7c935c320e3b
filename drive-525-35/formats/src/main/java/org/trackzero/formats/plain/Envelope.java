package org.trackzero.formats.plain;

import java.util.function.Function;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.common.Flaws;

/** The bytes that a plain image has before and after its sector data. By default there are none. */
public interface Envelope {
    Envelope NONE = new Envelope() {};

    default int getHeaderSize(ImageBytes image) {
        return 0;
    }

    /** {@code old} is the original's header, and empty for a new image. */
    default byte[] createHeader(Geometry geometry, byte[] old, Disk disk) {
        return old;
    }

    default int getTrailerSize(ImageBytes image) {
        return 0;
    }

    /** {@code old} is the original's trailer, and empty for a new image. */
    default byte[] createTrailer(Geometry geometry, byte[] old, boolean isNew) {
        return old;
    }

    default boolean isWriteProtected(ImageBytes image) {
        return false;
    }

    default void readComment(ImageBytes image, Flaws flaws) {}

    /** Returns a new image with whatever it needs to be identified under {@code extension}. */
    default byte[] labelImage(byte[] image, String extension) {
        return image;
    }

    /** Returns the new image {@code image} with as much of {@code comment} as it can store. */
    default byte[] withComment(byte[] image, String comment) {
        return image;
    }

    /** Returns the file to store for {@code updated}, which was made from {@code original}. */
    default ImageBytes finishUpdate(
            ImageBytes original, ImageBytes updated, Function<ImageBytes, SectorMapping> findMapping) {
        return updated;
    }
}
