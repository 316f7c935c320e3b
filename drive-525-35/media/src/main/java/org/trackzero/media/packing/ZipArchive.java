package org.trackzero.media.packing;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;

/** Reads and rewrites a zip in memory, with the JDK's zip streams. */
final class ZipArchive {
    /** The maximum number of bytes that one save decompresses and compresses again. */
    private static final long MAX_REWRITE_BYTES = 1L << 30;

    private static final int LOCAL_HEADER_SIZE = 30;
    private static final int NAME_LENGTH_OFFSET = 26;

    private final byte[] file;
    private final ZipDirectory directory;

    private ZipArchive(byte[] file) throws ZipException {
        this.file = file;
        directory = ZipDirectory.read(file);
    }

    /** An operation on an archive. */
    interface Operation<T> {
        T apply(ZipArchive archive) throws IOException;
    }

    /** Applies {@code operation} to the zip in {@code file}, and reports any failure as bad input. */
    static <T> T apply(byte[] file, Operation<T> operation) {
        try {
            return operation.apply(new ZipArchive(file));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                    "the zip is damaged or unsupported: "
                            + Objects.requireNonNullElse(e.getMessage(), "it is truncated"),
                    e);
        }
    }

    byte[] getFile() {
        return file;
    }

    List<String> getNames() {
        return directory.entries().stream().map(ZipDirectory.Entry::name).toList();
    }

    /** Returns the comments of the whole zip and of the entry {@code name}, if they are not empty. */
    Stream<String> listComments(String name) {
        return Stream.concat(
                        Stream.of(directory.comment()),
                        directory.entries().stream()
                                .filter(entry -> entry.name().equals(name))
                                .map(ZipDirectory.Entry::comment))
                .filter(comment -> !comment.isBlank());
    }

    /** Reads the entry at {@code index} in {@link #getNames}. */
    byte[] readEntry(int index) throws IOException {
        return Limits.unpack(() -> openEntry(index), file.length);
    }

    /** As {@link #readEntry}, but writes the entry to {@code out} and returns its size. */
    long copyEntry(int index, OutputStream out) throws IOException {
        try (InputStream in = openEntry(index)) {
            return copyContents(in, out, MAX_REWRITE_BYTES);
        }
    }

    private InputStream openEntry(int index) throws IOException {
        ZipInputStream in = openAt(directory.entries().get(index));
        in.getNextEntry();
        return in;
    }

    /** Returns a stream whose next entry is {@code entry}. It gets an ASCII name, as the stream accepts only UTF-8. */
    private ZipInputStream openAt(ZipDirectory.Entry entry) throws IOException {
        ImageBytes bytes = ImageBytes.wrap("", file);
        int start = entry.localOffset();
        int nameLength = bytes.at(start + NAME_LENGTH_OFFSET) | bytes.at(start + NAME_LENGTH_OFFSET + 1) << 8;
        if (!bytes.has(start, Zip.ENTRY_SIGNATURE) || LOCAL_HEADER_SIZE + nameLength > file.length - start) {
            throw new ZipException("the entry " + entry.name() + " has no local header at byte offset " + start);
        }
        byte[] header = Arrays.copyOfRange(file, start, start + LOCAL_HEADER_SIZE + nameLength);
        Arrays.fill(header, LOCAL_HEADER_SIZE, header.length, (byte) '_');
        PushbackInputStream in = new PushbackInputStream(
                new ByteArrayInputStream(file, start + header.length, file.length - start - header.length),
                header.length);
        in.unread(header);
        return new ZipInputStream(in);
    }

    /** Returns the archive with {@code contents} in the entry {@code name}, which is appended if it is new. */
    byte[] writeEntry(String name, byte[] contents) throws IOException {
        Limits.checkCompressible((long) file.length + contents.length);
        ChunkedOutput buffer = new ChunkedOutput();
        try (ZipOutputStream out = new ZipOutputStream(buffer)) {
            out.setComment(directory.comment());
            long budget = MAX_REWRITE_BYTES;
            for (ZipDirectory.Entry entry : directory.entries()) {
                try (ZipInputStream in = openAt(entry)) {
                    ZipEntry copy = copyHeader(entry, Objects.requireNonNull(in.getNextEntry()));
                    if (entry.name().equals(name)) {
                        putEntry(out, copy, contents);
                    } else {
                        out.putNextEntry(copy);
                        budget -= copyContents(in, out, budget);
                    }
                }
            }
            if (!getNames().contains(name)) {
                putEntry(out, new ZipEntry(name), contents);
            }
        }
        byte[] result = buffer.toByteArray();
        List<ZipDirectory.Entry> written = ZipDirectory.read(result).entries();
        for (int index = 0; index < directory.entries().size(); index++) {
            ZipDirectory.copyAttributes(file, directory.entries().get(index), result, written.get(index));
        }
        return result;
    }

    private static ZipEntry copyHeader(ZipDirectory.Entry entry, ZipEntry local) {
        ZipEntry copy = new ZipEntry(entry.name());
        copy.setComment(entry.comment());
        copy.setExtra(local.getExtra());
        copy.setMethod(local.getMethod());
        if (local.getMethod() == ZipEntry.STORED) {
            copy.setSize(local.getSize());
            copy.setCrc(local.getCrc());
        }
        return copy;
    }

    private static long copyContents(InputStream in, OutputStream out, long maxByteCount) throws IOException {
        byte[] chunk = new byte[1 << 16];
        long byteCount = 0;
        for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
            byteCount += count;
            if (byteCount > maxByteCount) {
                throw new BadInputException("the zip's entries exceed 1 GiB, the limit for rewriting a zip");
            }
            out.write(chunk, 0, count);
        }
        return byteCount;
    }

    /** Writes {@code contents} under the name, comment and compression method of {@code entry}. */
    static void putEntry(ZipOutputStream out, ZipEntry entry, byte[] contents) throws IOException {
        CRC32 crc = new CRC32();
        crc.update(contents);
        entry.setSize(contents.length);
        entry.setCrc(crc.getValue());
        out.putNextEntry(entry);
        out.write(contents);
    }
}
