package org.trackzero.host.bbc;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * Observes how the guest reads the keyboard matrix, so that a typed key is neither released before the guest has read it nor
 * followed by another before the guest has read its release. Times are in microseconds.
 */
final class KeyPolling {
    private static final int KEY_COUNT = 128;
    /** Shift, Ctrl and the start-up links are below this, and are read only along with other keys. */
    private static final int FIRST_SCANNED_KEY = 0x10;
    /** The operating system reads a key at its interrupt and at two timer ticks, whose rate some games reduce. */
    private static final int INTERRUPT_SCANS = 3;
    /** Reads that are closer together belong to one scan. */
    private static final long SCAN_TIME = 2_000;
    /** The longest wait for a further scan, which keeps a key from repeating. */
    private static final long SCAN_TIMEOUT = 100_000;
    /** A key keeps its state for this long after the last scan that it needs. */
    private static final long DEBOUNCE = 12_000;
    /** The operating system rescans the matrix within this time after a release. */
    private static final long RESCAN_TIME = 30_000;

    private static final long PRESS_TIMEOUT = 10_000_000;
    private static final long MAX_POLL_INTERVAL = 2_000_000;
    private static final long EXPECTED_POLL_TIMEOUT = 500_000;
    /** A guest counts as one that polls for this long after its last poll. */
    private static final long POLL_EXPIRY = 30_000_000;

    /** For each key, when the guest last read it while no key was down; or, negated, when it was released after a long hold. */
    private final long[] lastPolls = new long[KEY_COUNT];
    /** For each key, the interval between such reads, or 0. */
    private final int[] pollIntervals = new int[KEY_COUNT];

    /** The key that was last typed. */
    private int key;

    private boolean pressed;
    private boolean pressFollowedPoll;
    /** The number of further scans that must read the key before it changes again. */
    private int scansLeft;

    private long lastScanAt;
    private long lastPollAt;
    private long queuedAt;
    private long changedAt;
    private long minHoldUntil;
    private long nextChangeAt;

    /** Records that a key has been queued while none was being typed. */
    void recordQueued(long now) {
        queuedAt = now;
    }

    /**
     * Whether a key may be pressed. A guest that polls may first wait until no key is down, so it must have read this one as
     * released.
     *
     * @param interruptEnabled whether the press would cause an interrupt
     */
    boolean mayPress(int nextKey, boolean interruptEnabled, long now) {
        long since = Math.max(queuedAt, changedAt);
        // A game that polls may flush the buffer, have the operating system read one line, and then poll again.
        boolean expectsPoll = lastPollAt > 0
                && now - lastPollAt < POLL_EXPIRY
                && (lastPollAt > changedAt || pressFollowedPoll || key == KeyMatrix.RETURN);
        long timeout = !interruptEnabled ? MAX_POLL_INTERVAL : expectsPoll ? EXPECTED_POLL_TIMEOUT : 0;
        return nextKey < FIRST_SCANNED_KEY || lastPolls[nextKey] > since || now - since >= timeout;
    }

    void recordPress(int pressedKey, boolean interruptEnabled, long now) {
        scansLeft = interruptEnabled ? INTERRUPT_SCANS : 1;
        key = pressedKey;
        pressFollowedPoll = lastPolls[key] > queuedAt;
        // The interrupt handler reads a key at once, so a program that polls as well needs it held for one of its
        // intervals.
        long holdTime = pollIntervals[key] + pollIntervals[key] / 4L;
        minHoldUntil = now - Math.abs(lastPolls[key]) <= 2 * holdTime ? now + holdTime : now;
        recordChange(true, now, PRESS_TIMEOUT);
    }

    void recordRelease(long now) {
        if (pressed) {
            long holdTime = minHoldUntil - changedAt;
            lastPolls[key] = holdTime > 0 ? -now : 0;
            minHoldUntil = now + holdTime;
            scansLeft = 1;
            recordChange(false, now, MAX_POLL_INTERVAL);
        }
    }

    private void recordChange(boolean down, long now, long timeout) {
        pressed = down;
        changedAt = now;
        lastScanAt = 0;
        nextChangeAt = key < FIRST_SCANNED_KEY ? now : Math.max(minHoldUntil, now + timeout);
    }

    /** Records a read of one key. {@code idle} is true if no key is held except by typing. */
    void recordRead(int readKey, boolean idle, long now) {
        if (readKey == key && key >= FIRST_SCANNED_KEY && scansLeft > 0 && now - lastScanAt > SCAN_TIME) {
            lastScanAt = now;
            long holdTime = --scansLeft > 0 ? SCAN_TIMEOUT : DEBOUNCE;
            nextChangeAt = Math.max(minHoldUntil, now + holdTime);
        }
        long interval = now - Math.abs(lastPolls[readKey]);
        if (idle && !pressed && now - changedAt > RESCAN_TIME && readKey >= FIRST_SCANNED_KEY) {
            if (lastPolls[readKey] == 0 || interval > MAX_POLL_INTERVAL) {
                pollIntervals[readKey] = 0;
            } else if (lastPolls[readKey] > 0) {
                pollIntervals[readKey] = (int) interval;
                lastPollAt = now;
            }
            lastPolls[readKey] = now;
        }
    }

    /** Whether the last press or release has lasted long enough. */
    boolean mayChange(long now) {
        return now >= nextChangeAt;
    }

    void reset() {
        Arrays.fill(lastPolls, 0);
        Arrays.fill(pollIntervals, 0);
        key = 0;
        pressed = false;
        pressFollowedPoll = false;
        scansLeft = 0;
        lastScanAt = 0;
        lastPollAt = 0;
        queuedAt = 0;
        changedAt = 0;
        minHoldUntil = 0;
        nextChangeAt = 0;
    }

    void save(DataOutput out) throws IOException {
        for (int index = 0; index < KEY_COUNT; index++) {
            out.writeLong(lastPolls[index]);
            out.writeInt(pollIntervals[index]);
        }
        out.writeByte(key);
        out.writeBoolean(pressed);
        out.writeBoolean(pressFollowedPoll);
        out.writeByte(scansLeft);
        out.writeLong(lastScanAt);
        out.writeLong(lastPollAt);
        out.writeLong(queuedAt);
        out.writeLong(changedAt);
        out.writeLong(minHoldUntil);
        out.writeLong(nextChangeAt);
    }

    void load(DataInput in) throws IOException {
        for (int index = 0; index < KEY_COUNT; index++) {
            lastPolls[index] = in.readLong();
            pollIntervals[index] = in.readInt();
        }
        key = in.readUnsignedByte() % KEY_COUNT;
        pressed = in.readBoolean();
        pressFollowedPoll = in.readBoolean();
        scansLeft = in.readUnsignedByte();
        lastScanAt = in.readLong();
        lastPollAt = in.readLong();
        queuedAt = in.readLong();
        changedAt = in.readLong();
        minHoldUntil = in.readLong();
        nextChangeAt = in.readLong();
    }
}
