package org.trackzero.host.bbc;

import java.util.function.IntBinaryOperator;
import org.trackzero.api.host.Terminal;

/**
 * Draws one row of MODE 7 as the SAA5050 would, with nothing flashing. The letters are the operating system's, since the chip's
 * own are in no ROM file.
 */
final class Teletext {
    private static final int WIDTH = 16;
    private static final int HEIGHT = 20;
    private static final int MARGIN = 6;
    private static final int WHITE = 7;

    private static final int NORMAL_HEIGHT = 0x0C;
    private static final int DOUBLE_HEIGHT = 0x0D;
    private static final int GRAPHICS = 0x10;
    private static final int CONCEAL = 0x18;
    private static final int CONTIGUOUS = 0x19;
    private static final int SEPARATED = 0x1A;
    private static final int BLACK_BACKGROUND = 0x1C;
    private static final int NEW_BACKGROUND = 0x1D;
    private static final int HOLD = 0x1E;
    private static final int RELEASE = 0x1F;

    /** In graphics, the codes with this bit are blocks, and the rest are still capitals. */
    private static final int BLOCKS = 0x20;

    private final Terminal.Picture picture;
    private final byte[] font;
    private final int row;
    private final boolean lowerHalf;
    private int foreground = WHITE;
    private int background;
    private boolean graphics;
    private boolean separated;
    private boolean concealed;
    private boolean tall;
    private boolean hasTall;
    private boolean holding;
    private int held = ' ';
    private boolean heldSeparated;

    private Teletext(Terminal.Picture picture, byte[] font, int row, boolean lowerHalf) {
        this.picture = picture;
        this.font = font;
        this.row = row;
        this.lowerHalf = lowerHalf;
    }

    /** {@code codes} maps a column and a row to a 7-bit code. */
    static void draw(Terminal.Picture picture, byte[] font, IntBinaryOperator codes) {
        boolean lowerHalf = false;
        for (int row = 0; row < Screen.ROWS; row++) {
            Teletext line = new Teletext(picture, font, row, lowerHalf);
            for (int column = 0; column < Screen.COLUMNS; column++) {
                line.drawCell(column, codes.applyAsInt(column, row));
            }
            lowerHalf = line.hasTall && !lowerHalf;
        }
    }

    private void drawCell(int column, int code) {
        applySetAtCode(code);
        boolean blocks = code < ' ' || (graphics && (code & BLOCKS) != 0);
        if (blocks && code >= ' ') {
            held = code;
            heldSeparated = separated;
        }
        int shown = code < ' ' ? (holding ? held : ' ') : code;
        paintCell(column, shown, blocks);
        applySetAfterCode(code);
    }

    private void paintCell(int column, int shown, boolean blocks) {
        boolean visible = !concealed && (tall || !lowerHalf);
        if (background != 0) {
            picture.fill(column * WIDTH, MARGIN + row * HEIGHT, WIDTH, HEIGHT, Screen.rgb(background));
        }
        int[] pixels = picture.pixels();
        for (int y = 0; y < HEIGHT && visible && shown != ' '; y++) {
            int line = tall ? (y + (lowerHalf ? HEIGHT : 0)) / 2 : y;
            int left = (MARGIN + row * HEIGHT + y) * picture.width() + column * WIDTH;
            // Every dot is two pixels wide.
            for (int x = 0; x < WIDTH; x += 2) {
                if (blocks ? isBlockPixelSet(shown, x, line) : isGlyphPixelSet(shown, x, line)) {
                    pixels[left + x] = Screen.rgb(foreground);
                    pixels[left + x + 1] = Screen.rgb(foreground);
                }
            }
        }
    }

    private void applySetAtCode(int code) {
        switch (code) {
            case NORMAL_HEIGHT -> setTall(false);
            case CONCEAL -> concealed = true;
            case CONTIGUOUS, SEPARATED -> separated = code == SEPARATED;
            case BLACK_BACKGROUND -> background = 0;
            case NEW_BACKGROUND -> background = foreground;
            case HOLD -> holding = true;
            default -> {}
        }
    }

    private void applySetAfterCode(int code) {
        int colour = code & ~GRAPHICS;
        if (colour >= 1 && colour <= WHITE) {
            foreground = colour;
            concealed = false;
            graphics = code != colour;
            held = graphics ? held : ' ';
        } else if (code == DOUBLE_HEIGHT) {
            setTall(true);
        } else if (code == RELEASE) {
            holding = false;
        }
    }

    private void setTall(boolean next) {
        held = next == tall ? held : ' ';
        tall = next;
        hasTall |= next;
    }

    /** The three rows of blocks are 6, 8 and 6 lines high. The last block's bit comes after that which marks blocks. */
    private boolean isBlockPixelSet(int code, int x, int y) {
        int bottom = y < 6 ? 6 : (y < 14 ? 14 : HEIGHT);
        int block = (y < 6 ? 0 : (y < 14 ? 2 : 4)) + x / 8;
        boolean inGap = heldSeparated && (x % 8 < 2 || y >= bottom - 2);
        return !inGap && ((code >> (block == 5 ? 6 : block)) & 1) != 0;
    }

    private boolean isGlyphPixelSet(int code, int x, int y) {
        if (y >= 16) {
            return false;
        }
        int dots = code == 0x7F ? 0x7E : font[(Screen.typedCode(code) - ' ') * 8 + y / 2];
        return (dots & (0x80 >> (x / 2))) != 0;
    }
}
