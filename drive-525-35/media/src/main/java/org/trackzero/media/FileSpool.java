package org.trackzero.media;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;
import org.trackzero.media.storage.Spool;

/** Holds small contents on the heap, and large ones in a memory-mapped temporary file that has no name. */
public final class FileSpool implements Spool {
    /** It has no state. */
    public static final Spool INSTANCE = new FileSpool();

    private static final int MAX_HEAP_BYTES = 8 << 20;

    /** One disk's flux may take the heap's size divided by this. */
    private static final int HEAP_DIVISOR = 8;

    private FileSpool() {}

    @Override
    public ByteBuffer store(Contents contents) throws IOException {
        try (OverflowStream out = new OverflowStream()) {
            contents.writeTo(out);
            return out.toBuffer();
        }
    }

    @Override
    public long getMaxFluxBytes() {
        return Runtime.getRuntime().maxMemory() / HEAP_DIVISOR;
    }

    private static final class OverflowStream extends OutputStream {
        private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
        private @Nullable FileChannel file;

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (length > MAX_HEAP_BYTES - pending.size()) {
                Channels.newOutputStream(spill()).write(bytes, offset, length);
            } else {
                pending.write(bytes, offset, length);
            }
        }

        private FileChannel spill() throws IOException {
            if (file == null) {
                file = FileChannel.open(Files.createTempFile("trackzero", ".spool"), READ, WRITE, DELETE_ON_CLOSE);
            }
            pending.writeTo(Channels.newOutputStream(file));
            pending.reset();
            return file;
        }

        ByteBuffer toBuffer() throws IOException {
            if (file == null) {
                return ByteBuffer.wrap(pending.toByteArray());
            }
            FileChannel channel = spill();
            return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
        }

        /** A mapping outlives its channel. */
        @Override
        public void close() throws IOException {
            if (file != null) {
                file.close();
            }
        }
    }
}
