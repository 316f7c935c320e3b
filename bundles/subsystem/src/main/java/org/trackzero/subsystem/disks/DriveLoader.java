package org.trackzero.subsystem.disks;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.part.BadInputException;
import org.trackzero.subsystem.state.SavedDisk;

/** The emulation thread's side of {@link DiskSlots}: it puts their disks into the drives, and captures and restores them. */
public final class DriveLoader {
    private final DiskSlots slots;
    private final Ribbon ribbon;
    private final @Nullable Insertion[] loaded = new Insertion[Ribbon.SLOTS];
    private boolean writeGateOpen;

    public DriveLoader(DiskSlots slots, Ribbon ribbon) {
        this.slots = slots;
        this.ribbon = ribbon;
    }

    /** Synchronizes the drives with the slots, and saves the last writes of the removed disks. */
    public void synchronize(long now) {
        try {
            loadSlots(slots.table.getAll(), 0, now);
        } finally {
            finishDepartures();
        }
    }

    /** A listener that throws for one slot must not prevent the update of the others. */
    private void loadSlots(@Nullable Insertion[] requested, int slot, long now) {
        try {
            Insertion next = requested[slot];
            if (!Objects.equals(next, loaded[slot])) {
                loaded[slot] = next;
                ribbon.slot(slot).insert(next == null ? null : next.medium.disk, now);
            }
        } finally {
            if (slot + 1 < Ribbon.SLOTS) {
                loadSlots(requested, slot + 1, now);
            }
        }
    }

    private void finishDepartures() {
        for (Medium medium : slots.table.getDeparting()) {
            if (Stream.of(loaded).noneMatch(insertion -> insertion != null && insertion.medium.equals(medium))) {
                medium.disk.setWriteInProgress(false);
                slots.saver.saveLateWrites(medium);
                slots.table.forget(medium);
            }
        }
        slots.saver.updateMonitoring();
    }

    /** Records the level of the write gate, so that other threads never save part of a sector. */
    public void setWriteGateOpen(boolean open) {
        for (Insertion insertion : loaded) {
            if (insertion != null) {
                insertion.medium.disk.setWriteInProgress(open);
            }
        }
        boolean completed = writeGateOpen && !open;
        writeGateOpen = open;
        if (completed) {
            slots.saver.onWriteCompleted();
        }
    }

    /** Starts saving every file that has changed. */
    public void saveChangedFiles() {
        slots.saver.saveChangedFiles();
    }

    /** The disks that the drives hold, by slot. */
    public Map<Integer, SavedDisk> capture() {
        Map<Integer, SavedDisk> disks = new TreeMap<>();
        for (int slot = 0; slot < Ribbon.SLOTS; slot++) {
            Insertion insertion = loaded[slot];
            if (insertion != null) {
                disks.put(
                        slot,
                        insertion.medium.capture(insertion.medium.captureContents(slots.getSpool()), insertion.origin));
            }
        }
        return disks;
    }

    /**
     * Plans a restore, and changes nothing yet.
     *
     * @throws BadInputException if an image that was given as bytes cannot be opened
     */
    public DiskRestore prepareRestore(Map<Integer, SavedDisk> disks) {
        return new DiskRestore(slots, ribbon, loaded, disks);
    }
}
