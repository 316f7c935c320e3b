package org.trackzero.media.packing;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.trackzero.api.image.ImageBytes;

/**
 * The central directory of a zip in memory. It has the comments and file attributes, which the JDK's zip streams neither
 * read nor copy. {@code ZipFile} reads them, but only from a file, and WebAssembly builds have none.
 *
 * @param comment the comment of the whole zip
 */
record ZipDirectory(List<Entry> entries, String comment) {
    private static final int MAX_ENTRY_COUNT = 65_535;
    private static final int RECORD_SIZE = 46;
    private static final int END_RECORD_SIZE = 22;
    private static final int ZIP64_LOCATOR_SIZE = 20;
    private static final int ZIP64_END_RECORD_SIZE = 56;

    /** An entry, with the offsets of its directory record and of its local header. */
    record Entry(String name, String comment, int recordOffset, int localOffset) {}

    static ZipDirectory read(byte[] file) throws ZipException {
        ImageBytes bytes = ImageBytes.wrap("", file);
        ByteBuffer fields = bytes.buffer();
        int end = IntStream.iterate(file.length - END_RECORD_SIZE, offset -> offset >= 0, offset -> offset - 1)
                .filter(offset -> bytes.has(offset, Zip.END_SIGNATURE))
                .findFirst()
                .orElseThrow(() -> new ZipException("it is truncated: it has no end of central directory record"));
        try {
            boolean isZip64 = bytes.has(end - ZIP64_LOCATOR_SIZE, "PK\006\007");
            int limit = isZip64 ? end - ZIP64_LOCATOR_SIZE - ZIP64_END_RECORD_SIZE : end;
            List<Entry> entries = new ArrayList<>();
            for (int offset = limit - fields.getInt(limit + (isZip64 ? 40 : 12)); offset != limit; ) {
                if (!bytes.has(offset, "PK\001\002")) {
                    throw new ZipException("invalid directory record at byte offset " + offset);
                }
                if (entries.size() == MAX_ENTRY_COUNT) {
                    throw new ZipException("it exceeds the limit of " + MAX_ENTRY_COUNT + " entries");
                }
                int nameLength = fields.getChar(offset + 28);
                int commentOffset = offset + RECORD_SIZE + nameLength + fields.getChar(offset + 30);
                int commentLength = fields.getChar(offset + 32);
                entries.add(new Entry(
                        decodeText(file, offset + RECORD_SIZE, nameLength),
                        decodeText(file, commentOffset, commentLength),
                        offset,
                        fields.getInt(offset + 42)));
                offset = commentOffset + commentLength;
            }
            return new ZipDirectory(entries, decodeText(file, end + END_RECORD_SIZE, fields.getChar(end + 20)));
        } catch (IndexOutOfBoundsException _) {
            throw new ZipException("its directory exceeds the file size " + file.length);
        }
    }

    /** Without the UTF-8 flag, text is code page 437 by the specification, but UTF-8 from macOS. */
    private static String decodeText(byte[] file, int offset, int length) {
        String text = new String(file, offset, length, StandardCharsets.UTF_8);
        return text.indexOf(0xFFFD) < 0 ? text : new String(file, offset, length, Charset.forName("IBM437"));
    }

    /** Copies an entry's originating system, DOS time and file attributes from one zip to another. */
    static void copyAttributes(byte[] sourceFile, Entry source, byte[] targetFile, Entry target) {
        System.arraycopy(sourceFile, source.recordOffset + 4, targetFile, target.recordOffset + 4, 2);
        System.arraycopy(sourceFile, source.recordOffset + 12, targetFile, target.recordOffset + 12, 4);
        System.arraycopy(sourceFile, source.recordOffset + 12, targetFile, target.localOffset + 10, 4);
        System.arraycopy(sourceFile, source.recordOffset + 36, targetFile, target.recordOffset + 36, 6);
    }
}
