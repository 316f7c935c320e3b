package org.trackzero.media.packing;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/** Collects a large file. ByteArrayOutputStream needs up to three times the file's size in contiguous arrays. */
public final class ChunkedOutput extends OutputStream {
    private static final int CHUNK_SIZE = 1 << 18;

    private final Deque<ByteBuffer> chunks = new ArrayDeque<>();
    private int size;

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        for (int done = 0; done < length; ) {
            if (chunks.isEmpty() || !chunks.getLast().hasRemaining()) {
                chunks.add(ByteBuffer.allocate(CHUNK_SIZE));
            }
            int count = Math.min(length - done, chunks.getLast().remaining());
            chunks.getLast().put(bytes, offset + done, count);
            done += count;
        }
        size += length;
    }

    public int size() {
        return size;
    }

    public byte[] toByteArray() {
        ByteBuffer file = ByteBuffer.allocate(size);
        chunks.forEach(chunk -> file.put(chunk.duplicate().flip()));
        return file.array();
    }
}
