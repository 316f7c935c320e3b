package org.trackzero.formats.flux;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.formats.common.ByteSink;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;

/** The optional footer of an SCP file: offsets of strings, two times, and versions. */
final class ScpFooter {
    private static final int SIZE = 0x30;
    private static final String SIGNATURE = "FPCS";
    private static final byte VERSION = 0x16;
    private static final String APPLICATION = "Trackzero";
    private static final int MAX_STRING_BYTES = 0xFFFF;

    /** The strings before the comment, in the order of their offsets. */
    private static final List<String> LABELS =
            List.of("drive manufacturer", "drive model", "drive serial number", "creator", "application");

    private static final int APPLICATION_INDEX = 4;
    private static final int COMMENT_INDEX = 5;
    private static final int CREATION_TIME = 0x18;

    private ScpFooter() {}

    private static boolean isPresent(ImageBytes image) {
        return image.size() >= ScpFormat.TABLE + SIZE && image.has(image.size() - SIGNATURE.length(), SIGNATURE);
    }

    /** Returns the offset of a string's 16-bit length, or 0 if the file has no such string. */
    private static int findString(ImageBytes image, int index) {
        long offset = isPresent(image) ? Cursor.longWord(image, image.size() - SIZE + 4 * index) : 0;
        return offset < image.size() && offset + 2 + Cursor.word(image, (int) offset) <= image.size() - SIZE
                ? (int) offset
                : 0;
    }

    private static byte[] readString(ImageBytes image, int index) {
        int offset = findString(image, index);
        return Cursor.slice(image, offset + 2L, offset == 0 ? 0 : Cursor.word(image, offset));
    }

    /** Returns whether the footer names this program as the application. */
    static boolean isWrittenByTrackzero(ImageBytes image) {
        return new String(readString(image, APPLICATION_INDEX), StandardCharsets.UTF_8).equals(APPLICATION);
    }

    /** Returns the comment, with one character for each byte. */
    static String readComment(ImageBytes image) {
        return new String(readString(image, COMMENT_INDEX), StandardCharsets.ISO_8859_1);
    }

    static void readMetadata(ImageBytes image, Flaws flaws) {
        flaws.setComment(image, findString(image, COMMENT_INDEX) + 2, readString(image, COMMENT_INDEX).length);
        if (!isPresent(image) || isWrittenByTrackzero(image)) {
            return;
        }
        for (int index = 0; index < LABELS.size(); index++) {
            String text = new String(readString(image, index), StandardCharsets.UTF_8);
            if (!text.isEmpty()) {
                flaws.addField("the SCP footer's " + LABELS.get(index) + " '" + text + "'");
            }
        }
        if (image.buffer().getLong(image.size() - SIZE + CREATION_TIME) != 0) {
            flaws.addField("the SCP footer's creation time");
        }
    }

    /** Returns the strings and the footer, for the byte offset {@code start}. {@code comment} may be empty. */
    static byte[] create(int start, String comment) {
        ByteSink strings = new ByteSink();
        ByteBuffer footer =
                ByteBuffer.allocate(SIZE).order(ByteOrder.LITTLE_ENDIAN).position(4 * APPLICATION_INDEX);
        for (String text : List.of(APPLICATION, comment)) {
            int length = Math.min(text.length(), MAX_STRING_BYTES);
            if (length > 0) {
                footer.putInt(start + strings.size());
                strings.write(length);
                strings.write(length >> 8);
                strings.writeBytes((text.substring(0, length) + "\0").getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        footer.position(SIZE - SIGNATURE.length() - 1).put(VERSION).put(SIGNATURE.getBytes(StandardCharsets.US_ASCII));
        strings.writeBytes(footer.array());
        return strings.toByteArray();
    }
}
