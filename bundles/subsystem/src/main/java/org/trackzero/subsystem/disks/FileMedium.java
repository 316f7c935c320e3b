package org.trackzero.subsystem.disks;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.media.storage.FileVersion;
import org.trackzero.media.storage.Location;
import org.trackzero.media.storage.Padding;
import org.trackzero.media.storage.StoredDisk;
import org.trackzero.subsystem.state.DiskContents;
import org.trackzero.subsystem.state.SavedDisk;

/** A disk that is saved to its file. */
final class FileMedium extends Medium {
    final StoredDisk file;

    // Only the polling thread uses these.
    private long polledRevision;
    private int stablePollCount;

    FileMedium(StoredDisk file) {
        super(file.disk());
        this.file = file;
    }

    @Override
    byte[] export() {
        return file.toBytes();
    }

    @Override
    Disk getOriginalDisk() {
        return file.getOriginalDisk();
    }

    @Override
    SavedDisk capture(DiskContents contents, @Nullable Location origin) {
        return new SavedDisk(contents, origin, file.version(), null, Optional.empty());
    }

    @Override
    Padding getPadding() {
        return file.getPadding();
    }

    @Override
    boolean canRestore(SavedDisk saved) {
        Location origin = saved.origin();
        FileVersion version = saved.version();
        return origin != null
                && version != null
                && (disk.isSourceOf(saved.contents().createDisk()) || file.canRestore(origin, version));
    }

    /** Counts a poll, and returns the number of consecutive polls that have found no new write. */
    int countStablePolls() {
        long revision = disk.revision();
        stablePollCount = revision == polledRevision ? stablePollCount + 1 : 0;
        polledRevision = revision;
        return stablePollCount;
    }
}
