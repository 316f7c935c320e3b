package org.trackzero.filing;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Sectors in a row, as a filing system counts them.
 *
 * @param first the lowest number on a track
 * @param trackAt gives twice the cylinder plus the side, for each track of the row
 */
record Blocks(Sectors sectors, int size, int onTrack, int first, IntUnaryOperator trackAt) {
    /** How many blocks some bytes take. */
    int needed(long length) {
        return (int) ((length + size - 1) / size);
    }

    byte[] read(int start, int length) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int block = start; out.size() < length; block++) {
            int track = trackAt.applyAsInt(block / onTrack);
            int byteCount = Math.min(size, length - out.size());
            out.write(sectors.read(track / 2, track % 2, first + block % onTrack, size, byteCount), 0, byteCount);
        }
        return out.toByteArray();
    }

    /** The last block is padded with zeros. */
    void write(int start, byte[] bytes) {
        for (int i = 0; i < needed(bytes.length); i++) {
            int track = trackAt.applyAsInt((start + i) / onTrack);
            sectors.write(
                    track / 2,
                    track % 2,
                    first + (start + i) % onTrack,
                    Arrays.copyOfRange(bytes, i * size, (i + 1) * size));
        }
    }
}
