package org.trackzero.codec.channel;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** How far the data separator has read. With the signal, this decides all that it reads next. */
final class ReadPosition {
    /** The end of the last cell, in nanoseconds. */
    long time;

    /** The last 64 cells, the latest in bit 0. */
    long recent;

    /** Cells since reading began. */
    long count;

    /** The state of the {@link Pll}. */
    int loop;

    /** Nanoseconds to add to the next window. */
    int correction;

    void copy(ReadPosition from) {
        time = from.time;
        recent = from.recent;
        count = from.count;
        loop = from.loop;
        correction = from.correction;
    }

    void centreLoop() {
        loop = Pll.CENTRED;
        correction = 0;
    }

    void save(DataOutput out) throws IOException {
        out.writeLong(time);
        out.writeLong(recent);
        out.writeLong(count);
        out.writeByte(loop);
        out.writeInt(correction);
    }

    void load(DataInput in) throws IOException {
        time = in.readLong();
        recent = in.readLong();
        count = in.readLong();
        loop = in.readUnsignedByte();
        correction = in.readInt();
    }
}
