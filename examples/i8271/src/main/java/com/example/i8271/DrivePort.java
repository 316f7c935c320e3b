package com.example.i8271;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.api.cable.Cable;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.time.Time;
import org.trackzero.codec.channel.Channel;

/** The chip's pins to the drives, which are also what its data separator and its writer work through. */
final class DrivePort implements Channel {
    // The output port.
    static final int LOAD_HEAD = 0x08;
    static final int OPTION = 0x20;
    static final int SELECT_0 = 0x40;
    static final int SELECTS = 0xC0;

    // The input port.
    private static final int TRACK_ZERO = 0x02;
    private static final int READY_0 = 0x04;
    private static final int PROTECTED = 0x08;
    private static final int INDEX = 0x10;
    private static final int READY_1 = 0x40;
    private static final int ALWAYS_SET = 0x81;

    private static final int CLOCKS_IN_FM_CELL = 8;

    private final double clockNanos;
    private Cable cable = new Ribbon();
    private int outputs;

    /** A ready bit that has been seen low stays so until Read Drive Status, so that software notices a new disk. */
    private int readyLatch;

    DrivePort(long clockHertz) {
        clockNanos = (double) Time.SECOND / clockHertz;
    }

    @Override
    public Cable cable() {
        return cable;
    }

    @Override
    public double cellNanos(Encoding encoding) {
        return clockNanos * CLOCKS_IN_FM_CELL / (encoding == Encoding.FM ? 1 : 2);
    }

    long nanos(long clocks) {
        return Math.round(clocks * clockNanos);
    }

    /** An empty ribbon stands in for no cable. */
    void use(Cable next, long now) {
        cable = next == null ? new Ribbon() : next;
        cable.select(slot(), now);
    }

    int outputs() {
        return outputs;
    }

    boolean has(int output) {
        return (outputs & output) != 0;
    }

    void setOutputs(int value, long now) {
        outputs = value;
        cable.select(slot(), now);
    }

    /** Selecting another drive unloads the head. */
    void select(int selects, long now) {
        if (selects != (outputs & SELECTS)) {
            setOutputs(selects | (outputs & OPTION), now);
        }
    }

    /** With both select pins up, neither drive answers. */
    int slot() {
        int selects = outputs & SELECTS;
        return selects == 0 || selects == SELECTS ? Ribbon.NONE : selects >> 7;
    }

    private int readyBit(long now) {
        if (slot() == Ribbon.NONE || now < cable.readyFrom()) {
            return 0;
        }
        return slot() == 0 ? READY_0 : READY_1;
    }

    boolean isReady(long now) {
        readyLatch &= readyBit(now);
        return readyLatch != 0;
    }

    int inputs(long now) {
        return ALWAYS_SET
                | readyBit(now)
                | (cable.trackZero() ? TRACK_ZERO : 0)
                | (cable.writeProtected() ? PROTECTED : 0)
                | (cable.signal().index(now) ? INDEX : 0);
    }

    /** The inputs with the latched ready bits, which it then lets go. */
    int readStatus(long now) {
        int status = inputs(now) & (readyLatch | ~(READY_0 | READY_1));
        readyLatch = readyBit(now);
        return status;
    }

    void save(DataOutput out) throws IOException {
        out.writeByte(outputs);
        out.writeByte(readyLatch);
    }

    void load(DataInput in) throws IOException {
        outputs = in.readUnsignedByte();
        readyLatch = in.readUnsignedByte();
    }
}
