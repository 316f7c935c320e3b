package org.trackzero.host.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** A FIFO queue of bytes. */
final class ByteQueue {
    private final Deque<Integer> bytes = new ArrayDeque<>();

    void add(int... values) {
        for (int value : values) {
            bytes.add(value & 0xFF);
        }
    }

    int take() {
        return bytes.remove();
    }

    /** Removes and returns all bytes. */
    int[] takeAll() {
        int[] all = bytes.stream().mapToInt(Integer::intValue).toArray();
        bytes.clear();
        return all;
    }

    int size() {
        return bytes.size();
    }

    boolean isEmpty() {
        return bytes.isEmpty();
    }

    void clear() {
        bytes.clear();
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(bytes.size());
        for (int value : bytes) {
            out.writeByte(value);
        }
    }

    void load(DataInput in) throws IOException {
        bytes.clear();
        for (int count = in.readInt(); count > 0; count--) {
            bytes.add(in.readUnsignedByte());
        }
    }
}
