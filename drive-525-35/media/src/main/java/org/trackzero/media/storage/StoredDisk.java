package org.trackzero.media.storage;

import org.trackzero.api.disk.Disk;
import org.trackzero.api.part.BadInputException;

/** A disk whose changes are saved to an image file. Any thread may use it. */
public interface StoredDisk {
    /** The disk to put in a drive; always the same object. */
    Disk disk();

    Location getLocation();

    /** The disk as the file held it when it was opened. Formats save the tracks that are marked as written since. */
    Disk getOriginalDisk();

    /** The sectors that the file lacked when it was opened. */
    Padding getPadding();

    /** What the file held after the last completed save. */
    FileVersion version();

    /** Whether a saved state's disk with this location and version can be restored into this one, with no file I/O. */
    boolean canRestore(Location location, FileVersion version);

    /**
     * Sets the write-protect tab for an insertion, and reserves the file for this storage until {@link #release}. The
     * disk is protected in any case if the file is read-only or reserved by another storage.
     */
    void acquire(boolean protect);

    /** Sets or clears the tab on the user's request. Clearing it warns if writes cannot reach the file. */
    void setProtected(boolean protect);

    /** Starts a last save, and ends the reservation. A write that completes afterwards can still be saved. */
    void release();

    /** Starts saving the completed writes, if there are any. It does no file I/O on the calling thread. */
    void saveLater();

    /** As {@link #saveLater}, and also if the last save failed. */
    void saveOrRetryLater();

    /** Whether the last completed save did not reach the image whole. */
    boolean hasFailedSave();

    /**
     * Starts reverting the file after a restore that has changed the disk's tracks.
     *
     * @param discarded the disk before the restore, which goes to the image's backup
     * @param version the file's version in the restored state
     */
    void followRestore(Disk discarded, FileVersion version);

    /** Whether another program has finished rewriting the file, while the disk has no unsaved writes. Call it periodically. */
    boolean needsReload();

    /**
     * The image file with the disk's completed writes, in the file's own format.
     *
     * @throws BadInputException if the format cannot hold them
     */
    byte[] toBytes();
}
