package org.trackzero.subsystem.disks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.MissingData;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.Image;
import org.trackzero.media.ImageLoader;
import org.trackzero.media.Images;
import org.trackzero.media.storage.Location;
import org.trackzero.media.storage.Padding;
import org.trackzero.media.storage.Spool;
import org.trackzero.media.storage.Storage;
import org.trackzero.media.storage.StoredDisk;
import org.trackzero.subsystem.state.SavedDisk;

/**
 * The disks in a subsystem's slots. Any thread may use it, and its queries show each change at once. The drives are
 * updated when the emulation thread next drains its queue. Methods that open or save files block, with no lock held.
 */
public final class DiskSlots {
    /** What happens to the writes on a disk. */
    public enum Policy {
        /** Files are saved, and a disk with no file goes to a rescue file unless its writes were exported. */
        KEEP_ALL,
        /** Files are saved, and any other disk is scratch. */
        KEEP_FILES,
        /** Every disk is scratch. */
        KEEP_NONE
    }

    final SlotTable table = new SlotTable();
    final DiskSaver saver;
    final ImageLoader loader;
    final Policy policy;
    final Consumer<String> warnings;
    private final Runnable onChange;
    private final AtomicInteger reloadSuspensions = new AtomicInteger();

    /**
     * Creates empty slots.
     *
     * @param storageFactory called when a file is first needed; it returns empty where there is no file system
     * @param onChange schedules the synchronization of the drives
     */
    public DiskSlots(
            ImageLoader loader,
            Supplier<Optional<Storage>> storageFactory,
            Policy policy,
            Consumer<String> warnings,
            Runnable onChange) {
        this.loader = loader;
        this.policy = policy;
        this.warnings = warnings;
        this.onChange = onChange;
        saver = new DiskSaver(table, storageFactory, policy == Policy.KEEP_ALL, this::reloadIfModified);
    }

    /** Sets what the fitted parts imply for the images that are opened from now on. */
    public void setImageOptions(List<String> preferredFormats, boolean twoMarkChip) {
        loader.setPreferredFormats(preferredFormats);
        loader.setTwoMarkChip(twoMarkChip);
    }

    public Images getImages() {
        return loader.getImages();
    }

    /** Creates the storage on first use. Throws {@link BadInputException} where there is no file system. */
    public Storage getStorage() {
        return saver.requireStorage();
    }

    /** Returns the location for the paths in a saved state. Where there is no file system, it only holds them. */
    public Location locate(String typedPath, String absolutePath) {
        return saver.findStorage()
                .map(storage -> storage.locate(typedPath, absolutePath))
                .orElseGet(() -> new DetachedLocation(typedPath, absolutePath));
    }

    /**
     * Inserts an image file. If another slot has that file, both get the same disk.
     *
     * @param scratch whether writes are discarded instead of saved
     * @param protect whether the write-protect tab is set first
     * @throws BadInputException if the image cannot be opened; the old disk then stays in
     */
    public Disk insertFile(int slot, Location image, boolean scratch, boolean protect) {
        Insertion insertion = openInsertion(image, scratch, Set.of(slot), List.of());
        applyInsertions(Map.of(slot, Optional.of(insertion)), protect);
        return insertion.medium.disk;
    }

    /** Changes several slots, or none if an image cannot be opened. A slot with no image is emptied. */
    public void insertFiles(Map<Integer, Optional<Location>> images) {
        Map<Integer, Optional<Insertion>> insertions = new TreeMap<>();
        List<Medium> opened = new ArrayList<>();
        images.forEach((slot, image) -> {
            Optional<Insertion> insertion =
                    image.map(location -> openInsertion(location, false, images.keySet(), opened));
            insertion.ifPresent(present -> opened.add(present.medium));
            insertions.put(slot, insertion);
        });
        applyInsertions(insertions, false);
    }

