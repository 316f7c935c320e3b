package org.trackzero.api.text;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Describes data that differs from its expected value, for error messages. Any thread may use it. */
public final class Mismatches {
    private Mismatches() {}

    /**
     * Returns a phrase such as {@code checksum mismatch: stored 0x12, computed 0x34}.
     *
     * @param byteCount the size of the checksum, from 1 to 4; higher bits of both values are ignored
     */
    public static String describeChecksum(int stored, int computed, int byteCount) {
        return "checksum mismatch: stored 0x" + formatHex(stored, byteCount) + ", computed 0x"
                + formatHex(computed, byteCount);
    }

    /**
     * Returns a clause such as {@code it starts with 'GIF', expected 'SCP'}.
     *
     * @param data the data, from index 0 to its limit
     * @param signature the expected first bytes, one for each character
     */
    public static String describeSignature(ByteBuffer data, String signature) {
        if (data.limit() == 0) {
            return "it is empty";
        }
        ByteBuffer expected = ByteBuffer.wrap(signature.getBytes(StandardCharsets.ISO_8859_1));
        return (data.limit() < signature.length() ? "it contains only " : "it starts with ")
                + quoteStart(data, signature.length()) + ", expected " + quoteStart(expected, signature.length());
    }

    /** Quotes at most {@code byteCount} bytes from index 0. Any byte that is not printable ASCII becomes {@code \xNN}. */
    public static String quoteStart(ByteBuffer data, int byteCount) {
        StringBuilder text = new StringBuilder("'");
        for (int index = 0; index < Math.min(byteCount, data.limit()); index++) {
            int value = data.get(index) & 0xFF;
            text.append(value >= ' ' && value <= '~' ? String.valueOf((char) value) : "\\x" + formatHex(value, 1));
        }
        return text.append('\'').toString();
    }

    private static String formatHex(int value, int byteCount) {
        return String.format(Locale.ROOT, "%08X", value).substring(8 - 2 * byteCount);
    }
}
