package org.trackzero.subsystem.disks;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.Ribbon;

/**
 * The medium that each slot is to hold. Any thread changes it, and the emulation thread synchronizes the drives later.
 * Until then the guest may still write to a medium that has been replaced, so that is kept as <i>departing</i>. No
 * method does file I/O or calls user code.
 */
final class SlotTable {
    private final @Nullable Insertion[] slots = new Insertion[Ribbon.SLOTS];
    private final Set<Medium> departing = new LinkedHashSet<>();
    private volatile List<Medium> allMedia = List.of();
    private volatile boolean closed;

    synchronized @Nullable Insertion get(int slot) {
        return slots[slot];
    }

    synchronized @Nullable Insertion[] getAll() {
        return slots.clone();
    }

    /** The media in the slots and the departing ones. It takes no lock. */
    List<Medium> getAllMedia() {
        return allMedia;
    }

    boolean isClosed() {
        return closed;
    }

    synchronized boolean isInSlot(Medium medium) {
        return Stream.of(slots).anyMatch(insertion -> insertion != null && insertion.medium.equals(medium));
    }

    /**
     * Replaces the contents of each slot by what {@code change} returns for it, atomically.
     *
     * @return the media that are now in no slot
     * @throws IllegalStateException if the table is closed
     */
    synchronized List<Medium> update(BiFunction<Integer, @Nullable Insertion, @Nullable Insertion> change) {
        if (closed) {
            throw new IllegalStateException("the floppy subsystem is closed");
        }
        Set<Medium> removed = getMediaInSlots();
        for (int slot = 0; slot < slots.length; slot++) {
            slots[slot] = change.apply(slot, slots[slot]);
        }
        Set<Medium> present = getMediaInSlots();
        removed.removeAll(present);
        departing.addAll(removed);
        departing.removeAll(present);
        publishMedia();
        return List.copyOf(removed);
    }

    /** Empties every slot permanently, and returns the media that were in them. */
    synchronized List<Medium> close() {
        List<Medium> removed = closed ? List.of() : update((_, _) -> null);
        closed = true;
        return removed;
    }

    synchronized List<Medium> getDeparting() {
        return List.copyOf(departing);
    }

    /** Drops a departing medium, once no drive has it and its last save has been started. */
    synchronized void forget(Medium medium) {
        departing.remove(medium);
        publishMedia();
    }

    private Set<Medium> getMediaInSlots() {
        Set<Medium> media = new LinkedHashSet<>();
        for (Insertion insertion : slots) {
            if (insertion != null) {
                media.add(insertion.medium);
            }
        }
        return media;
    }

    private void publishMedia() {
        Set<Medium> media = getMediaInSlots();
        media.addAll(departing);
        allMedia = List.copyOf(media);
    }
}
