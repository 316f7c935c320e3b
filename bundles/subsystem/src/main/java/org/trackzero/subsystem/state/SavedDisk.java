package org.trackzero.subsystem.state;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trackzero.media.storage.FileVersion;
import org.trackzero.media.storage.Location;

/**
 * A slot's disk in a saved state. Immutable.
 *
 * @param origin the file that it came from, if any
 * @param version the version of that file, if the disk's changes are saved to it
 * @param source the image that it came from, if that was given as bytes
 * @param caveat a warning for the user, in case the disk is connected to {@code origin} again
 */
public record SavedDisk(
        DiskContents contents,
        @Nullable Location origin,
        @Nullable FileVersion version,
        @Nullable SourceImage source,
        Optional<String> caveat) {
    /** An image that was given as bytes, which must not be modified. */
    @SuppressWarnings("ArrayRecordComponent")
    public record SourceImage(String name, byte[] bytes) {}

    /** A disk with no file and no image. */
    public static SavedDisk of(DiskContents contents) {
        return new SavedDisk(contents, null, null, null, Optional.empty());
    }
}
