package org.trackzero.host.trs80;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.trackzero.api.time.Time;

/**
 * The keys that are down, and a queue of keystrokes that are typed in sequence. Most systems have no type-ahead, so
 * each press and each release lasts until the guest has read it. Times are in nanoseconds.
 */
final class Keyboard {
    /**
     * The hold time from the guest's first read. It exceeds the Model I's 51 ms of debouncing, and is too short to
     * repeat.
     */
    private static final long STROKE = 60 * Time.MILLISECOND;

    /** The timeout for a guest that does not read the keyboard, as during a long disk command. */
    private static final long TIMEOUT_NANOS = 60 * Time.SECOND;

    /** The ROMs treat a key that is down as they start as a start-up option. */
    private static final long START_UP = Time.SECOND;

    private static final int FIRST_ROW = 0x01;
    private static final long BREAK = KeyMatrix.named("break");

    private final Deque<Long> strokes = new ArrayDeque<>();
    private long heldKeys;
    private long down;
    private boolean readByGuest = true;
    private long changesAt = START_UP;

    void type(List<Long> newStrokes, long now) {
        strokes.addAll(newStrokes);
        if (changesAt == Time.NEVER && !strokes.isEmpty()) {
            // A system that has just printed its prompt may still discard the keys that are down.
            readByGuest = false;
            changesAt = now + TIMEOUT_NANOS;
        }
    }

    void setKeys(long keys, boolean pressed) {
        heldKeys = pressed ? heldKeys | keys : heldKeys & ~keys;
    }

    void restart(long held, long now) {
        strokes.clear();
        down = held;
        readByGuest = true;
        changesAt = now + START_UP;
    }

    boolean isTyping() {
        return !strokes.isEmpty() || down != 0;
    }

    long nextEvent() {
        return changesAt;
    }

    void runUntil(long now) {
        if (now >= changesAt) {
            boolean idle = !isTyping();
            down = down == 0 && !idle ? strokes.remove() : 0;
            readByGuest = idle;
            changesAt = idle ? Time.NEVER : now + TIMEOUT_NANOS;
        }
    }

    /** {@code rows} has a bit for each selected row. */
    int read(int rows, long now) {
        int columns = getColumns(down | heldKeys, rows);
        // A program that reads only the last rows is polling for Break, and is not reading text.
        boolean readsText = (rows & FIRST_ROW) != 0;
        if (!readByGuest && (readsText || (down == BREAK && getColumns(down, rows) != 0))) {
            readByGuest = true;
            changesAt = now + STROKE;
        }
        return columns;
    }

    private static int getColumns(long keys, int rows) {
        int columns = 0;
        for (int row = 0; row < 8; row++) {
            columns |= ((rows >> row) & 1) * (int) ((keys >>> (8 * row)) & 0xFF);
        }
        return columns;
    }

    void save(DataOutput out) throws IOException {
        out.writeLong(heldKeys);
        out.writeLong(down);
        out.writeBoolean(readByGuest);
        out.writeLong(changesAt);
        out.writeInt(strokes.size());
        for (long stroke : strokes) {
            out.writeLong(stroke);
        }
    }

    void load(DataInput in) throws IOException {
        heldKeys = in.readLong();
        down = in.readLong();
        readByGuest = in.readBoolean();
        changesAt = in.readLong();
        strokes.clear();
        for (int count = in.readInt(); count > 0; count--) {
            strokes.add(in.readLong());
        }
    }
}