    private Insertion openInsertion(
            Location image, boolean scratch, Set<Integer> replacedSlots, List<Medium> alsoOpen) {
        Storage storage = saver.requireStorage();
        replacedSlots.forEach(this::saveLater);
        saver.awaitRemovedFiles();
        if (scratch || policy == Policy.KEEP_NONE) {
            saver.saveChangedFiles();
            Storage.ScratchDisk opened = storage.openScratch(image);
            MemoryMedium medium = new MemoryMedium(opened.disk(), true);
            medium.setPadding(Padding.of(opened.missing(), opened.disk()));
            return new Insertion(medium, image);
        }
        // A disk that is in a rescue file is read from its image again, unless another slot keeps it.
        Map<StoredDisk, Medium> reusable = new LinkedHashMap<>();
        for (Medium medium :
                Stream.concat(table.getAllMedia().stream(), alsoOpen.stream()).toList()) {
            if (medium instanceof FileMedium open
                    && (!open.file.hasFailedSave() || isInOtherSlot(medium, replacedSlots))) {
                reusable.put(open.file, medium);
            }
        }
        StoredDisk file = storage.open(image, reusable.keySet());
        return new Insertion(reusable.computeIfAbsent(file, FileMedium::new), image);
    }

    private boolean isInOtherSlot(Medium medium, Set<Integer> slots) {
        return IntStream.range(0, Ribbon.SLOTS)
                .anyMatch(slot -> !slots.contains(slot) && findMedium(slot).equals(Optional.of(medium)));
    }

    /**
     * Inserts an image from its bytes, which are copied.
     *
     * @throws BadInputException if it cannot be opened; the old disk then stays in
     */
    public void insertImage(int slot, byte[] bytes, String name) {
        SavedDisk.SourceImage source = new SavedDisk.SourceImage(name, bytes.clone());
        Image image = loader.open(source.bytes(), name);
        image.warnings().forEach(warnings);
        applyInsertions(Map.of(slot, Optional.of(new Insertion(new MemoryMedium(image, source), null))), false);
    }

    /** Inserts a disk that has no image. */
    public void insertDisk(int slot, Disk disk) {
        Medium medium = table.getAllMedia().stream()
                .filter(known -> known.disk.equals(disk))
                .findFirst()
                .orElseGet(() -> new MemoryMedium(disk, true));
        applyInsertions(Map.of(slot, Optional.of(new Insertion(medium, null))), false);
    }

    /**
     * Empties a slot, and starts saving its disk.
     *
     * @return under {@link Policy#KEEP_ALL}, the image of a disk that has no file and has writes that were not exported
     * @throws BadInputException if that disk's format cannot hold the writes; the disk then stays in
     */
    public Optional<byte[]> eject(int slot) {
        Optional<byte[]> exported = findMedium(slot).filter(saver::needsRescue).map(Medium::export);
        applyInsertions(Map.of(slot, Optional.empty()), false);
        return exported;
    }

    private void applyInsertions(Map<Integer, Optional<Insertion>> insertions, boolean protect) {
        for (int slot : insertions.keySet()) {
            if (findMedium(slot).filter(saver::needsRescue).isPresent()
                    && saver.findStorage().isEmpty()) {
                throw new BadInputException("the disk in drive " + slot + " has writes that were never exported, and "
                        + "there is no file system for a rescue file; export or eject it first");
            }
        }
        insertions.values().stream()
                .flatMap(Optional::stream)
                .map(insertion -> insertion.medium)
                .distinct()
                .forEach(medium -> prepareMedium(medium, protect, isInOtherSlot(medium, insertions.keySet())));
        update((slot, current) ->
                insertions.containsKey(slot) ? insertions.get(slot).orElse(null) : current);
    }

    private static void prepareMedium(Medium medium, boolean protect, boolean inOtherSlot) {
        if (medium instanceof FileMedium inserted && !inOtherSlot) {
            inserted.file.acquire(protect);
        } else if (protect) {
            medium.disk.setWriteProtected(true);
        }
    }

    /** Changes the table, and saves or rescues the media that it removes. */
    void update(BiFunction<Integer, @Nullable Insertion, @Nullable Insertion> change) {
        List<Medium> removed = table.update(change);
        boolean rescuing = removed.stream().anyMatch(saver::needsRescue);
        removed.forEach(saver::release);
        saver.updateMonitoring();
        onChange.run();
        if (rescuing) {
            saver.awaitSaves();
        }
    }

