package org.trackzero.media.packing;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Passes everything that is written to it to a consumer, which must not keep the buffer. */
final class SinkOutput extends OutputStream {
    private final Consumer<ByteBuffer> sink;

    SinkOutput(Consumer<ByteBuffer> sink) {
        this.sink = sink;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        sink.accept(ByteBuffer.wrap(bytes, offset, length));
    }
}
