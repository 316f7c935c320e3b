package org.trackzero.formats.common;

import java.util.stream.IntStream;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;

/** Reads an image's fields one after another, and rejects the image where they run out. */
public final class Cursor {
    private final ImageBytes image;
    private final String format;
    private final long limit;
    private int position;

    public Cursor(ImageBytes image, String format, long position) {
        this(image, format, position, image.size());
    }

    private Cursor(ImageBytes image, String format, long position, long limit) {
        this.image = image;
        this.format = format;
        this.limit = limit;
        skip(position);
    }

    /** The little-endian 16 bits at an offset, or 0 outside the image. */
    public static int word(ImageBytes image, int offset) {
        return image.at(offset) | image.at(offset + 1) << 8;
    }

    /** As {@link #word}, for 32 bits. */
    public static long longWord(ImageBytes image, int offset) {
        return word(image, offset) | (long) word(image, offset + 2) << 16;
    }

    /** A copy of the bytes from an offset on, with zeros for those outside the image. */
    public static byte[] slice(ImageBytes image, long offset, int length) {
        byte[] bytes = new byte[length];
        if (offset < image.size()) {
            image.buffer().get((int) offset, bytes, 0, (int) Math.min(length, image.size() - offset));
        }
        return bytes;
    }

    /** Whether the bytes from one offset up to another are anyway, as padding and unused sectors are. */
    public static boolean isUniform(ImageBytes image, int from, int to) {
        return IntStream.range(from, to).allMatch(at -> image.at(at) == image.at(from));
    }

    /** Another cursor at an offset, with the same limit. */
    public Cursor at(long offset) {
        return new Cursor(image, format, offset, limit);
    }

    /** A cursor over the next bytes, which this one passes. */
    public Cursor take(long count) {
        int start = skip(count);
        return new Cursor(image, format, start, position);
    }

    public int position() {
        return position;
    }

    public int remaining() {
        return (int) (limit - position);
    }

    /** Skips {@code count} bytes, and returns their byte offset. */
    public int skip(long count) {
        if (count < 0 || count > limit - position) {
            throw limit < image.size()
                    ? damaged("a field of " + count + " bytes at byte offset " + position
                            + " exceeds its record, which ends at " + limit)
                    : new BadInputException("the " + format + " image is truncated: it has " + limit
                            + " bytes, expected at least " + (position + Math.abs(count)));
        }
        position += (int) count;
        return position - (int) count;
    }

    public int u8() {
        return image.at(skip(1));
    }

    public int u16() {
        return u8() | (u8() << 8);
    }

    public int u16BigEndian() {
        return (u8() << 8) | u8();
    }

    public long u32() {
        return u16() | ((long) u16() << 16);
    }

    public long u32BigEndian() {
        return (long) u16BigEndian() << 16 | u16BigEndian();
    }

    public byte[] bytes(long count) {
        int start = skip(count);
        byte[] bytes = new byte[(int) count];
        image.buffer().get(start, bytes);
        return bytes;
    }

    public BadInputException damaged(String why) {
        return new BadInputException("the " + format + " image is damaged: " + why);
    }

    /** Rejects a count that is past one of the stated limits. */
    public void limit(long count, long maximum, String what) {
        if (count > maximum) {
            throw new BadInputException(
                    "the " + format + " image has " + count + " " + what + "; the limit is " + maximum);
        }
    }
}
