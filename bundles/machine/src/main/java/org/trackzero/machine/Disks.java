package org.trackzero.machine;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.MissingData;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.DiskFiles;
import org.trackzero.media.FileLocation;
import org.trackzero.media.FileStorage;
import org.trackzero.subsystem.Subsystem;
import org.trackzero.subsystem.disks.DiskSlots;

/**
 * The disks in a machine's slots, and their files. It is confined to the emulation thread, unless a method's
 * documentation states otherwise.
 */
public final class Disks {
    private final Subsystem subsystem;
    private final DiskSlots slots;
    private final DiskFiles files;

    Disks(Subsystem subsystem) {
        this.subsystem = subsystem;
        slots = subsystem.getDisks();
        files = ((FileStorage) slots.getStorage()).files();
    }

    /**
     * Inserts an image file. Any disk that was there is saved and ejected.
     *
     * @param scratch whether changes are discarded instead of being saved to the file
     * @throws BadInputException if it cannot be opened; the old disk then stays inserted
     */
    public Disk insert(int slot, Path image, boolean scratch) {
        return insert(slot, image, scratch, false);
    }

    /**
     * As {@link #insert(int, Path, boolean)}. With {@code protect}, the disk's write-protect tab is set before it is
     * inserted.
     */
    public Disk insert(int slot, Path image, boolean scratch, boolean protect) {
        Disk disk = slots.insertFile(slot, new FileLocation(image), scratch, protect);
        subsystem.loadDisks();
        return disk;
    }

    /** Inserts a scratch disk. Any disk that was there is saved and ejected. */
    public Disk insert(int slot, Disk disk) {
        slots.insertDisk(slot, disk);
        subsystem.loadDisks();
        return disk;
    }

    /** Ejects any disk, and starts saving it. */
    public void eject(int slot) {
        slots.eject(slot);
        subsystem.loadDisks();
    }

    /**
     * Sets or clears the write-protect tab of a slot's disk. Clearing it warns if writes cannot be saved to the file.
     *
     * @throws BadInputException if the slot is empty
     */
    public void protect(int slot, boolean on) {
        slots.setProtected(slot, on);
    }

    public Optional<Disk> disk(int slot) {
        return slots.findDisk(slot);
    }

    /**
     * The sectors of a slot's disk that are only padding, because its image is truncated or damaged.
     *
     * @throws BadInputException if the slot is empty
     */
    public MissingData findMissingData(int slot) {
        return slots.findMissingData(slot);
    }

    /** The file that a slot's disk came from, if it came from one. */
    public Optional<Path> origin(int slot) {
        return slots.findOrigin(slot).map(FileLocation::getPath);
    }

    /** Whether the changes to a slot's disk are saved to a file. */
    public boolean writesBack(int slot) {
        return slots.hasFile(slot);
    }

    /** Writes a slot's disk back to its file, if it has one and has changed, and waits. See {@link #takeFailures}. */
    public void save(int slot) {
        slots.saveLater(slot);
        files.awaitSaves();
    }

    /**
     * Writes a copy of a slot's disk, in the format of the file's extension.
     *
     * @throws BadInputException if the slot is empty or the copy cannot be written
     */
    public void saveCopy(int slot, Path file) {
        files.saveCopy(slots.requireDisk(slot), file);
    }

    /** Waits for the saves that have been started, and starts none. */
    public void awaitSaves() {
        files.awaitSaves();
    }

    /** Runs {@code work} with no image reloaded after an external change, so that its result does not depend on real time. */
    public <T> T runWithoutReload(Supplier<T> work) {
        slots.setReloadSuspended(true);
        try {
            return work.get();
        } finally {
            slots.setReloadSuspended(false);
        }
    }

    /**
     * One message for each disk that has been saved to a rescue file since the last call. Any thread may call it, also
     * after the machine has closed.
     */
    public List<String> takeFailures() {
        return files.takeFailures();
    }

    /** Sets the one watcher that runs, on any thread, whenever {@link #takeFailures} has a new message. */
    public void onFailure(Runnable watcher) {
        files.onFailure(watcher);
    }

    /** Whether the name of {@code file} ends in the extension of an installed image format, or of an archive. */
    public boolean hasImageExtension(Path file) {
        return slots.getImages().extensions().contains(ImageBytes.extensionOf(file.toString()));
    }
}
