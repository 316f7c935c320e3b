package org.trackzero.host.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.api.host.Terminal;

/**
 * The video registers, and the picture that they generate from RAM. It is rendered on demand, from the palette and
 * resolution recorded at the start of each row. Times are in cycles.
 */
final class Shifter {
    private static final int FIRST = 0xFF8200;
    private static final int BASE_HIGH = 0x01;
    private static final int BASE_MIDDLE = 0x03;
    private static final int COUNTER_HIGH = 0x05;
    private static final int COUNTER_MIDDLE = 0x07;
    private static final int COUNTER_LOW = 0x09;
    private static final int SYNC = 0x0A;
    private static final int PALETTE = 0x40;
    private static final int RESOLUTION = 0x60;
    private static final int END = 0x80;

    private static final int FIFTY_HERTZ = 0x02;
    private static final int HIGH_RESOLUTION = 0x02;
    private static final int COLOUR_ROWS = 200;
    private static final int WIDTH = 640;

    /** A row's state is the palette and then the resolution, in register order. */
    private static final int ROW_STATE_BYTES = RESOLUTION + 1 - PALETTE;

    private final byte[] registers = new byte[RESOLUTION + 2];
    private final byte[] rowStates = new byte[COLOUR_ROWS * ROW_STATE_BYTES];
    private final Beam beam;
    private int recordedRowCount;
    private int frameBase;

    Shifter(Beam beam) {
        this.beam = beam;
    }

    static boolean decodes(int address) {
        int offset = address - FIRST;
        return (offset >= 0 && offset < 0x10) || (offset >= PALETTE && offset < END);
    }

    void reset(long now) {
        write(FIRST + SYNC, 0, now);
        write(FIRST + RESOLUTION, 0, now);
    }

    /** Ends the present frame, and advances to the one that contains {@code now}. */
    void startFrame(long now) {
        recordRows(COLOUR_ROWS);
        recordedRowCount = 0;
        frameBase = getBaseAddress();
        Beam.Standard colour = (getRegister(SYNC) & FIFTY_HERTZ) != 0 ? Beam.Standard.PAL : Beam.Standard.NTSC;
        beam.startFrame((getRegister(RESOLUTION) & HIGH_RESOLUTION) != 0 ? Beam.Standard.MONO : colour, now);
    }

    private void recordRows(int begun) {
        for (; recordedRowCount < Math.min(COLOUR_ROWS, begun); recordedRowCount++) {
            System.arraycopy(registers, PALETTE, rowStates, recordedRowCount * ROW_STATE_BYTES, ROW_STATE_BYTES);
        }
    }

    /** Only later models have a low byte in the screen's address, and TOS distinguishes them by reading it back. */
    int read(int address, long now) {
        int offset = address - FIRST;
        return switch (offset) {
            case COUNTER_HIGH, COUNTER_MIDDLE, COUNTER_LOW ->
                (getVideoCounter(now) >> ((COUNTER_LOW - offset) * 4)) & 0xFF;
            case SYNC, RESOLUTION -> getRegister(offset) | 0xFC;
            case BASE_HIGH, BASE_MIDDLE -> getRegister(offset);
            default -> offset >= PALETTE && offset < RESOLUTION ? getRegister(offset) : 0xFF;
        };
    }

    private int getVideoCounter(long now) {
        return beam.isReloading(now) ? getBaseAddress() : frameBase + beam.bytesFetched(now);
    }

    void write(int address, int value, long now) {
        int offset = address - FIRST;
        if (offset >= PALETTE && offset <= RESOLUTION) {
            recordRows(beam.rows(true, now));
            int colourBits = offset % 2 == 0 ? 0x07 : 0x77;
            registers[offset] = (byte) (value & (offset == RESOLUTION ? 3 : colourBits));
        } else if (offset == BASE_HIGH || offset == BASE_MIDDLE || offset == SYNC) {
            registers[offset] = (byte) (offset == BASE_HIGH ? value & 0x3F : value);
        }
    }

    private int getRegister(int offset) {
        return registers[offset] & 0xFF;
    }

    private int getBaseAddress() {
        return (getRegister(BASE_HIGH) << 16) | (getRegister(BASE_MIDDLE) << 8);
    }

    boolean isHighResolution() {
        return (getRegister(RESOLUTION) & HIGH_RESOLUTION) != 0;
    }

    boolean isLowResolution() {
        return getRegister(RESOLUTION) == 0;
    }

    Terminal.Picture picture(StRam ram) {
        Terminal.Picture picture = new Terminal.Picture(WIDTH, 2 * COLOUR_ROWS);
        int[] pixels = picture.pixels();
        int[] colours = new int[16];
        for (int row = 0; row < COLOUR_ROWS; row++) {
            int planes = 4 >> Math.min(2, rowStates[row * ROW_STATE_BYTES + ROW_STATE_BYTES - 1] & 3);
            for (int number = 0; number < 1 << planes; number++) {
                colours[number] = getColour(row * ROW_STATE_BYTES, number, planes);
            }
            // 160 bytes fill two rows of the picture in every resolution.
            int top = 2 * row * WIDTH;
            drawRow(ram, frameBase + 160 * row, planes, colours, pixels, top);
            if (planes > 1) {
                System.arraycopy(pixels, top, pixels, top + WIDTH, WIDTH);
            }
        }
        return picture;
    }

    private static void drawRow(StRam ram, int address, int planes, int[] colours, int[] pixels, int start) {
        int next = start;
        for (int group = address; group < address + 160; group += 2 * planes) {
            for (int bit = 15; bit >= 0; bit--) {
                int number = 0;
                for (int plane = 0; plane < planes; plane++) {
                    number |= ((ram.readWord(group + 2 * plane) >> bit) & 1) << plane;
                }
                pixels[next++] = colours[number];
                if (planes == 4) {
                    pixels[next++] = colours[number];
                }
            }
        }
    }

    private int getColour(int stateOffset, int number, int planes) {
        if (planes == 1) {
            return number == (rowStates[stateOffset + 1] & 1) ? 0 : 0xFFFFFF;
        }
        int rgb = 0;
        int entry = (rowStates[stateOffset + 2 * number] << 8) | (rowStates[stateOffset + 2 * number + 1] & 0xFF);
        for (int shift = 8; shift >= 0; shift -= 4) {
            rgb = (rgb << 8) | (((entry >> shift) & 7) * 255 / 7);
        }
        return rgb;
    }

    void save(DataOutput out) throws IOException {
        out.write(registers);
        out.write(rowStates);
        out.writeByte(recordedRowCount);
        out.writeInt(frameBase);
    }

    void load(DataInput in, int version) throws IOException {
        in.readFully(registers);
        if (version == 1) {
            recordedRowCount = 0;
            recordRows(COLOUR_ROWS);
            frameBase = getBaseAddress();
        } else {
            in.readFully(rowStates);
            recordedRowCount = in.readUnsignedByte();
            frameBase = in.readInt();
        }
    }
}
