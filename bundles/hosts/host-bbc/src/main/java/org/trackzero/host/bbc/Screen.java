package org.trackzero.host.bbc;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.trackzero.api.host.Terminal;

/** The video registers, and the picture that they generate from RAM. It is rendered on demand. */
final class Screen {
    static final int COLUMNS = 40;
    static final int ROWS = 25;
    private static final int TELETEXT_RAM = 0x7C00;
    private static final int FRAME_LINES = 312;
    /** The vertical sync interrupt comes at the end of a pulse of two lines. */
    private static final int SYNC_LINES = 2;

    private static final List<Integer> BITMAP_SIZES = List.of(0x4000, 0x2000, 0x5000, 0x2800);

    private final PagedMemory memory;
    private final byte[] crtc = new byte[32];
    private final VideoUla ula = new VideoUla();
    private int selected;

    private ByteBuffer lastContents = ByteBuffer.allocate(0);
    private List<String> lastText = List.of();

    Screen(PagedMemory memory) {
        this.memory = memory;
    }

    void writeCrtc(int address, int value) {
        if (address % 2 == 0) {
            selected = value % crtc.length;
        } else {
            crtc[selected] = (byte) value;
        }
    }

    void writeUla(int address, int value, long micros) {
        ula.write(address, value, micros);
    }

    private int getRowHeight() {
        return (crtc[9] & 0x1F) + 1;
    }

    /** The ULA's state when a line of the picture was last drawn. Register 7 has the row at which vertical sync begins. */
    private long getLineState(int y, long micros) {
        return ula.getLineState(y + FRAME_LINES - (crtc[7] & 0x7F) * getRowHeight() - SYNC_LINES, micros);
    }

    private int getStartAddress() {
        return ((crtc[12] & 0x3F) << 8) | (crtc[13] & 0xFF);
    }

    private int getTeletextCode(int column, int row) {
        return memory.video(TELETEXT_RAM + ((getStartAddress() + row * COLUMNS + column) & 0x3FF)) & 0x7F;
    }

    List<String> text(int sizeCode, long micros) {
        return ula.isTeletext() ? readTeletext() : readBitmapText(BITMAP_SIZES.get(sizeCode), micros);
    }

    /**
     * A scenario that waits for text polls often, so the pixels are read again only when RAM or a register has changed.
     */
    private List<String> readBitmapText(int size, long micros) {
        int columns = crtc[1] & 0xFF;
        int rows = Math.min(32, crtc[6] & 0x7F);
        ByteBuffer contents = ByteBuffer.allocate(columns * rows * 8 + rows * Long.BYTES + 1);
        for (int offset = 0; offset < columns * rows * 8; offset++) {
            contents.put((byte) getBitmapByte(offset, size));
        }
        long[] rowStates = IntStream.range(0, rows)
                .mapToLong(row -> getLineState(row * getRowHeight() + 4, micros))
                .toArray();
        Arrays.stream(rowStates).forEach(contents::putLong);
        contents.put((byte) columns).rewind();
        if (!contents.equals(lastContents)) {
            lastContents = contents;
            lastText = readPixels(contents.array(), columns, rowStates);
        }
        return lastText;
    }

    private List<String> readPixels(byte[] bytes, int columns, long[] rowStates) {
        PixelText reader = new PixelText(memory.font());

        List<String> text = new ArrayList<>();
        for (int row = 0; row < rowStates.length; row++) {
            long state = rowStates[row];
            int perByte = Math.min(8, VideoUla.getByteWidth(state) / VideoUla.getPixelWidth(state));
            StringBuilder line = new StringBuilder();
            for (int column = 0; (column + 1) * 8 <= columns * perByte; column++) {
                int first = row * columns + column * 8 / perByte;
                line.append(reader.read((x, y) ->
                        VideoUla.getColour(state, bytes[(first + x / perByte) * 8 + y] & 0xFF, x % perByte)));
            }
            text.add(line.toString());
        }
        return List.copyOf(text);
    }

    private int getBitmapByte(int offset, int size) {
        int address = getStartAddress() * 8 + offset;
        return memory.video((address >= 0x8000 ? address - size : address) & 0x7FFF);
    }

    private List<String> readTeletext() {
        List<String> rows = new ArrayList<>();
        for (int row = 0; row < ROWS; row++) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < COLUMNS; column++) {
                int code = typedCode(getTeletextCode(column, row));
                line.append(code == '`' ? '\u00A3' : (char) code);
            }
            rows.add(line.toString());
        }
        return rows;
    }

    /** The operating system permutes three codes for the teletext chip. Control codes show as spaces. */
    static int typedCode(int stored) {
        return switch (stored) {
            case '_' -> '#';
            case '`' -> '_';
            case '#' -> '`';
            default -> stored < ' ' || stored == 0x7F ? ' ' : stored;
        };
    }

    Terminal.Picture picture(int sizeCode, long micros) {
        Terminal.Picture picture = new Terminal.Picture(640, 512);
        if (ula.isTeletext()) {
            Teletext.draw(picture, memory.font(), this::getTeletextCode);
        } else {
            drawBitmap(picture, BITMAP_SIZES.get(sizeCode), micros);
        }
        return picture;
    }

    private void drawBitmap(Terminal.Picture picture, int size, long micros) {
        int[] pixels = picture.pixels();

        int columns = crtc[1] & 0xFF;
        int rowHeight = getRowHeight();
        for (int y = 0; y < Math.min(256, (crtc[6] & 0x7F) * rowHeight); y++) {
            long state = getLineState(y, micros);
            int byteWidth = VideoUla.getByteWidth(state);
            int pixelWidth = VideoUla.getPixelWidth(state);
            for (int x = 0; y % rowHeight < 8 && x < Math.min(640, columns * byteWidth); x += pixelWidth) {
                int value = getBitmapByte((y / rowHeight * columns + x / byteWidth) * 8 + y % rowHeight, size);
                int colour = rgb(VideoUla.getColour(state, value, x % byteWidth / pixelWidth));
                for (int across = 0; across < pixelWidth; across++) {
                    pixels[y * 2 * 640 + x + across] = colour;
                }
            }
            System.arraycopy(pixels, y * 2 * 640, pixels, (y * 2 + 1) * 640, 640);
        }
    }

    static int rgb(int colour) {
        return (colour & 1) * 0xFF0000 + ((colour >> 1) & 1) * 0xFF00 + (colour >> 2) * 0xFF;
    }

    void save(DataOutput out) throws IOException {
        out.write(crtc);
        out.writeByte(selected);
        ula.save(out);
    }

    void load(DataInput in, int version) throws IOException {
        in.readFully(crtc);
        byte[] oldPalette = new byte[version < 3 ? 16 : 0];
        in.readFully(oldPalette);
        selected = in.readUnsignedByte() % crtc.length;
        if (version < 3) {
            ula.setRegisters(in.readUnsignedByte(), oldPalette);
        } else {
            ula.load(in);
        }
    }
}
