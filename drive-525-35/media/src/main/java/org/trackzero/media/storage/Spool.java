package org.trackzero.media.storage;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.trackzero.media.packing.ChunkedOutput;

/** Holds encoded disks and states, which for a flux capture may not fit the heap. Any thread may use it. */
public interface Spool {
    /** Holds everything on the heap, for a platform with no file system. */
    Spool HEAP = contents -> {
        ChunkedOutput out = new ChunkedOutput();
        contents.writeTo(out);
        return ByteBuffer.wrap(out.toByteArray());
    };

    /** A source of bytes. */
    interface Contents {
        /** Writes the bytes, and leaves {@code out} open. */
        void writeTo(OutputStream out) throws IOException;
    }

    /** Returns a buffer with exactly the bytes of {@code contents}. They are freed when it becomes unreachable. */
    ByteBuffer store(Contents contents) throws IOException;

    /** Returns the number of heap bytes that one disk's flux may take before it is moved to this spool. */
    default long getMaxFluxBytes() {
        return Long.MAX_VALUE;
    }
}
