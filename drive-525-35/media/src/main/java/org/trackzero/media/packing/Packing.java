package org.trackzero.media.packing;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

/** How an image is stored in its file. Immutable. */
public interface Packing {
    /** The file is the image. */
    Packing NONE = (file, image) -> image;

    /** Returns the file with this image replaced, and everything else unchanged. */
    byte[] put(byte[] file, byte[] image);

    /** The part of a file that belongs to this image, and that no other writer may change. */
    default byte[] ownPart(byte[] file) {
        return file;
    }

    /** Writes {@link #ownPart} to {@code out}. A large image is not held in memory a second time. */
    default void copyOwnPart(byte[] file, OutputStream out) throws IOException {
        out.write(ownPart(file));
    }

    /** Returns the image's bytes. */
    default byte[] extract(byte[] file) {
        return ownPart(file);
    }

    /** The image's name in an archive. */
    default Optional<String> entry() {
        return Optional.empty();
    }
}
