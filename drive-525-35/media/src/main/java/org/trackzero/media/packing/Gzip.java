package org.trackzero.media.packing;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;

/** Images compressed with gzip. A save keeps the header, which has the original name, time and comment. */
public final class Gzip {
    public static final String SIGNATURE = "\037\213\010";

    private static final int FIXED_HEADER_SIZE = 10;
    private static final int FLAGS = 3;
    private static final int HAS_EXTRA = 4;
    private static final int HAS_NAME = 8;
    private static final int HAS_COMMENT = 16;

    private Gzip() {}

    public static Unpacked unpack(byte[] file, String name, Predicate<String> isImageName) {
        byte[] image = decompress(file);
        String imageName = Stream.concat(Stream.of(removeExtension(name)), splitHeaderText(readHeader(file)))
                .filter(isImageName)
                .findFirst()
                .orElse(removeExtension(name));
        return new Unpacked(imageName, image, new GzipPacking());
    }

    private record GzipPacking() implements Packing {
        @Override
        public byte[] put(byte[] file, byte[] image) {
            return Arrays.equals(decompress(file), image) ? file : replaceHeader(readHeader(file), pack(image));
        }

        @Override
        public byte[] extract(byte[] file) {
            return decompress(file);
        }
    }

    private static byte[] decompress(byte[] file) {
        try {
            return Limits.unpack(() -> new GZIPInputStream(new ByteArrayInputStream(file), 1 << 16), file.length);
        } catch (EOFException e) {
            throw new BadInputException(
                    "the gzip file is truncated: its compressed data ends after " + file.length + " bytes", e);
        } catch (IOException e) {
            throw new BadInputException("the gzip data is corrupt: " + e.getMessage(), e);
        }
    }

    /** The constructor of {@link GZIPInputStream} consumes exactly the header. */
    private static byte[] readHeader(byte[] file) {
        ByteArrayInputStream in = new ByteArrayInputStream(file);
        try {
            new GZIPInputStream(in).close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Arrays.copyOf(file, file.length - in.available());
    }

    /** Returns the header's null-terminated strings, one of which is the original file name. */
    private static Stream<String> splitHeaderText(byte[] header) {
        return Arrays.stream(new String(header, StandardCharsets.ISO_8859_1)
                .substring(FIXED_HEADER_SIZE)
                .split("\0"));
    }

    /** Returns {@code name} without {@code .gz}. */
    static String removeExtension(String name) {
        return ImageBytes.extensionOf(name).equals("gz") ? name.substring(0, name.length() - ".gz".length()) : name;
    }

    public static byte[] pack(byte[] image) {
        Limits.checkCompressible(image.length);
        ChunkedOutput file = new ChunkedOutput();
        try (GZIPOutputStream out = new GZIPOutputStream(file, 1 << 16)) {
            out.write(image);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }

    private static byte[] replaceHeader(byte[] header, byte[] file) {
        return ByteBuffer.allocate(header.length + file.length - FIXED_HEADER_SIZE)
                .put(header)
                .put(file, FIXED_HEADER_SIZE, file.length - FIXED_HEADER_SIZE)
                .array();
    }

    /** Returns the comment in the header of {@code file}, with one character for each byte; empty if there is none. */
    public static String readComment(byte[] file) {
        ImageBytes bytes = ImageBytes.wrap("", file);
        int flags = bytes.at(FLAGS);
        if (!bytes.has(0, SIGNATURE) || (flags & HAS_COMMENT) == 0) {
            return "";
        }
        int extraSize = (flags & HAS_EXTRA) == 0 ? 0 : 2 + bytes.buffer().getChar(FIXED_HEADER_SIZE);
        return new String(readHeader(file), StandardCharsets.ISO_8859_1)
                .substring(FIXED_HEADER_SIZE + extraSize)
                .split("\0", -1)[(flags & HAS_NAME) == 0 ? 0 : 1];
    }

    /** Returns {@code file} with {@code comment} in its header, if {@link #pack} made it, and otherwise {@code file}. */
    public static byte[] withComment(byte[] file, String comment) {
        if (comment.isEmpty() || !ImageBytes.wrap("", file).has(0, SIGNATURE + "\0")) {
            return file;
        }
        byte[] text = (comment + "\0").getBytes(StandardCharsets.ISO_8859_1);
        return replaceHeader(
                ByteBuffer.allocate(FIXED_HEADER_SIZE + text.length)
                        .put(file, 0, FIXED_HEADER_SIZE)
                        .put(text)
                        .put(FLAGS, (byte) HAS_COMMENT)
                        .array(),
                file);
    }
}
