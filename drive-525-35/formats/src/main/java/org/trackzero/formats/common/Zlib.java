package org.trackzero.formats.common;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.zip.InflaterInputStream;

/** Unpacks the tracks of formats that say how long each will be. */
public final class Zlib {
    private Zlib() {}

    /** Empty if the stream is damaged or gives fewer bytes. */
    public static Optional<byte[]> unpack(byte[] packed, int length) {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            byte[] bytes = new byte[length];
            new DataInputStream(in).readFully(bytes);
            return Optional.of(bytes);
        } catch (IOException damaged) {
            return Optional.empty();
        }
    }
}
