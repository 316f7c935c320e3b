package org.trackzero.api.host;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.trackzero.api.part.BadInputException;

/**
 * A running computer's keyboard, mouse, joysticks and screen. It is confined to the emulation thread, and no call takes
 * emulated time.
 */
public interface Terminal {
    /**
     * Queues keys, which are pressed as time passes. A line feed or carriage return is the Return key.
     *
     * @throws BadInputException if the keyboard cannot type a character; nothing is then queued
     */
    void type(String text);

    /**
     * The names of the keys, in lower case. A key that types a character is named after the character that it types
     * without Shift. These keys, where present, have standard names: {@code shift}, {@code ctrl}, {@code alt},
     * {@code capslock}, {@code space}, {@code return}, {@code escape}, {@code tab}, {@code backspace}, {@code delete},
     * {@code up}, {@code down}, {@code left}, {@code right}, and {@code f0} to {@code f10}.
     */
    default List<String> keys() {
        return List.of();
    }

    /**
     * Queues one stroke, as {@link #type} does: a named key, with any {@code shift}, {@code ctrl} or {@code alt} before it.
     *
     * @throws BadInputException if there is no such key; nothing is then queued
     */
    default void typeKeys(List<String> together) {
        throw new BadInputException("this keyboard has no named keys");
    }

    /**
     * Presses or releases a named key immediately. Any number of keys may be down. A guest scans its keyboard about
     * every 20 ms.
     *
     * @throws BadInputException if there is no such key
     */
    default void setKey(String key, boolean down) {
        throw new BadInputException("this keyboard has no named keys");
    }

    /** The mouse, if the computer has one. */
    default Optional<Mouse> mouse() {
        return Optional.empty();
    }

    /** The joysticks, the first player's first. */
    default List<Joystick> joysticks() {
        return List.of();
    }

    /** Whether queued keys have yet to be pressed and released. */
    boolean isTyping();

    /**
     * Presses the reset button, and holds a key such as {@code shift} down while the computer starts.
     *
     * @throws BadInputException if there is no such key
     */
    void resetHolding(String key);

    /** The text on the screen, a string for each row. Has no side effect. */
    List<String> screen();

    /** The pixels on the screen. Has no side effect. */
    Picture picture();

    /** Rows of 0xRRGGBB pixels, from the top left. One thread at a time uses it. */
    final class Picture {
        private final int width;
        private final int[] pixels;

        /** A black picture. */
        public Picture(int width, int height) {
            this.width = width;
            pixels = new int[width * height];
        }

        public int width() {
            return width;
        }

        public int height() {
            return pixels.length / width;
        }

        public int get(int x, int y) {
            return pixels[y * width + x];
        }

        /** The backing array of pixels, in row-major order, for reading or writing. */
        public int[] pixels() {
            return pixels;
        }

        /** Paints a rectangle that lies inside the picture. */
        public void fill(int x, int y, int across, int down, int rgb) {
            for (int row = y; row < y + down; row++) {
                Arrays.fill(pixels, row * width + x, row * width + x + across, rgb);
            }
        }
    }
}
