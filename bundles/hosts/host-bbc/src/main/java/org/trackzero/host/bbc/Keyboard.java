package org.trackzero.host.bbc;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import org.trackzero.api.bus.Memory;

/** The keys that are down, and a queue of keystrokes that are typed in sequence. Times are in microseconds. */
final class Keyboard {
    /** The operating system scans every 10 ms, and misses keystrokes shorter than 20 ms. */
    private static final long STROKE = 40_000;

    /** A Master takes 0.7 s to start, and treats a key that is down meanwhile as a start-up option. */
    private static final long START_UP = 1_000_000;

    /** The longest delay of a key while the guest's keyboard buffer is full, as it is during a long disk command. */
    private static final long BUFFER_FULL_TIMEOUT_MICROS = 300_000_000;

    /**
     * The offset from the read index of the operating system's 32-character keyboard ring buffer to its write index.
     */
    private static final int BUFFER_IN = 9;

    private static final int NONE = -1;

    private final Memory memory;
    private final int bufferOut;
    private final Deque<Integer> strokes = new ArrayDeque<>();

    /** For each column, a bit for each row whose key is held through {@link #setKey}. */
    private final byte[] heldKeys = new byte[16];

    private final KeyPolling polling = new KeyPolling();
    private int down = NONE;
    private boolean starting = true;
    private long changesAt = START_UP;
    private long delayMicros;
    private boolean capsLockAfterQueue = true;

    Keyboard(PagedMemory memory) {
        this.memory = memory;
        bufferOut = memory.isMaster() ? 0x2D7 : 0x2D8;
    }

    void type(List<Integer> newStrokes, long now) {
        if (strokes.isEmpty()) {
            polling.recordQueued(now);
        }
        strokes.addAll(newStrokes);
        changesAt = changesAt == Long.MAX_VALUE ? now : changesAt;
    }

    void setKey(int key, boolean pressed) {
        int bit = 1 << (key >> 4);
        heldKeys[key & 0x0F] = (byte) (pressed ? heldKeys[key & 0x0F] | bit : heldKeys[key & 0x0F] & ~bit);
    }

    void restart(OptionalInt held, long now) {
        capsLockAfterQueue = true;
        polling.reset();
        strokes.clear();
        down = held.orElse(NONE);
        starting = true;
        changesAt = now + START_UP;
    }

    /**
     * Whether Caps Lock will be on once the queued keys have been typed. The LED is invalid until the operating system
     * has started, and typing lower case switches it off for a while.
     */
    boolean predictCapsLock(boolean lampOn) {
        if (!starting && !isTyping()) {
            capsLockAfterQueue = lampOn;
        }
        return capsLockAfterQueue;
    }

    /** Call it after {@link #predictCapsLock}, for a stroke of the Caps Lock key itself. */
    void toggleCapsLock() {
        capsLockAfterQueue = !capsLockAfterQueue;
    }

    /** True until the pause after the last key has passed, by when the computer has read that key. */
    boolean isTyping() {
        return !strokes.isEmpty() || (!starting && changesAt != Long.MAX_VALUE);
    }

    long nextEvent() {
        return changesAt;
    }

    /** {@code interruptEnabled} is whether a key press would cause an interrupt. */
    void runUntil(long now, boolean interruptEnabled) {
        while (now >= changesAt) {
            starting = false;
            boolean idle = down == NONE && strokes.isEmpty();
            if (!idle
                    && polling.mayChange(changesAt)
                    && (down != NONE || polling.mayPress(strokes.element() & 0x7F, interruptEnabled, changesAt))) {
                changeKey(interruptEnabled);
            }
            changesAt = idle ? Long.MAX_VALUE : changesAt + STROKE;
        }
    }

    private void changeKey(boolean interruptEnabled) {
        down = down == NONE ? takeNextStroke() : NONE;
        if (down == NONE) {
            polling.recordRelease(changesAt);
        } else {
            polling.recordPress(down & 0x7F, interruptEnabled, changesAt);
        }
    }

    /** As {@link #isDown}, for a read by the guest. */
    boolean readKey(int key, long now) {
        polling.recordRead(key, !interrupts(-1), now);
        return isDown(key);
    }

    private int takeNextStroke() {
        boolean full = ((memory.read(bufferOut + BUFFER_IN) - memory.read(bufferOut)) & 31) == 31;
        delayMicros = full ? delayMicros + STROKE : 0;
        return full && delayMicros < BUFFER_FULL_TIMEOUT_MICROS && strokes.element() != KeyMatrix.ESCAPE
                ? NONE
                : strokes.remove();
    }

    /** All the start-up links are open, which selects MODE 7 and the slowest steps. */
    boolean isDown(int key) {
        boolean modifies = (key == KeyMatrix.SHIFT && (down & KeyMatrix.SHIFTED) != 0)
                || (key == KeyMatrix.CTRL && (down & KeyMatrix.CONTROLLED) != 0);
        return (down != NONE && (key == (down & 0x7F) || modifies)) || ((heldKeys[key & 0x0F] >> (key >> 4)) & 1) != 0;
    }

    /** Whether a key outside the first row is down: in one column, or with a negative number in any. */
    boolean interrupts(int column) {
        for (int each = Math.max(0, column); each <= (column < 0 ? heldKeys.length - 1 : column); each++) {
            if ((heldKeys[each] & ~1) != 0) {
                return true;
            }
        }
        return down != NONE && (down & 0x70) != 0 && (column < 0 || (down & 0x0F) == column);
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(down);
        out.writeBoolean(starting);
        out.writeLong(changesAt);
        out.writeLong(delayMicros);
        out.writeInt(strokes.size());
        for (int stroke : strokes) {
            out.writeShort(stroke);
        }
        out.write(heldKeys);
        out.writeBoolean(capsLockAfterQueue);
        polling.save(out);
    }

    void load(DataInput in, int version) throws IOException {
        down = in.readInt();
        starting = in.readBoolean();
        changesAt = in.readLong();
        delayMicros = in.readLong();
        strokes.clear();
        for (int count = in.readInt(); count > 0; count--) {
            strokes.add(version == 1 ? in.readUnsignedByte() : in.readUnsignedShort());
        }
        Arrays.fill(heldKeys, (byte) 0);
        in.readFully(heldKeys, 0, version == 1 ? 0 : heldKeys.length);
        capsLockAfterQueue = version < 3 || in.readBoolean();
        if (version < 3) {
            polling.reset();
        } else {
            polling.load(in);
        }
    }
}
