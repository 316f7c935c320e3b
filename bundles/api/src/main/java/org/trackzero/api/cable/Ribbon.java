package org.trackzero.api.cable;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.part.Part;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.ActivityListener;
import org.trackzero.api.wire.Line;

/**
 * The shared cable to four slots. The motor and side signals go to every drive, and all others to the selected one.
 * With no drive selected, every pin reads false. The board or the chip selects, and the chip uses the ribbon as a
 * {@link Cable}. It is confined to the emulation thread, and instants are in nanoseconds that never decrease. The
 * drives and the chip can be connected in any order.
 */
public final class Ribbon implements Cable, Part {
    public static final int SLOTS = 4;

    /** Selects no slot. */
    public static final int NONE = -1;

    private static final int STATE_VERSION = 1;

    /** Where the controller's READY comes from. */
    public enum Ready {
        FROM_DRIVE,
        TRUE,
        FALSE,
        /** As soon as a disk rotates in the selected drive. */
        DISK_TURNING
    }

    private final Slot[] slots = new Slot[SLOTS];
    private final Line motorLine = new Line();
    private ActivityListener[] listeners = {};
    private @Nullable CableWatcher watcher;
    private @Nullable Drive active;
    private int selected = NONE;
    private int side;
    private Ready ready = Ready.FROM_DRIVE;
    private long swapNanos;
    private Consumer<Throwable> faultWatcher = fault -> {};

    public Ribbon() {
        Arrays.setAll(slots, number -> new Slot(this));
        motorLine.listen((on, at) -> {
            for (ActivityListener listener : listeners) {
                listener.motor(on, at);
            }
        });
    }

    public Slot slot(int number) {
        return slots[number];
    }

    /** The selected slot, or {@link #NONE}. */
    public int selected() {
        return selected;
    }

    public int selectedSide() {
        return side;
    }

    /** Asserted while the motors run. Only the ribbon drives it. */
    public Line motorLine() {
        return motorLine;
    }

    /** Adds a listener for every event except {@link ActivityListener#busy}, which is not a signal of the cable. */
    public void listen(ActivityListener listener) {
        listeners = Stream.concat(Arrays.stream(listeners), Stream.of(listener)).toArray(ActivityListener[]::new);
    }

    public void unlisten(ActivityListener listener) {
        listeners = Arrays.stream(listeners)
                .filter(other -> !other.equals(listener))
                .toArray(ActivityListener[]::new);
    }

    /**
     * Sets the single handler for exceptions that listeners throw. The exception then propagates to the ribbon's
     * caller.
     */
    public void onListenerFault(Consumer<Throwable> next) {
        faultWatcher = next;
        motorLine.onListenerFault(next);
    }

    private enum Event {
        SELECTED,
        STEPPED_IN,
        STEPPED_OUT,
        SLOT_CHANGED
    }

    /** It takes no lambda, because selecting and stepping must not allocate. */
    private void notifyListeners(Event event, int slot, long now) {
        try {
            for (ActivityListener listener : listeners) {
                switch (event) {
                    case SELECTED -> listener.selected(slot, side, now);
                    case STEPPED_IN, STEPPED_OUT ->
                        listener.stepped(slot, event == Event.STEPPED_IN, slots[slot].cylinder(), now);
                    case SLOT_CHANGED -> listener.slotChanged(slot, now);
                }
            }
        } catch (RuntimeException | Error e) {
            faultWatcher.accept(e);
            throw e;
        }
    }

    void notifySlotChanged(Slot slot, long now) {
        notifyListeners(Event.SLOT_CHANGED, Arrays.asList(slots).indexOf(slot), now);
    }

    /** The first instant after {@code now} at which the index, ready or write-protect pin changes with no event. */
    public long findNextPinChange(long now) {
        long next = signal().nextIndexChange(now);
        long readyFrom = readyFrom();
        long sensorUncoveredAt = selected == NONE ? 0 : slots[selected].ejectedAt() + swapNanos;
        next = readyFrom > now ? Math.min(next, readyFrom) : next;
        return sensorUncoveredAt > now ? Math.min(next, sensorUncoveredAt) : next;
    }

    /** Selects a slot, or {@link #NONE}. */
    @Override
    public void select(int slot, long now) {
        if (slot != selected) {
            int checked = slot == NONE ? NONE : Objects.checkIndex(slot, SLOTS);
            beginChange(now);
            selected = checked;
            endChange(now);
            notifyListeners(Event.SELECTED, selected, now);
        }
    }

