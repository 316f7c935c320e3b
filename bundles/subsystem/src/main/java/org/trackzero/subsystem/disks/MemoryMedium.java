package org.trackzero.subsystem.disks;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.media.Image;
import org.trackzero.media.storage.DiskCodec;
import org.trackzero.media.storage.DiskComparison;
import org.trackzero.media.storage.Location;
import org.trackzero.media.storage.Padding;
import org.trackzero.media.storage.Spool;
import org.trackzero.subsystem.state.DiskContents;
import org.trackzero.subsystem.state.SavedDisk;

/** A disk that has no file to be saved to: an image that was given as bytes, a blank disk or a scratch copy. */
final class MemoryMedium extends Medium {
    private final Disk originalDisk;
    private final boolean sharedWithCaller;
    private final @Nullable Image image;
    private final SavedDisk.@Nullable SourceImage source;
    private volatile Padding padding;

    /**
     * A disk with no image. Its bytes are a {@code .tzd} file.
     *
     * @param sharedWithCaller whether the user may hold {@code disk}, so that no other disk's state may be restored into it
     */
    MemoryMedium(Disk disk, boolean sharedWithCaller) {
        this(disk, null, null, sharedWithCaller);
    }

    MemoryMedium(Image image, SavedDisk.SourceImage source) {
        this(image.disk(), image, source, false);
    }

    private MemoryMedium(
            Disk disk, @Nullable Image image, SavedDisk.@Nullable SourceImage source, boolean sharedWithCaller) {
        super(disk);
        this.sharedWithCaller = sharedWithCaller;
        originalDisk = disk.copy();
        this.image = image;
        this.source = source;
        padding = image == null ? Padding.NONE : Padding.of(image.getMissingData(), disk);
    }

    /** Its name in messages. */
    String getName() {
        return source == null ? "unnamed" : source.name();
    }

    @Override
    byte[] export() {
        Disk copy = disk.copyCompletedWrites();
        byte[] bytes = image == null ? encodeNative(copy) : image.toBytes(copy);
        disk.markSaved(copy.revision());
        return bytes;
    }

    @Override
    Disk getOriginalDisk() {
        return originalDisk;
    }

    @Override
    SavedDisk capture(DiskContents contents, @Nullable Location origin) {
        return new SavedDisk(contents, origin, null, source, Optional.empty());
    }

    @Override
    Padding getPadding() {
        return padding;
    }

    void setPadding(Padding padding) {
        this.padding = padding;
    }

    @Override
    boolean canRestore(SavedDisk saved) {
        SavedDisk.SourceImage other = saved.source();
        if (source == null || other == null) {
            Disk contents = saved.contents().createDisk();
            return source == null
                    && other == null
                    && saved.version() == null
                    && (!sharedWithCaller
                            || disk.isSourceOf(contents)
                            || DiskComparison.haveSameTracks(disk, contents));
        }
        return source.name().equals(other.name()) && Arrays.equals(source.bytes(), other.bytes());
    }

    private static byte[] encodeNative(Disk disk) {
        ByteBuffer file = DiskCodec.encode(disk, Spool.HEAP);
        return ByteBuffer.allocate(file.remaining()).put(file).array();
    }
}
