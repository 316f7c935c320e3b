package org.trackzero.host.bbc;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The video ULA's control register and palette, and the values that they had on each scan line of the last frame. A state
 * packs both into a {@code long}. Times are in microseconds.
 */
final class VideoUla {
    private static final int LINE_MICROS = 64;
    private static final int LINE_COUNT = (int) (SystemVia.FRAME_MICROS / LINE_MICROS) + 1;
    private static final int PALETTE_SIZE = 16;
    private static final int COLOUR_BITS = 3;
    private static final int CONTROL_SHIFT = PALETTE_SIZE * COLOUR_BITS;
    private static final int TELETEXT = 0x02;
    private static final int WIDE_CLOCK = 0x10;

    /** By line since the vertical sync interrupt. A line that has begun since {@link #lastWrite} has the present state instead. */
    private final long[] lineStates = new long[LINE_COUNT];

    private long state = (long) TELETEXT << CONTROL_SHIFT;
    private long lastWrite = Long.MIN_VALUE;

    void write(int address, int value, long now) {
        int currentLine = (int) (now % SystemVia.FRAME_MICROS / LINE_MICROS);
        for (int age = 0; age < LINE_COUNT; age++) {
            int line = Math.floorMod(currentLine - age, LINE_COUNT);
            if (getLineStart(line, now) <= lastWrite) {
                break;
            }
            lineStates[line] = state;
        }
        lastWrite = now;
        if (address % 2 == 0) {
            setControl(value);
        } else {
            setColour(value >> 4, ~value & 7);
        }
    }

    private void setControl(int value) {
        state = (state & ~(0xFFL << CONTROL_SHIFT)) | ((long) value << CONTROL_SHIFT);
    }

    private void setColour(int index, int colour) {
        state = (state & ~(7L << (index * COLOUR_BITS))) | ((long) colour << (index * COLOUR_BITS));
    }

    /** The latest instant, up to {@code now}, at which a line began. */
    private static long getLineStart(int line, long now) {
        return now - Math.floorMod(now - (long) line * LINE_MICROS, SystemVia.FRAME_MICROS);
    }

    boolean isTeletext() {
        return isTeletext(state);
    }

    private static boolean isTeletext(long state) {
        return (getControl(state) & TELETEXT) != 0;
    }

    /** The state in which a line, counted from the vertical sync interrupt, was last drawn as a bitmap. */
    long getLineState(int linesSinceSync, long now) {
        int line = Math.floorMod(linesSinceSync, LINE_COUNT);
        return getLineStart(line, now) > lastWrite || isTeletext(lineStates[line]) ? state : lineStates[line];
    }

    private static int getControl(long state) {
        return (int) (state >>> CONTROL_SHIFT);
    }

    /** The width of one byte of video memory, in a picture 640 wide. */
    static int getByteWidth(long state) {
        return (getControl(state) & WIDE_CLOCK) != 0 ? 8 : 16;
    }

    static int getPixelWidth(long state) {
        return 8 >> ((getControl(state) >> 2) & 3);
    }

    /** The ULA shifts ones in, and takes every other bit as the palette index. */
    static int getColour(long state, int value, int pixel) {
        int bits = ((value + 1) << pixel) - 1;
        return getPaletteEntry(state, ((bits >> 4) & 8) | ((bits >> 3) & 4) | ((bits >> 2) & 2) | ((bits >> 1) & 1));
    }

    private static int getPaletteEntry(long state, int index) {
        return (int) (state >>> (index * COLOUR_BITS)) & 7;
    }

    void save(DataOutput out) throws IOException {
        out.writeLong(state);
        out.writeLong(lastWrite);
        for (long lineState : lineStates) {
            out.writeLong(lineState);
        }
    }

    void load(DataInput in) throws IOException {
        state = in.readLong();
        lastWrite = in.readLong();
        for (int line = 0; line < LINE_COUNT; line++) {
            lineStates[line] = in.readLong();
        }
    }

    /** Sets the registers of a state before version 3, which apply to the whole frame. */
    void setRegisters(int control, byte[] palette) {
        setControl(control);
        for (int index = 0; index < PALETTE_SIZE; index++) {
            setColour(index, palette[index] & 7);
        }
        lastWrite = Long.MIN_VALUE;
    }
}
