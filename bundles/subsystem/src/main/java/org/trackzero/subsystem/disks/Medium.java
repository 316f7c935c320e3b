package org.trackzero.subsystem.disks;

import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.media.storage.DiskCodec;
import org.trackzero.media.storage.DiskComparison;
import org.trackzero.media.storage.Location;
import org.trackzero.media.storage.Padding;
import org.trackzero.media.storage.Spool;
import org.trackzero.subsystem.state.DiskContents;
import org.trackzero.subsystem.state.SavedDisk;

/** A disk, and the file or image that it came from. One medium may be in several slots. */
abstract sealed class Medium permits FileMedium, MemoryMedium {
    final Disk disk;
    private @Nullable DiskContents lastCaptured;

    Medium(Disk disk) {
        this.disk = disk;
    }

    /** The image with the completed writes, in its original format. A disk with no file then counts as exported. */
    abstract byte[] export();

    /** The disk as its image held it, against which a format finds the tracks to save. */
    abstract Disk getOriginalDisk();

    /** For the emulation thread. */
    abstract SavedDisk capture(DiskContents contents, @Nullable Location origin);

    /** The sectors that its image lacks. */
    abstract Padding getPadding();

    /** Whether {@code saved} is an earlier or later state of this medium. */
    abstract boolean canRestore(SavedDisk saved);

    /** Neither disk needs the code of its format afterwards. */
    final void detach(Spool spool) {
        DiskCodec.detach(disk, spool);
        DiskCodec.detach(getOriginalDisk(), spool);
    }

    final DiskContents captureContents(Spool spool) {
        DiskContents contents = lastCaptured;
        if (contents == null || !contents.isCurrentCopyOf(disk)) {
            // A state may outlive the format that generates the tracks.
            Padding padding = getPadding();
            DiskCodec.detach(disk, spool);
            DiskCodec.detach(padding.baseline(), spool);
            contents = new DiskContents(disk, padding);
            lastCaptured = contents;
        }
        return contents;
    }

    /** Restores the contents of {@code saved}, and returns whether that changed any track. */
    final boolean restoreContents(Disk saved) {
        long revision = disk.revision();
        if (disk.isSourceOf(saved)) {
            disk.restore(saved);
        } else if (DiskComparison.haveSameTracks(disk, saved)) {
            disk.setWriteProtected(saved.writeProtected());
        } else {
            DiskComparison.markDifferences(saved, getOriginalDisk());
            disk.restore(saved);
        }
        return disk.revision() != revision;
    }
}
