package org.trackzero.formats.common;

import java.io.ByteArrayOutputStream;

/** Collects the bytes of a file. It exists because TeaVM's class library lacks {@link #writeBytes}. */
public final class ByteSink extends ByteArrayOutputStream {
    @Override
    public void writeBytes(byte[] bytes) {
        write(bytes, 0, bytes.length);
    }
}
