package org.trackzero.host.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The 6850 at the computer's end of the keyboard's serial line. Times are in cycles. */
final class Acia {
    /** Ten bits, each of 1,024 cycles. */
    static final long BYTE_TIME = 10_240;

    private static final int FULL = 0x01;
    private static final int READY_TO_SEND = 0x02;
    private static final int OVERRUN = 0x20;
    private static final int INTERRUPT = 0x80;

    private static final int MASTER_RESET = 0x03;
    private static final int SENDER_BITS = 0x60;
    private static final int SENDER_INTERRUPTS = 0x20;
    private static final int RECEIVER_INTERRUPTS = 0x80;

    private int control;
    private int flags = READY_TO_SEND;
    private int received;
    private long readyAt = Cycles.NEVER;
    private long lineFreeAt;

    boolean interrupting() {
        return ((flags & FULL) != 0 && (control & RECEIVER_INTERRUPTS) != 0)
                || ((flags & READY_TO_SEND) != 0 && (control & SENDER_BITS) == SENDER_INTERRUPTS);
    }

    long nextEvent() {
        return readyAt;
    }

    void runUntil(long now) {
        if (now >= readyAt) {
            flags |= READY_TO_SEND;
            readyAt = Cycles.NEVER;
        }
    }

    int status() {
        return flags | (interrupting() ? INTERRUPT : 0);
    }

    void control(int value) {
        control = value;
        if ((value & MASTER_RESET) == MASTER_RESET) {
            flags &= READY_TO_SEND;
        }
    }

    /** A byte that arrives before the previous one has been read is lost. */
    void receive(int value) {
        if ((flags & FULL) == 0) {
            received = value;
            flags |= FULL;
        } else {
            flags |= OVERRUN;
        }
    }

    /** Whether the next byte would be the first to be lost. */
    boolean isAwaitingRead() {
        return (flags & (FULL | OVERRUN)) == FULL;
    }

    int takeByte() {
        flags &= READY_TO_SEND;
        return received;
    }

    /** Starts sending a byte, and returns the time at which the keyboard receives it. One more byte can be buffered. */
    long send(long now) {
        flags &= ~READY_TO_SEND;
        readyAt = Math.max(now + BYTE_TIME / 10, Math.min(lineFreeAt, now + BYTE_TIME));
        lineFreeAt = readyAt + BYTE_TIME;
        return lineFreeAt;
    }

    void save(DataOutput out) throws IOException {
        out.writeByte(control);
        out.writeByte(flags);
        out.writeByte(received);
        out.writeLong(readyAt);
        out.writeLong(lineFreeAt);
    }

    void load(DataInput in, int version) throws IOException {
        if (version == 1) {
            control = in.readBoolean() ? RECEIVER_INTERRUPTS : 0;
            flags = READY_TO_SEND | (in.readBoolean() ? FULL : 0);
        } else {
            control = in.readUnsignedByte();
            flags = in.readUnsignedByte();
        }
        received = in.readUnsignedByte();
        readyAt = version == 1 ? Cycles.NEVER : in.readLong();
        lineFreeAt = version == 1 ? 0 : in.readLong();
    }
}
