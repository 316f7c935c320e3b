package org.trackzero.subsystem.wiring;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.wire.ActivityListener;

/** Forwards the ribbon's events and the chip's to listeners, which any thread may add or remove. */
public final class Activity implements ActivityListener {
    private static final ActivityListener[] NO_LISTENERS = {};

    private final Ribbon ribbon;
    private volatile ActivityListener[] listeners = NO_LISTENERS;
    private boolean muted;

    Activity(Ribbon ribbon) {
        this.ribbon = ribbon;
        ribbon.listen(this);
    }

    synchronized void addListener(ActivityListener listener) {
        ActivityListener[] next = Arrays.copyOf(listeners, listeners.length + 1);
        next[listeners.length] = listener;
        listeners = next;
    }

    synchronized void removeListener(ActivityListener listener) {
        listeners =
                Stream.of(listeners).filter(other -> !other.equals(listener)).toArray(ActivityListener[]::new);
    }

    private ActivityListener[] getListeners() {
        return muted ? NO_LISTENERS : listeners;
    }

    /** Suppresses all events until the result is called, which notifies the listeners if the selection has changed. */
    LongConsumer hold() {
        int slot = ribbon.selected();
        int side = ribbon.selectedSide();
        muted = true;
        return at -> {
            muted = false;
            if (slot != ribbon.selected() || side != ribbon.selectedSide()) {
                selected(ribbon.selected(), ribbon.selectedSide(), at);
            }
        };
    }

    @Override
    public void motor(boolean on, long at) {
        for (ActivityListener listener : getListeners()) {
            listener.motor(on, at);
        }
    }

    @Override
    public void selected(int slot, int side, long at) {
        for (ActivityListener listener : getListeners()) {
            listener.selected(slot, side, at);
        }
    }

    @Override
    public void stepped(int slot, boolean inward, int cylinder, long at) {
        for (ActivityListener listener : getListeners()) {
            listener.stepped(slot, inward, cylinder, at);
        }
    }

    @Override
    public void slotChanged(int slot, long at) {
        for (ActivityListener listener : getListeners()) {
            listener.slotChanged(slot, at);
        }
    }

    @Override
    public void busy(boolean on, long at) {
        for (ActivityListener listener : getListeners()) {
            listener.busy(on, at);
        }
    }
}
