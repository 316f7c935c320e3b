package org.trackzero.mame;

import java.util.HexFormat;
import java.util.Random;
import org.trackzero.api.disk.Encoding;

/** A Write Track stream of short sectors whose numbers repeat, so that the angle decides which one is found. */
final class RandomTrack {
    /** Sectors are numbered below this. An odd one has 256 bytes, and an even one 128. */
    static final int SECTORS = 4;

    private final StringBuilder stream = new StringBuilder();
    private final Random random;
    private final boolean fm;
    private int bytes;

    private RandomTrack(Random random, Encoding density) {
        this.random = random;
        fm = density == Encoding.FM;
    }

    /** The stream in hexadecimal. A flawed track has bad CRCs after its first set of sectors. */
    static String stream(Random random, Encoding density, int cylinder, boolean flawed) {
        RandomTrack track = new RandomTrack(random, density);
        track.gap(20 + random.nextInt(40));
        track.put(0, 12).put(0xF6, track.fm ? 0 : 3).put(0xFC, 1);
        for (int count = 0; track.micros() < 170_000; count++) {
            track.sector(cylinder, count % SECTORS, flawed && count >= SECTORS);
        }
        return track.gap(1).stream.toString();
    }

    private void sector(int cylinder, int number, boolean flawed) {
        gap(12);
        // Commands start 100 us into a millisecond. A mark near then would be a race between two start-up delays.
        while ((micros() + (fm ? 6 * 64 : 12 * 32)) % 1000 / 100 != 6) {
            gap(1);
        }
        mark(0xFE).put(cylinder, 1).put(random.nextInt(2), 1).put(number, 1).put(number % 2, 1);
        crc(flawed).gap(fm ? 11 : 22).mark(random.nextInt(4) == 0 ? 0xF8 + random.nextInt(3) : 0xFB);
        for (int i = 0; i < 128 << (number % 2); i++) {
            put(random.nextInt(0xF5), 1);
        }
        crc(flawed);
    }

    private long micros() {
        return bytes * (fm ? 64L : 32L);
    }

    private RandomTrack mark(int value) {
        return put(0, fm ? 6 : 12).put(0xF5, fm ? 0 : 3).put(value, 1);
    }

    private RandomTrack crc(boolean mayBeBad) {
        if (mayBeBad && random.nextInt(4) == 0) {
            return put(0x12, 2);
        }
        bytes++;
        return put(0xF7, 1);
    }

    private RandomTrack gap(int count) {
        return put(fm ? 0xFF : 0x4E, count);
    }

    private RandomTrack put(int value, int count) {
        stream.append(HexFormat.of().toHexDigits((byte) value).repeat(count));
        bytes += count;
        return this;
    }
}
