package org.trackzero.subsystem.disks;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.storage.Storage;
import org.trackzero.media.storage.StoredDisk;

/** Decides when each medium is saved, rescued or reloaded. Any thread may use it. */
final class DiskSaver implements Storage.Monitor {
    /** A paused guest's motor never stops, so a disk is also saved after this much real time with no write. */
    private static final long IDLE_MILLIS_BEFORE_SAVE = 3_000;

    private final SlotTable table;
    private final Supplier<Optional<Storage>> storageFactory;
    private final boolean rescuesMemoryMedia;
    private final Consumer<FileMedium> reloader;
    private final Set<StoredDisk> removedFiles = new HashSet<>();
    private volatile @Nullable Storage storage;
    private volatile boolean monitored;

    DiskSaver(
            SlotTable table,
            Supplier<Optional<Storage>> storageFactory,
            boolean rescuesMemoryMedia,
            Consumer<FileMedium> reloader) {
        this.table = table;
        this.storageFactory = storageFactory;
        this.rescuesMemoryMedia = rescuesMemoryMedia;
        this.reloader = reloader;
    }

    /** Creates the storage on first use; empty where there is no file system. */
    synchronized Optional<Storage> findStorage() {
        if (storage == null) {
            storage = storageFactory.get().orElse(null);
        }
        return Optional.ofNullable(storage);
    }

    Storage requireStorage() {
        return findStorage().orElseThrow(() -> new BadInputException("this platform has no file system"));
    }

    /** Waits for the saves that were started before this call. */
    void awaitSaves() {
        Storage current = storage;
        if (current != null) {
            current.awaitSaves();
        }
    }

    /** Starts saving every file that has changed. It allocates nothing if none has. */
    void saveChangedFiles() {
        List<Medium> media = table.getAllMedia();
        for (int i = 0; i < media.size(); i++) {
            if (media.get(i) instanceof FileMedium medium && (medium.disk.changed() || medium.file.hasFailedSave())) {
                medium.file.saveLater();
            }
        }
    }

    /**
     * Saves every file, waits, and returns whether all of them, and those removed since the last call, are up to date.
     */
    boolean saveAll() {
        List<StoredDisk> files = new ArrayList<>(getFiles());
        files.forEach(StoredDisk::saveOrRetryLater);
        synchronized (this) {
            files.addAll(removedFiles);
            removedFiles.clear();
        }
        awaitSaves();
        return files.stream().noneMatch(StoredDisk::hasFailedSave);
    }

    List<StoredDisk> getFiles() {
        return table.getAllMedia().stream()
                .filter(FileMedium.class::isInstance)
                .map(medium -> ((FileMedium) medium).file)
                .toList();
    }

    /** Waits for pending saves, and drops the removed files whose last save has succeeded. */
    void awaitRemovedFiles() {
        List<StoredDisk> removed;
        synchronized (this) {
            removed = List.copyOf(removedFiles);
        }
        awaitSaves();
        synchronized (this) {
            removed.stream().filter(file -> !file.hasFailedSave()).forEach(removedFiles::remove);
        }
    }

    boolean needsRescue(Medium medium) {
        return rescuesMemoryMedia
                && medium instanceof MemoryMedium
                && medium.disk.copyCompletedWrites().changed();
    }

    /** Starts the last save of a medium that was removed from the slots, or its rescue. */
    void release(Medium medium) {
        switch (medium) {
            case FileMedium removed -> {
                removed.file.release();
                synchronized (this) {
                    removedFiles.add(removed.file);
                }
            }
            case MemoryMedium removed -> rescueIfNeeded(removed);
        }
    }

    /** Starts saving the writes that completed on a medium after {@link #release}. */
    void saveLateWrites(Medium medium) {
        switch (medium) {
            case FileMedium late -> late.file.saveLater();
            case MemoryMedium late -> rescueIfNeeded(late);
        }
    }

    private synchronized void rescueIfNeeded(MemoryMedium medium) {
        if (needsRescue(medium) && findStorage().isPresent()) {
            Disk copy = medium.disk.copyCompletedWrites();
            requireStorage().rescue(medium.getName(), copy);
            medium.disk.markSaved(copy.revision());
        }
    }

    /** Called by the emulation thread at the end of each write. */
    void onWriteCompleted() {
        if (table.isClosed()) {
            // Another thread closed the subsystem during this write.
            saveBeforeExit();
            awaitSaves();
        } else if (rescuesMemoryMedia && !monitored) {
            updateMonitoring();
        }
    }

    /** The monitor keeps the subsystem reachable, so it is registered only while there may be something to save. */
    synchronized void updateMonitoring() {
        boolean needed = !table.isClosed()
                && table.getAllMedia().stream().anyMatch(medium -> medium instanceof FileMedium || needsRescue(medium));
        if (needed != monitored) {
            monitored = needed;
            findStorage().ifPresent(current -> current.setMonitored(this, needed));
        }
    }

    @Override
    public void poll() {
        for (Medium medium : table.getAllMedia()) {
            if (medium instanceof FileMedium polled) {
                if (polled.countStablePolls() * POLL_MILLIS >= IDLE_MILLIS_BEFORE_SAVE && polled.disk.changed()) {
                    polled.file.saveLater();
                }
                reloader.accept(polled);
            }
        }
    }

    @Override
    public void saveBeforeExit() {
        table.getAllMedia().forEach(this::saveLateWrites);
    }
}
