package org.trackzero.host.trs80;

import java.util.List;
import java.util.stream.IntStream;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.host.Terminal;

/**
 * The display of the video RAM: 16 rows of 64 characters, or of 32 wide ones. A Model I has the lower-case
 * modification.
 */
final class Screen {
    static final int START = 0x3C00;

    private static final int COLUMNS = 64;
    private static final int ROWS = 16;
    private static final int CELL_WIDTH = 6;
    private static final int CELL_HEIGHT = 12;
    private static final int DOT_WIDTH = 2;
    private static final int DOT_HEIGHT = 3;
    private static final int BLOCKS = 0x80;
    private static final int SYMBOLS = 0xC0;
    private static final int PHOSPHOR = 0xE6ECFF;

    private final Memory memory;
    private final Design design;

    Screen(Memory memory, Design design) {
        this.memory = memory;
        this.design = design;
    }

    private int getCode(int column, int row) {
        return memory.read(START + row * COLUMNS + column);
    }

    /** A Model I's ROM stores capitals as the codes below the space. A Model III has symbols there, which are left blank. */
    private char toCharacter(int code) {
        if (code < ' ') {
            return design == Design.MODEL_1 ? (char) (code + '@') : ' ';
        }
        return code < 0x7F ? (char) code : ' ';
    }

    List<String> text(boolean wide) {
        return IntStream.range(0, ROWS)
                .mapToObj(row -> {
                    StringBuilder line = new StringBuilder();
                    for (int column = 0; column < COLUMNS; column += wide ? 2 : 1) {
                        line.append(toCharacter(getCode(column, row)));
                    }
                    return line.toString();
                })
                .toList();
    }

    Terminal.Picture picture(boolean wide) {
        Terminal.Picture picture =
                new Terminal.Picture(COLUMNS * CELL_WIDTH * DOT_WIDTH, ROWS * CELL_HEIGHT * DOT_HEIGHT);
        int stretch = wide ? 2 : 1;
        for (int y = 0; y < ROWS * CELL_HEIGHT; y++) {
            for (int x = 0; x < COLUMNS * CELL_WIDTH / stretch; x++) {
                if (hasDot(getCode(x / CELL_WIDTH * stretch, y / CELL_HEIGHT), x % CELL_WIDTH, y % CELL_HEIGHT)) {
                    picture.fill(x * DOT_WIDTH * stretch, y * DOT_HEIGHT, DOT_WIDTH * stretch, DOT_HEIGHT, PHOSPHOR);
                }
            }
        }
        return picture;
    }

    /** A block character is two blocks across and three down, a bit for each. */
    private boolean hasDot(int code, int x, int y) {
        if (code >= BLOCKS && (code < SYMBOLS || design == Design.MODEL_1)) {
            return ((code >> (y / 4 * 2 + x / 3)) & 1) != 0;
        }
        return y > 0 && Font.hasDot(code == 0x7F ? (char) code : toCharacter(code), x, y - 1);
    }
}
