package org.trackzero.subsystem.disks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.disk.Disk;
import org.trackzero.media.storage.DiskComparison;
import org.trackzero.media.storage.FileVersion;
import org.trackzero.media.storage.Location;
import org.trackzero.media.storage.StoredDisk;
import org.trackzero.subsystem.state.SavedDisk;

/**
 * One restore of the disks, in steps, so that it can be undone if a part rejects its state: {@link #apply}, and then
 * either {@link #undo} or {@link #commit} and {@link #connectFiles}. A disk that is already in a drive is rewound in
 * place, with no file I/O unless its tracks change.
 */
public final class DiskRestore {
    /** One disk of the state, and the slots that hold it. */
    private static final class Target {
        final SavedDisk saved;
        final Disk disk;
        final boolean rewound;

        /** Null for a file that has yet to be opened. */
        @Nullable
        Medium medium;

        /** For a rewound medium, its disk before {@link #apply}, with and without any write in progress. */
        final Disk before;

        final Disk discarded;
        boolean tracksChanged;

        Target(SavedDisk saved, Disk disk, @Nullable Medium medium, boolean rewound) {
            this.saved = saved;
            this.disk = disk;
            this.medium = medium;
            this.rewound = rewound;
            before = disk.copy();
            discarded = disk.copyCompletedWrites();
        }
    }

    private final DiskSlots slots;
    private final Ribbon ribbon;
    private final @Nullable Insertion[] loaded;
    private final @Nullable SavedDisk[] savedBySlot = new SavedDisk[Ribbon.SLOTS];
    private final @Nullable Target[] targetsBySlot = new Target[Ribbon.SLOTS];
    private final List<Target> targets = new ArrayList<>();

    DiskRestore(DiskSlots slots, Ribbon ribbon, @Nullable Insertion[] loaded, Map<Integer, SavedDisk> disks) {
        this.slots = slots;
        this.ribbon = ribbon;
        this.loaded = loaded;
        disks.forEach((slot, disk) -> {
            SavedDisk saved = slots.policy == DiskSlots.Policy.KEEP_NONE
                    ? new SavedDisk(disk.contents(), disk.origin(), null, disk.source(), Optional.empty())
                    : disk;
            savedBySlot[slot] = saved;
            targetsBySlot[slot] = findSharedTarget(saved).orElseGet(() -> addTarget(slot, saved));
        });
    }

    /** One file in two slots is one disk. A state from release 0.2.0 may hold two different disks for it. */
    private Optional<Target> findSharedTarget(SavedDisk saved) {
        for (Target target : targets) {
            if (target.saved.contents().equals(saved.contents())
                    || (isSameFile(target.saved, saved)
                            && DiskComparison.haveSameTracks(
                                    target.saved.contents().createDisk(),
                                    saved.contents().createDisk()))) {
                return Optional.of(target);
            }
        }
        return Optional.empty();
    }

    private static boolean isSameFile(SavedDisk first, SavedDisk second) {
        return first.version() != null
                && first.origin() != null
                && second.origin() != null
                && first.version().equals(second.version())
                && first.origin().resolveCanonicalPath().equals(second.origin().resolveCanonicalPath());
    }

    private Target addTarget(int slot, SavedDisk saved) {
        Medium current = findLoadedMedium(slot, saved);
        Target target = current == null ? createTarget(saved) : new Target(saved, current.disk, current, true);
        targets.add(target);
        return target;
    }

    /** Searches {@code slot} first. */
    private @Nullable Medium findLoadedMedium(int slot, SavedDisk saved) {
        for (int offset = 0; offset < Ribbon.SLOTS; offset++) {
            Insertion insertion = loaded[(slot + offset) % Ribbon.SLOTS];
            if (insertion != null
                    && insertion.medium.canRestore(saved)
                    && !isTargetMedium(insertion.medium)
                    && (offset == 0 || insertion.medium instanceof FileMedium || saved.source() != null)) {
                return insertion.medium;
            }
        }
        return null;
    }

    private boolean isTargetMedium(Medium medium) {
        for (Target target : targets) {
            if (medium.equals(target.medium)) {
                return true;
            }
        }
        return false;
    }

