package org.trackzero.media.storage;

import java.util.Collection;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.MissingData;
import org.trackzero.api.part.BadInputException;

/**
 * The image files of one subsystem. Any thread may use it. The methods that open an image block for file I/O, so call
 * them with no lock held.
 */
public interface Storage {
    /** Work that a subsystem needs even while its emulation thread is paused. */
    interface Monitor {
        /** The real time between two calls of {@link #poll}. */
        long POLL_MILLIS = 500;

        /** Called on a background thread. It may do file I/O. */
        void poll();

        /** Called when the process exits. It starts the remaining saves, and calls no user code. */
        void saveBeforeExit();
    }

    /** The disk of an image whose changes are discarded, and the sectors that the image lacks. */
    record ScratchDisk(Disk disk, MissingData missing) {}

    /** Converts the two paths that a saved state holds back into a location. */
    Location locate(String typedPath, String absolutePath);

    /**
     * Opens an image whose changes are saved to its file.
     *
     * @param reusable disks of this storage; if one is the same image and its file is unmodified, it is the result
     * @throws BadInputException naming the file and the cause
     */
    StoredDisk open(Location location, Collection<StoredDisk> reusable);

    /**
     * Opens an image whose changes are discarded.
     *
     * @throws BadInputException naming the file and the cause
     */
    ScratchDisk openScratch(Location location);

    /**
     * Connects the disk of a saved state to its file again. The disk is saved to the file if it still has
     * {@code version}, or if this process read or wrote its present contents. Otherwise it is not modified, and writes
     * go to a rescue file.
     */
    StoredDisk reopen(Location location, Disk disk, FileVersion version);

    /** Starts writing a disk that has no file to a rescue file named after {@code name}. A warning gives its path. */
    void rescue(String name, Disk disk);

    /** Returns where disks go that are too large for the heap. */
    Spool getSpool();

    /** Waits for the saves that were started before this call. */
    void awaitSaves();

    /** Starts or stops the calls to {@code monitor}. Repeating a call has no effect. */
    void setMonitored(Monitor monitor, boolean monitored);
}
