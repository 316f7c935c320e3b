package org.trackzero.host.bbc;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntBinaryOperator;

/** Reads text back from a screen of pixels, by the bitmaps of the operating system's characters. */
final class PixelText {
    private static final int SIZE = 8;

    private final Map<Long, Character> charactersByBitmap = new HashMap<>();

    PixelText(byte[] font) {
        for (int code = ' '; code < 0x7F; code++) {
            long bitmap = 0;
            for (int line = 0; line < SIZE; line++) {
                bitmap = (bitmap << SIZE) | (font[(code - ' ') * SIZE + line] & 0xFF);
            }
            charactersByBitmap.putIfAbsent(bitmap, code == '`' ? '\u00A3' : (char) code);
        }
    }

    /**
     * A cell is a character if it has that bitmap in one colour on another. Any other is a space.
     *
     * @param colourAt receives x and y in the cell, each from 0 to 7
     */
    char read(IntBinaryOperator colourAt) {
        int corner = colourAt.applyAsInt(0, 0);
        long differs = 0;
        for (int dot = 0; dot < SIZE * SIZE; dot++) {
            differs = (differs << 1) | (colourAt.applyAsInt(dot % SIZE, dot / SIZE) == corner ? 0 : 1);
        }
        return differs == 0
                ? ' '
                : charactersByBitmap.getOrDefault(differs, charactersByBitmap.getOrDefault(~differs, ' '));
    }
}