    /** Selects the source of READY, for boards that generate it themselves. */
    public void wireReady(Ready source, long now) {
        if (source != ready) {
            beginChange(now);
            ready = source;
            endChange(now);
        }
    }

    /**
     * Keeps {@link #protectSensed} asserted for {@code nanos} after an eject, for guests that detect a disk change that
     * way.
     */
    public void coverSensorAfterEject(long nanos) {
        swapNanos = nanos;
    }

    void beginChange(long now) {
        if (watcher != null) {
            watcher.willChange(now);
        }
        if (active != null) {
            active.watch(null);
        }
    }

    void joined(Drive drive, long now) {
        drive.side(side, now);
        drive.motor(motorLine.asserted(), now);
    }

    void endChange(long now) {
        activate();
        if (watcher != null) {
            watcher.didChange(now);
        }
    }

    private void activate() {
        active = selected == NONE ? null : slots[selected].drive();
        if (active != null) {
            active.watch(watcher);
        }
    }

    @Override
    public void watch(@Nullable CableWatcher next) {
        watcher = next;
        activate();
    }

    @Override
    public void motor(boolean on, long now) {
        for (Slot slot : slots) {
            Drive drive = slot.drive();
            if (drive != null) {
                drive.motor(on, now);
            }
        }
        motorLine.set(on, now);
    }

    @Override
    public void headLoad(boolean on, long now) {
        for (Slot slot : slots) {
            Drive drive = slot.drive();
            if (drive != null) {
                drive.headLoad(on, now);
            }
        }
    }

    /** Returns the selected drive's events, each prefixed with the drive's name. */
    @Override
    public List<String> causes(long usedFrom, boolean failed) {
        List<String> causes = active == null ? List.of() : active.causes(usedFrom, failed);
        return causes.isEmpty()
                ? causes
                : causes.stream()
                        .map(cause -> "drive " + selected + " " + cause)
                        .toList();
    }

    @Override
    public void side(int next, long now) {
        boolean moved = side != next;
        side = next;
        for (Slot slot : slots) {
            Drive drive = slot.drive();
            if (drive != null) {
                drive.side(next, now);
            }
        }
        if (moved) {
            notifyListeners(Event.SELECTED, selected, now);
        }
    }

    @Override
    public void step(boolean inward, long now) {
        if (active != null) {
            active.step(inward, now);
            notifyListeners(inward ? Event.STEPPED_IN : Event.STEPPED_OUT, selected, now);
        }
    }

    @Override
    public boolean trackZero() {
        return active != null && active.trackZero();
    }

    @Override
    public boolean writeProtected() {
        return active != null && active.writeProtected();
    }

    @Override
    public boolean protectSensed(long now) {
        return active != null && (active.protectSensed(now) || now < slots[selected].ejectedAt() + swapNanos);
    }

    @Override
    public long readyFrom() {
        return switch (ready) {
            case TRUE -> 0;
            case FALSE -> Time.NEVER;
            case DISK_TURNING -> signal().turning() ? 0 : Time.NEVER;
            case FROM_DRIVE -> active == null ? Time.NEVER : active.readyFrom();
        };
    }

    @Override
    public boolean diskChanged() {
        return active != null && active.diskChanged();
    }

    @Override
    public void resetDiskChange() {
        if (active != null) {
            active.resetDiskChange();
        }
    }

    @Override
    public Signal signal() {
        return active == null ? Signal.NONE : active.signal();
    }

    @Override
    public long readableFrom() {
        return active == null ? 0 : active.readableFrom();
    }

    @Override
    public void write(WriteBurst burst) {
        if (active != null) {
            active.write(burst);
        }
    }

    /** Saves the levels of the cable's signals and the state of its slots, but not their drives or disks. */
    @Override
    public void save(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        out.writeByte(selected);
        out.writeByte(side);
        out.writeUTF(ready.name());
        out.writeBoolean(motorLine.asserted());
        for (Slot slot : slots) {
            slot.save(out);
        }
    }

    @Override
    public void load(DataInput in) throws IOException {
        Part.expectVersion(in, STATE_VERSION);
        if (active != null) {
            active.watch(null);
        }
        selected = in.readByte();
        side = in.readByte();
        ready = Ready.valueOf(in.readUTF());
        motorLine.set(in.readBoolean(), 0);
        for (Slot slot : slots) {
            slot.load(in);
        }
        activate();
    }
}
