package org.trackzero.floppy;

import org.trackzero.subsystem.port.RequestPlayer;

/**
 * All that a tick or a repeated read needs between two events: a budget of cycles, and one cached value. {@link GuestPort}
 * maintains it. {@link Floppy} extends it, because a polling guest makes 40 calls for each byte, and one more dereference in
 * each costs an eighth of the time.
 */
abstract class FastPath {
    /** The cycles that may still be ticked with no event. */
    private int budget;

    /** The cycles from the clock's time to that event. */
    private int grantedBudget;

    /**
     * The budget must stay above this, so the fast path ends when a change is posted. A plain read sees every post that
     * happens before it, and the slow path sees the others.
     */
    private int minBudget;

    private long cachedAddress = RequestPlayer.NO_ADDRESS;
    private int cachedValue;

    /** Takes {@code cycles} from the budget, unless they reach the next event, and returns whether it did. */
    final boolean trySpend(int cycles) {
        int remaining = budget - cycles;
        if (remaining > minBudget && cycles >= 0) {
            budget = remaining;
            return true;
        }
        return false;
    }

    /** As {@link #trySpend}, for a new next event at {@code eventCycle} from the clock's time. */
    final boolean trySpendUntil(int eventCycle, int cycles) {
        int available = eventCycle - getSpentCycles();
        if (cycles < 0 || cycles >= available || isChangePending()) {
            return false;
        }
        grantedBudget = eventCycle;
        budget = available - cycles;
        return true;
    }

    final int getBudget() {
        return budget;
    }

    /** The cycles by which the guest is ahead of the clock. */
    final int getSpentCycles() {
        return grantedBudget - budget;
    }

    /** Call it when the clock is at the guest's time. A budget of 0 sends every tick to the slow path. */
    final void grantBudget(int cycles) {
        budget = cycles;
        grantedBudget = cycles;
    }

    /** Any thread may call it. */
    final void setChangePending(boolean pending) {
        minBudget = pending ? Integer.MAX_VALUE : 0;
    }

    final boolean isChangePending() {
        return minBudget != 0;
    }

    final boolean isCached(int address) {
        return address == cachedAddress && minBudget == 0;
    }

    final int getCachedValue() {
        return cachedValue;
    }

    final void setCachedValue(int value) {
        cachedValue = value;
    }

    /** {@link RequestPlayer#NO_ADDRESS} invalidates the cache. */
    final void setCachedAddress(long address) {
        cachedAddress = address;
    }
}
