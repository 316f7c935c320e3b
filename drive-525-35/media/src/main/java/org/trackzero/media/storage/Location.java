package org.trackzero.media.storage;

/** The address of an image in a {@link Storage}. Immutable. */
public interface Location {
    /** The path as the user gave it, for messages. */
    String getTypedPath();

    /** The path that means the same image from any working directory. */
    String getAbsolutePath();

    /** The path that is the same for every location of one image. It may do file I/O. */
    String resolveCanonicalPath();
}
