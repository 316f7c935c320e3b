package org.trackzero.host.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A copy of what the operating system prints, kept as the VT52 terminal that it imitates would show it. */
final class TextConsole {
    private static final int COLUMNS = 80;
    private static final int ROWS = 25;
    private static final int ESCAPE = 0x1B;

    private final byte[] cells = new byte[COLUMNS * ROWS];
    private int cursor;
    private int savedCursor;
    private boolean wraps = true;

    /** Within an escape sequence: its letter, or ESCAPE before that; and the number of remaining bytes. */
    private int sequence;

    private int remainingBytes;

    void clear() {
        erase(0, cells.length);
        cursor = 0;
        remainingBytes = 0;
    }

    private static int getWidth(boolean narrow) {
        return narrow ? COLUMNS / 2 : COLUMNS;
    }

    /** In low resolution the screen is narrow. */
    List<String> rows(boolean narrow) {
        char[] text = new char[cells.length];
        for (int i = 0; i < text.length; i++) {
            text[i] = cells[i] == 0 ? ' ' : (cells[i] < 0 || cells[i] == 0x7F ? '?' : (char) cells[i]);
        }
        return IntStream.range(0, ROWS)
                .mapToObj(row -> new String(text, row * COLUMNS, getWidth(narrow)))
                .toList();
    }

    void print(int character, boolean narrow) {
        if (remainingBytes > 0) {
            remainingBytes--;
            continueSequence(character);
        } else if (character < ' ') {
            handleControlCode(character);
        } else {
            cells[cursor] = (byte) character;
            if (getColumn() < getWidth(narrow) - 1) {
                cursor++;
            } else if (wraps) {
                cursor = getRowStart();
                lineFeed();
            }
        }
    }

    private void handleControlCode(int code) {
        switch (code) {
            case '\b' -> moveTo(getRow(), getColumn() - 1);
            case '\t' -> moveTo(getRow(), (getColumn() | 7) + 1);
            case '\n', 0x0B, '\f' -> lineFeed();
            case '\r' -> cursor = getRowStart();
            case ESCAPE -> expectBytes(ESCAPE, 1);
            default -> {}
        }
    }

    private void expectBytes(int letter, int bytes) {
        sequence = letter;
        remainingBytes = bytes;
    }

    private void continueSequence(int character) {
        if (sequence == ESCAPE) {
            handleEscape(character);
        } else if (sequence == 'Y') {
            moveTo(remainingBytes == 1 ? character - ' ' : getRow(), character - ' ');
        }
    }

    private void handleEscape(int letter) {
        switch (letter) {
            case 'A', 'B' -> moveTo(getRow() + (letter == 'A' ? -1 : 1), getColumn());
            case 'C', 'D' -> moveTo(getRow(), getColumn() + (letter == 'C' ? 1 : -1));
            case 'E' -> clear();
            case 'H' -> cursor = 0;
            case 'I' -> reverseLineFeed();
            case 'J' -> erase(cursor, cells.length);
            case 'K' -> erase(cursor, getRowStart() + COLUMNS);
            case 'L', 'M', 'l' -> editRow(letter);
            case 'Y' -> expectBytes(letter, 2);
            case 'b', 'c' -> expectBytes(letter, 1);
            case 'd' -> erase(0, cursor + 1);
            case 'j' -> savedCursor = cursor;
            case 'k' -> cursor = savedCursor;
            case 'o' -> erase(getRowStart(), cursor + 1);
            case 'v', 'w' -> wraps = letter == 'v';
            default -> {}
        }
    }

    private void editRow(int letter) {
        cursor = getRowStart();
        switch (letter) {
            case 'L' -> insertRow(cursor);
            case 'M' -> deleteRow(cursor);
            default -> erase(cursor, cursor + COLUMNS);
        }
    }

    private void lineFeed() {
        if (getRow() == ROWS - 1) {
            deleteRow(0);
        }
        moveTo(getRow() + 1, getColumn());
    }

    private void reverseLineFeed() {
        if (getRow() == 0) {
            insertRow(0);
        }
        moveTo(getRow() - 1, getColumn());
    }

    private void insertRow(int start) {
        System.arraycopy(cells, start, cells, start + COLUMNS, cells.length - start - COLUMNS);
        erase(start, start + COLUMNS);
    }

    private void deleteRow(int start) {
        System.arraycopy(cells, start + COLUMNS, cells, start, cells.length - start - COLUMNS);
        erase(cells.length - COLUMNS, cells.length);
    }

    private void erase(int from, int to) {
        Arrays.fill(cells, from, to, (byte) 0);
    }

    private void moveTo(int row, int column) {
        cursor = Math.clamp(row, 0, ROWS - 1) * COLUMNS + Math.clamp(column, 0, COLUMNS - 1);
    }

    private int getRow() {
        return cursor / COLUMNS;
    }

    private int getColumn() {
        return cursor % COLUMNS;
    }

    private int getRowStart() {
        return cursor - getColumn();
    }

    void save(DataOutput out) throws IOException {
        out.write(cells);
        out.writeShort(cursor);
        out.writeShort(savedCursor);
        out.writeBoolean(wraps);
        out.writeByte(sequence);
        out.writeByte(remainingBytes);
    }

    void load(DataInput in) throws IOException {
        in.readFully(cells);
        cursor = in.readUnsignedShort() % cells.length;
        savedCursor = in.readUnsignedShort() % cells.length;
        wraps = in.readBoolean();
        sequence = in.readUnsignedByte();
        remainingBytes = in.readUnsignedByte();
    }
}
