package org.trackzero.api.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** An unpacked image and its file name. Immutable. */
public final class ImageBytes {
    private final String name;
    private final byte[] bytes;
    private final Optional<ImageShape> geometry;
    private final boolean twoMarkChip;

    private ImageBytes(String name, byte[] bytes, Optional<ImageShape> geometry, boolean twoMarkChip) {
        this.twoMarkChip = twoMarkChip;
        this.geometry = geometry;
        this.name = name;
        this.bytes = bytes;
    }

    /**
     * Wraps {@code bytes} without copying, as flux images are large. The caller must not modify the array afterwards.
     */
    public static ImageBytes wrap(String name, byte[] bytes) {
        return new ImageBytes(name, bytes, Optional.empty(), false);
    }

    /** Returns the same image with a geometry that the user has specified. */
    public ImageBytes shaped(ImageShape given) {
        return new ImageBytes(name, bytes, Optional.of(given), twoMarkChip);
    }

    /** Returns other bytes with the same name, geometry and chip. Like {@link #wrap}, it does not copy the array. */
    public ImageBytes withBytes(byte[] other) {
        return new ImageBytes(name, other, geometry, twoMarkChip);
    }

    /**
     * The same image, opened for a chip that distinguishes only a data mark from a deleted one, such as an FD179x or
     * WD177x.
     */
    public ImageBytes forTwoMarkChip() {
        return new ImageBytes(name, bytes, geometry, true);
    }

    /**
     * Whether it is opened {@linkplain #forTwoMarkChip for such a chip}. That matters where a format implies a mark.
     */
    public boolean twoMarkChip() {
        return twoMarkChip;
    }

    /** The geometry that the user has specified, which overrides any that a format would detect. */
    public Optional<ImageShape> shape() {
        return geometry;
    }

    /** What follows the last dot of a file's name, in lower case; empty if there is none. */
    public static String extensionOf(String name) {
        int dot = name.lastIndexOf('.');
        int directoryEnd = Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\'));
        return dot > directoryEnd ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
    }

    public String name() {
        return name;
    }

    /** The name's extension, in lower case and without the dot. */
    public String extension() {
        return extensionOf(name);
    }

    /** The number of bytes. */
    public int size() {
        return bytes.length;
    }

    /** The unsigned byte at an offset, or 0 outside the image. */
    public int at(int offset) {
        return offset >= 0 && offset < bytes.length ? bytes[offset] & 0xFF : 0;
    }

    /** Whether the bytes from an offset on are these characters, each from 0 to 255. */
    public boolean has(int offset, String signature) {
        return offset >= 0
                && offset <= bytes.length - signature.length()
                && IntStream.range(0, signature.length()).allMatch(i -> at(offset + i) == signature.charAt(i));
    }

    /** A new read-only, little-endian view of the whole image. */
    public ByteBuffer buffer() {
        return ByteBuffer.wrap(bytes).asReadOnlyBuffer().order(ByteOrder.LITTLE_ENDIAN);
    }

    /** A copy of the bytes. */
    public byte[] toArray() {
        return bytes.clone();
    }
}
