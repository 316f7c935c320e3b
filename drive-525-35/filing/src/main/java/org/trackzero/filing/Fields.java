package org.trackzero.filing;

import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers and text in a catalogue. Numbers have their lowest byte first. */
final class Fields {
    private Fields() {}

    static int number(byte[] bytes, int at, int length) {
        int value = 0;
        for (int i = length - 1; i >= 0; i--) {
            value = value << 8 | (bytes[at + i] & 0xFF);
        }
        return value;
    }

    static void putNumber(byte[] bytes, int at, int length, int value) {
        for (int i = 0; i < length; i++) {
            bytes[at + i] = (byte) (value >> (8 * i));
        }
    }

    /** Acorn's text: the top bits are flags, and it ends at a zero or a return. Spaces at its end do not count. */
    static String text(byte[] bytes, int at, int length) {
        return IntStream.range(at, at + length)
                .map(i -> bytes[i] & 0x7F)
                .takeWhile(letter -> letter != 0 && letter != '\r')
                .mapToObj(Character::toString)
                .collect(Collectors.joining())
                .replaceFirst(" +$", "");
    }

    static void putText(byte[] bytes, int at, int length, String text, char padding) {
        for (int i = 0; i < length; i++) {
            bytes[at + i] = (byte) (i < text.length() ? text.charAt(i) : padding);
        }
    }

    /** The next of Acorn's counts of changes, which go up to 99 in decimal digits. */
    static byte nextCycle(byte cycle) {
        int next = ((cycle >> 4 & 0x0F) * 10 + (cycle & 0x0F) + 1) % 100;
        return (byte) (next / 10 * 16 + next % 10);
    }
}
