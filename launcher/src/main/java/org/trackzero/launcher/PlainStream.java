package org.trackzero.launcher;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.function.Consumer;
import org.trackzero.api.text.PlainText;

/**
 * Filters a standard stream, so that no output of Gogo, Felix, picocli or a bundle can send control sequences to a
 * terminal.
 */
final class PlainStream extends OutputStream {
    private static final int CHUNK = 8_192;

    private final Consumer<String> target;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(CHUNK);
    private final CharBuffer characters = CharBuffer.allocate(CHUNK + 1);

    private PlainStream(Consumer<String> target, Charset charset) {
        this.target = target;
        decoder = charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE);
    }

    /** The stream accepts bytes in the default charset, which Gogo's pipes use. */
    static PrintStream wrapTarget(Consumer<String> target) {
        Charset charset = Charset.defaultCharset();
        return new PrintStream(new PlainStream(target, charset), true, charset);
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] source, int offset, int length) {
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, bytes.remaining());
            decoder.decode(bytes.put(source, offset + done, count).flip(), characters, false);
            bytes.compact();
            forwardText();
            done += count;
        }
    }

    /**
     * A trailing carriage return stays buffered, because the next character determines whether it is part of a line
     * end.
     */
    private void forwardText() {
        String text = characters.flip().toString();
        int ready = text.length() - (text.endsWith("\r") ? 1 : 0);
        characters.position(ready).compact();
        target.accept(PlainText.ofLines(text.substring(0, ready)));
    }
}
