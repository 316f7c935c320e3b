package org.trackzero.formats.pc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.formats.common.ByteSink;
import org.trackzero.formats.common.Cursor;

/** The packing of Teledisk 1: LZW with codes of 12 bits, in blocks that each begin with an empty dictionary. */
final class Lzw {
    private static final int CODES = 1 << 12;
    private static final int FIRST_FREE = 256;

    private Lzw() {}

    /** Unpacks as far as the input is valid, up to about a length. */
    static byte[] unpack(Cursor in, int maximum) {
        ByteSink out = new ByteSink();
        boolean sound = true;
        while (sound && in.remaining() > 2 && out.size() < maximum) {
            int nibbles = in.u16();
            sound = unpackBlock(
                    ImageBytes.wrap("", in.bytes(Math.min(in.remaining(), (nibbles + 1) / 2))), out, maximum);
        }
        return out.toByteArray();
    }

    private static boolean unpackBlock(ImageBytes block, ByteSink out, int maximum) {
        List<byte[]> phrases = new ArrayList<>();
        IntStream.range(0, FIRST_FREE).forEach(value -> phrases.add(new byte[] {(byte) value}));
        byte[] last = new byte[0];
        for (int nibble = 0; nibble + 3 <= block.size() * 2 && out.size() < maximum; nibble += 3) {
            int code = (Cursor.word(block, nibble / 2) >> (nibble % 2 * 4)) % CODES;
            if (last.length > 0 && phrases.size() < CODES) {
                // A code may stand for the very phrase that it completes.
                byte[] longer = Arrays.copyOf(last, last.length + 1);
                longer[last.length] = code < phrases.size() ? phrases.get(code)[0] : last[0];
                phrases.add(longer);
            }
            if (code >= phrases.size()) {
                return false;
            }
            last = phrases.get(code);
            out.writeBytes(last);
        }
        return true;
    }
}