    private Target createTarget(SavedDisk saved) {
        Disk contents = saved.contents().createDisk();
        SavedDisk.SourceImage source = saved.source();
        if (source == null) {
            // With no file system, the disk of a file stays in memory.
            boolean hasFile = saved.origin() != null
                    && saved.version() != null
                    && slots.saver.findStorage().isPresent();
            return new Target(saved, contents, hasFile ? null : new MemoryMedium(contents, false), false);
        }
        Medium medium = new MemoryMedium(slots.loader.open(source.bytes(), source.name()), source);
        boolean changed = contents.changed();
        medium.restoreContents(contents);
        if (changed) {
            medium.disk.markChanged();
        }
        return new Target(saved, medium.disk, medium, false);
    }

    /** Puts the state's disks into the drives, while the circuit is held. */
    public void apply(long now) {
        for (Target target : targets) {
            if (target.rewound && target.medium != null) {
                target.tracksChanged =
                        target.medium.restoreContents(target.saved.contents().createDisk());
            }
        }
        for (int slot = 0; slot < Ribbon.SLOTS; slot++) {
            Target target = targetsBySlot[slot];
            putInDrive(slot, target == null ? null : target.disk, now);
        }
    }

    private void putInDrive(int slot, @Nullable Disk disk, long now) {
        if (!Objects.equals(ribbon.slot(slot).disk(), disk)) {
            ribbon.slot(slot).insert(disk, now);
        }
    }

    /** Reverses {@link #apply}. */
    public void undo(long now) {
        targets.stream().filter(target -> target.rewound).forEach(target -> target.disk.restore(target.before));
        for (int slot = 0; slot < Ribbon.SLOTS; slot++) {
            Insertion insertion = loaded[slot];
            putInDrive(slot, insertion == null ? null : insertion.medium.disk, now);
        }
    }

    /** Starts updating the files of the rewound disks. It calls no user code. */
    public void commit() {
        for (Target target : targets) {
            target.disk.setWriteInProgress(false);
            if (target.medium instanceof MemoryMedium medium && target.saved.source() == null) {
                medium.setPadding(target.saved.contents().getPadding());
            }
            FileVersion version = target.saved.version();
            if (target.tracksChanged && target.medium instanceof FileMedium medium && version != null) {
                medium.file.followRestore(target.discarded, version);
            }
        }
    }

    /**
     * Saves the removed disks, and connects the new ones to their files.
     *
     * @return the slots whose disk has been exchanged
     */
    public List<Integer> connectFiles() {
        List<Integer> exchangedSlots = new ArrayList<>();
        for (int slot = 0; slot < Ribbon.SLOTS; slot++) {
            Insertion insertion = loaded[slot];
            Target target = targetsBySlot[slot];
            if (!Objects.equals(insertion == null ? null : insertion.medium.disk, target == null ? null : target.disk)
                    || (insertion != null && !Objects.equals(insertion.origin, getOrigin(slot)))) {
                exchangedSlots.add(slot);
            }
        }
        if (!exchangedSlots.isEmpty()) {
            // A removed file may be the one to reopen, under another path.
            exchangedSlots.forEach(slots::saveLater);
            try {
                targets.forEach(this::reopenFile);
            } finally {
                exchangedSlots.forEach(this::recordInsertion);
                @Nullable Insertion[] restored = loaded.clone();
                slots.update((slot, current) -> exchangedSlots.contains(slot) ? restored[slot] : current);
            }
        }
        return exchangedSlots;
    }

    private @Nullable Location getOrigin(int slot) {
        SavedDisk saved = savedBySlot[slot];
        return saved == null ? null : saved.origin();
    }

    private void reopenFile(Target target) {
        Location origin = target.saved.origin();
        FileVersion version = target.saved.version();
        if (target.medium == null && origin != null && version != null) {
            target.saved.caveat().ifPresent(slots.warnings);
            StoredDisk file = slots.saver.requireStorage().reopen(origin, target.disk, version);
            target.medium = new FileMedium(file);
            file.acquire(target.disk.writeProtected());
            file.saveLater();
        }
    }

    private void recordInsertion(int slot) {
        Target target = targetsBySlot[slot];
        if (target != null && target.medium == null) {
            // A callback threw before the file was opened.
            target.medium = new MemoryMedium(target.disk, false);
        }
        loaded[slot] = target == null ? null : new Insertion(Objects.requireNonNull(target.medium), getOrigin(slot));
    }
}
