package org.trackzero.media.tzd;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;

/** A file that can be read a piece at a time, in memory or not. */
public interface Slices {
    /** The caller keeps within the file. */
    byte[] read(int offset, int length) throws IOException;

    static Slices of(ByteBuffer file) {
        return (offset, length) -> {
            byte[] slice = new byte[length];
            file.get(offset, slice);
            return slice;
        };
    }

    /** For one thread, while the file is open. */
    static Slices of(RandomAccessFile file) {
        return (offset, length) -> {
            byte[] slice = new byte[length];
            file.seek(offset);
            file.readFully(slice);
            return slice;
        };
    }
}
