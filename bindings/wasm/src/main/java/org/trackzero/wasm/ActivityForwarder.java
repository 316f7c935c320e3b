package org.trackzero.wasm;

import org.trackzero.api.wire.ActivityListener;

/** Passes each activity event to one JavaScript function. */
final class ActivityForwarder implements ActivityListener {
    private final FloppyBinding.ActivityCallback callback;
    private final TickBudget budget;

    ActivityForwarder(FloppyBinding.ActivityCallback callback, TickBudget budget) {
        this.callback = callback;
        this.budget = budget;
    }

    @Override
    public void motor(boolean on, long at) {
        forward("motor", 0, on ? 1 : 0, 0, at);
    }

    @Override
    public void selected(int slot, int side, long at) {
        forward("selected", slot, side, 0, at);
    }

    @Override
    public void stepped(int slot, boolean inward, int cylinder, long at) {
        forward("stepped", slot, inward ? 1 : 0, cylinder, at);
    }

    @Override
    public void slotChanged(int slot, long at) {
        forward("slotChanged", slot, 0, 0, at);
    }

    @Override
    public void busy(boolean on, long at) {
        forward("busy", 0, on ? 1 : 0, 0, at);
    }

    private void forward(String event, int drive, int value, int cylinder, long at) {
        budget.beginCallback();
        callback.onActivity(event, drive, value, cylinder, (double) at);
        budget.endCallback();
    }
}
