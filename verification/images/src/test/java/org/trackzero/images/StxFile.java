package org.trackzero.images;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.codec.Crc;
import org.trackzero.codec.Marks;
import org.trackzero.codec.SectorId;

/** Writes a Pasti file, track by track, as the format's descriptions give it. */
final class StxFile {
    static final int VARYING = 0x01;
    static final int CRC_ERROR = 0x08;
    static final int NOT_FOUND = 0x10;
    static final int DELETED = 0x20;
    static final int FUZZY = 0x80;

    private final int revision;
    private final ByteArrayOutputStream tracks = new ByteArrayOutputStream();
    private final ByteBuffer descriptors = buffer();
    private final ByteBuffer masks = buffer();
    private final ByteBuffer data = buffer();
    private final ByteBuffer times = buffer().order(ByteOrder.BIG_ENDIAN);
    private int imageFlags;
    private int cylinder;
    private int length = 6_250;

    StxFile(int revision) {
        this.revision = revision;
    }

    private static ByteBuffer buffer() {
        return ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The bytes in a revolution, from this track on. */
    StxFile length(int bytes) {
        length = bytes;
        return this;
    }

    /** Opens the track with a Read Track image. */
    StxFile image(byte[] bytes) {
        imageFlags = 0xC0;
        data.putChar((char) 0).putChar((char) bytes.length).put(bytes);
        return this;
    }

    /** A sector whose ID mark is at a byte of the track. */
    StxFile sector(int position, int number, byte[] bytes, int status, int micros) {
        byte[] id = new SectorId(cylinder, 0, number, Integer.numberOfTrailingZeros(bytes.length / 128)).toBytes();
        int crc = Crc.update(Crc.AFTER_SYNCS, Marks.ID);
        for (byte value : id) {
            crc = Crc.update(crc, value);
        }
        descriptors
                .putInt(data.position())
                .putChar((char) (position * 8 + 8))
                .putChar((char) micros)
                .put(id);
        descriptors.putChar(Character.reverseBytes((char) crc)).putChar((char) status);
        data.put(bytes, 0, (status & NOT_FOUND) == 0 ? bytes.length : 0);
        return this;
    }

    StxFile mask(byte[] steadyBits) {
        masks.put(steadyBits);
        return this;
    }

    StxFile times(IntStream blocks) {
        blocks.forEach(time -> times.putChar((char) time));
        return this;
    }

    StxFile endTrack() {
        if (times.position() > 0) {
            data.putChar((char) 5).putChar((char) (times.position() + 4)).put(times.flip());
        }
        ByteBuffer record = buffer().putInt(0).putInt(masks.position()).putChar((char) (descriptors.position() / 16));
        record.putChar((char) (0x21 | imageFlags)).putChar((char) length).putChar((char) cylinder++);
        record.put(descriptors.flip()).put(masks.flip()).put(data.flip());
        tracks.write(record.putInt(0, record.position()).array(), 0, record.position());
        Stream.of(descriptors, masks, data, times).forEach(ByteBuffer::clear);
        imageFlags = 0;
        return this;
    }

    /** A track of 512-byte sectors without descriptors, whose length is given in bits. */
    StxFile plainTrack(byte[] sectors) {
        ByteBuffer record = buffer().putInt(16 + sectors.length).putInt(0).putChar((char) (sectors.length / 512));
        record.putChar((char) 0)
                .putChar((char) 50_000)
                .putChar((char) cylinder++)
                .put(sectors);
        tracks.write(record.array(), 0, record.position());
        return this;
    }

    byte[] toBytes() {
        byte[] header = {'R', 'S', 'Y', 0, 3, 0, 1, 0, 0, 0, (byte) cylinder, (byte) revision, 0, 0, 0, 0};
        return ByteBuffer.allocate(header.length + tracks.size())
                .put(header)
                .put(tracks.toByteArray())
                .array();
    }
}