    /** While the calls with true outnumber those with false, a file that is modified externally is not reloaded. */
    public void setReloadSuspended(boolean suspended) {
        reloadSuspensions.addAndGet(suspended ? 1 : -1);
    }

    private void reloadIfModified(FileMedium old) {
        if (reloadSuspensions.get() > 0 || !table.isInSlot(old) || !old.file.needsReload()) {
            return;
        }
        StoredDisk file;
        try {
            file = saver.requireStorage().open(old.file.getLocation(), List.of());
        } catch (BadInputException e) {
            warnings.accept("an image was modified externally and cannot be reloaded: " + e.getMessage());
            return;
        }
        FileMedium next = new FileMedium(file);
        file.acquire(old.disk.writeProtected());
        try {
            update((_, current) ->
                    current != null && current.medium.equals(old) ? new Insertion(next, current.origin) : current);
        } catch (IllegalStateException _) {
            // The subsystem was closed meanwhile.
            file.release();
        }
        if (!table.isInSlot(next)) {
            file.release();
        }
    }

    private Optional<Medium> findMedium(int slot) {
        return Optional.ofNullable(table.get(slot)).map(insertion -> insertion.medium);
    }

    private Medium requireMedium(int slot) {
        return findMedium(slot).orElseThrow(() -> new BadInputException("there is no disk in drive " + slot));
    }

    public Optional<Disk> findDisk(int slot) {
        return findMedium(slot).map(medium -> medium.disk);
    }

    /** Throws {@link BadInputException} if the slot is empty. */
    public Disk requireDisk(int slot) {
        return requireMedium(slot).disk;
    }

    /** The sectors of a slot's disk that are only padding, because its image lacks them and nothing has written them. */
    public MissingData findMissingData(int slot) {
        Medium medium = requireMedium(slot);
        return medium.getPadding().findIn(medium.disk);
    }

    Spool getSpool() {
        return saver.findStorage().map(Storage::getSpool).orElse(Spool.HEAP);
    }

    /** The file that a slot's disk came from, if it came from one. */
    public Optional<Location> findOrigin(int slot) {
        return Optional.ofNullable(table.get(slot)).map(insertion -> insertion.origin);
    }

    /** Whether the writes to a slot's disk are saved to a file. */
    public boolean hasFile(int slot) {
        return findMedium(slot).filter(FileMedium.class::isInstance).isPresent();
    }

    public boolean hasFiles() {
        return !saver.getFiles().isEmpty();
    }

    /** Whether a slot's disk has writes that are neither queued for saving to its file nor exported. */
    public boolean hasUnsavedWrites(int slot) {
        return findMedium(slot)
                .filter(medium ->
                        medium.disk.changed() || (medium instanceof FileMedium open && open.file.hasFailedSave()))
                .isPresent();
    }

    /**
     * A slot's disk in its original format. One that has no file then counts as exported.
     *
     * @throws BadInputException if the slot is empty, or the format cannot hold the disk
     */
    public byte[] export(int slot) {
        return requireMedium(slot).export();
    }

    /** Throws {@link BadInputException} if the slot is empty. */
    public void setProtected(int slot, boolean protect) {
        switch (requireMedium(slot)) {
            case FileMedium medium -> medium.file.setProtected(protect);
            case MemoryMedium medium -> medium.disk.setWriteProtected(protect);
        }
    }

    /** Starts saving a slot's disk, if it has a file and has changed or its last save failed. */
    public void saveLater(int slot) {
        if (findMedium(slot).orElse(null) instanceof FileMedium medium) {
            medium.file.saveOrRetryLater();
        }
    }

    /** Saves every file and waits. Returns false if one is not up to date, or one that was removed since the last call. */
    public boolean saveAll() {
        return saver.saveAll();
    }

    /** After this, no disk and no save needs the code of a format that has been removed. */
    public void detachFromFormats() {
        table.getAllMedia().forEach(medium -> medium.detach(getSpool()));
        saver.awaitSaves();
    }

    /** Empties the slots permanently, and waits until their disks are saved or rescued. */
    public void close() {
        table.close().forEach(saver::release);
        saver.saveBeforeExit();
        saver.updateMonitoring();
        saver.awaitSaves();
    }
}
