package org.trackzero.api.cable;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;

/**
 * One drive position on a {@link Ribbon}. It keeps the disk and the head's position when the drive is replaced. It is
 * confined to the emulation thread, and instants are in nanoseconds that never decrease.
 */
public final class Slot {
    private final Ribbon ribbon;
    private @Nullable Drive drive;
    private @Nullable Disk disk;
    private int lastCylinder;
    private long ejectedAt = Long.MIN_VALUE;

    Slot(Ribbon ribbon) {
        this.ribbon = ribbon;
    }

    public @Nullable Drive drive() {
        return drive;
    }

    public @Nullable Disk disk() {
        return disk;
    }

    /** The physical cylinder under the head, or where the last drive left it. */
    public int cylinder() {
        return drive == null ? lastCylinder : drive.cylinder();
    }

    /** Replaces the drive, or removes it if {@code next} is null. The disk moves to the new drive. */
    public void fit(@Nullable Drive next, long now) {
        exchange(next, Signal.NONE, now);
    }

    /** As {@link #fit}, for the same model with other options. A rotating disk keeps its angle and does not stop. */
    public void adjust(Drive next, long now) {
        exchange(next, drive == null ? Signal.NONE : drive.signal(), now);
    }

    /** Runs {@code change}, which modifies the tracks of the slot's disk, and notifies the chip. */
    public void alter(Runnable change, long now) {
        ribbon.beginChange(now);
        try {
            change.run();
        } finally {
            ribbon.endChange(now);
        }
    }

    private void exchange(@Nullable Drive next, Signal before, long now) {
        ribbon.beginChange(now);
        Drive old = drive;
        lastCylinder = cylinder();
        drive = next;
        if (old != null) {
            old.insert(null, now);
        }
        if (next != null) {
            next.placeHead(lastCylinder);
            next.insert(disk, now);
            ribbon.joined(next, now);
            if (before.turning()) {
                next.takeOver(before.rotation(), now);
            }
        }
        ribbon.endChange(now);
        ribbon.notifySlotChanged(this, now);
    }

    /** Inserts a disk, replacing any other, or ejects it if {@code next} is null. */
    public void insert(@Nullable Disk next, long now) {
        if (drive != null) {
            drive.insert(next, now);
        }
        if (disk != null) {
            ejectedAt = now;
        }
        boolean moved = disk != null || next != null;
        disk = next;
        if (moved) {
            ribbon.notifySlotChanged(this, now);
        }
    }

    long ejectedAt() {
        return ejectedAt;
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(cylinder());
        out.writeLong(ejectedAt);
    }

    void load(DataInput in) throws IOException {
        lastCylinder = in.readInt();
        ejectedAt = in.readLong();
    }
}
