package com.example.i8271;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What the processor sees of the chip, and the special registers that commands reach. */
final class Registers {
    // Special registers. Drive 1's bad tracks and track are 8 further on than drive 0's.
    static final int SECTOR = 0x06;
    static final int STEP_TIME = 0x0D;
    static final int SETTLE_TIME = 0x0E;
    static final int HEAD_TIMES = 0x0F;
    static final int BAD_TRACKS = 0x10;
    static final int TRACK = 0x12;
    static final int MODE = 0x17;
    static final int INPUT_PORT = 0x22;
    static final int OUTPUT_PORT = 0x23;

    private static final int NO_DMA = 0x01;
    private static final int ONE_ACTUATOR = 0x02;

    /** A command's parameters land in the special registers, from this one down. */
    private static final int FIRST_PARAMETER = 0x07;

    int command;
    int result;
    int data;
    boolean busy;
    boolean resultFull;

    /** A command that uses the drive has ended, and its result has not been read. */
    boolean ended;

    /** A byte waits for the processor, or is wanted from it. */
    boolean request;

    private final byte[] special = new byte[0x20];

    int get(int number) {
        return special[number & 0x1F] & 0xFF;
    }

    void set(int number, int value) {
        special[number & 0x1F] = (byte) value;
    }

    /** Counted from 0. */
    int parameter(int index) {
        return get(FIRST_PARAMETER - index);
    }

    void setParameter(int index, int value) {
        set(FIRST_PARAMETER - index, value);
    }

    boolean usesDma() {
        return (get(MODE) & NO_DMA) == 0;
    }

    boolean hasOneActuator() {
        return (get(MODE) & ONE_ACTUATOR) != 0;
    }

    /** Without DMA, each byte interrupts. */
    boolean interrupts() {
        return ended || (request && !usesDma());
    }

    int status() {
        return (busy ? 0x80 : 0) | (resultFull ? 0x10 : 0) | (interrupts() ? 0x08 : 0) | (request && !usesDma() ? 0x04 : 0);
    }

    void save(DataOutput out) throws IOException {
        out.write(special);
        out.writeByte(command);
        out.writeByte(result);
        out.writeByte(data);
        out.writeBoolean(busy);
        out.writeBoolean(resultFull);
        out.writeBoolean(ended);
        out.writeBoolean(request);
    }

    void load(DataInput in) throws IOException {
        in.readFully(special);
        command = in.readUnsignedByte();
        result = in.readUnsignedByte();
        data = in.readUnsignedByte();
        busy = in.readBoolean();
        resultFull = in.readBoolean();
        ended = in.readBoolean();
        request = in.readBoolean();
    }
}
