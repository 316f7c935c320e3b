package org.trackzero.subsystem.wiring;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.Cable;
import org.trackzero.api.cable.CableWatcher;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.cable.Signal;
import org.trackzero.api.cable.WriteBurst;

/**
 * One socket's end of the ribbon. The chip can always read the selected drive's signals, but its outputs take effect
 * only while it drives the cable. Exceptions from the chip's change callbacks are caught here.
 */
final class ChipCable implements Cable, CableWatcher {
    private final Ribbon ribbon;
    private final Consumer<Throwable> faults;
    private @Nullable CableWatcher watcher;
    private boolean driving;

    ChipCable(Ribbon ribbon, Consumer<Throwable> faults) {
        this.ribbon = ribbon;
        this.faults = faults;
    }

    void setDriving(boolean value) {
        driving = value;
    }

    @Override
    public void select(int slot, long now) {
        if (driving) {
            ribbon.select(slot, now);
        }
    }

    @Override
    public void willChange(long now) {
        try {
            if (watcher != null) {
                watcher.willChange(now);
            }
        } catch (RuntimeException | Error e) {
            faults.accept(e);
        }
    }

    @Override
    public void didChange(long now) {
        try {
            if (watcher != null) {
                watcher.didChange(now);
            }
        } catch (RuntimeException | Error e) {
            faults.accept(e);
        }
    }

    @Override
    public void watch(@Nullable CableWatcher next) {
        watcher = next;
    }

    @Override
    public void motor(boolean on, long now) {
        if (driving) {
            ribbon.motor(on, now);
        }
    }

    @Override
    public void headLoad(boolean on, long now) {
        if (driving) {
            ribbon.headLoad(on, now);
        }
    }

    @Override
    public List<String> causes(long usedFrom, boolean failed) {
        return driving ? ribbon.causes(usedFrom, failed) : List.of();
    }

    @Override
    public void side(int side, long now) {
        if (driving) {
            ribbon.side(side, now);
        }
    }

    @Override
    public void step(boolean inward, long now) {
        if (driving) {
            ribbon.step(inward, now);
        }
    }

    @Override
    public void resetDiskChange() {
        if (driving) {
            ribbon.resetDiskChange();
        }
    }

    @Override
    public void write(WriteBurst burst) {
        if (driving) {
            ribbon.write(burst);
        }
    }

    @Override
    public boolean trackZero() {
        return ribbon.trackZero();
    }

    @Override
    public boolean writeProtected() {
        return ribbon.writeProtected();
    }

    @Override
    public boolean protectSensed(long now) {
        return ribbon.protectSensed(now);
    }

    @Override
    public long readyFrom() {
        return ribbon.readyFrom();
    }

    @Override
    public boolean diskChanged() {
        return ribbon.diskChanged();
    }

    @Override
    public Signal signal() {
        return ribbon.signal();
    }

    @Override
    public long readableFrom() {
        return ribbon.readableFrom();
    }
}
