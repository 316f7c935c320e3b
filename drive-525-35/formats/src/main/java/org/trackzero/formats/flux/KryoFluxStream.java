package org.trackzero.formats.flux;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.formats.common.Cursor;

/**
 * What a KryoFlux sent while it read one track: times between reversals, and blocks that give the times of the index
 * pulses.
 */
final class KryoFluxStream {
    // A byte up to the first of these begins a time of two bytes, and one above the last is a time by itself.
    private static final int LAST_OF_TWO = 7;
    private static final int LAST_FILLER = 10;
    private static final int OVERFLOW = 11;
    private static final int OF_THREE = 12;
    static final int BLOCK = 13;

    // Kinds of block.
    private static final int INDEX = 2;
    private static final int END = 13;

    private static final int MAX_REVOLUTIONS = 32;
    private static final int MAX_REVERSALS_IN_REVOLUTION = 500_000;

    /**
     * The index pulse was {@code ticks} into the interval that is stored at a position. Blocks do not count in
     * positions.
     */
    private record Index(long position, long ticks) {}

    private final ImageBytes image;
    private final int start;
    private final int end;
    private final List<Index> indexes = new ArrayList<>();

    KryoFluxStream(ImageBytes image, int start, int end) {
        this.image = image;
        this.start = start;
        this.end = end;
        for (int at = start; !endsAt(at); at += lengthAt(at)) {
            if (image.at(at) == BLOCK && image.at(at + 1) == INDEX && indexes.size() <= MAX_REVOLUTIONS) {
                indexes.add(new Index(Cursor.longWord(image, at + 4), Cursor.longWord(image, at + 8)));
            }
        }
    }

    private boolean endsAt(int at) {
        return at >= end || at + lengthAt(at) > end || (image.at(at) == BLOCK && image.at(at + 1) == END);
    }

    private int lengthAt(int at) {
        int code = image.at(at);
        if (code <= LAST_FILLER) {
            return code <= LAST_OF_TWO ? 2 : code - LAST_OF_TWO;
        }
        return switch (code) {
            case OF_THREE -> 3;
            case BLOCK -> 4 + Cursor.word(image, at + 2);
            default -> 1;
        };
    }

    /** Whether it goes from one index pulse to another. */
    boolean hasRevolution() {
        return indexes.size() >= 2;
    }

    /** Its whole revolutions, or the first few. The clock does not matter, as each is scaled to one revolution. */
    Track track(int maximum) {
        List<Track> turns = new ArrayList<>();
        long[] times = new long[Math.min(end - start, MAX_REVERSALS_IN_REVOLUTION)];
        int count = 0;
        int next = 0;
        long position = 0;
        long time = 0;
        long last = 0;
        long began = 0;
        for (int at = start; next < indexes.size() && turns.size() < maximum; at += lengthAt(at)) {
            if (position >= indexes.get(next).position || endsAt(at)) {
                long index = last + indexes.get(next).ticks;
                if (next > 0 && index > began && position >= indexes.get(next).position) {
                    turns.add(turn(times, count, began, index));
                }
                began = index;
                count = 0;
                next = endsAt(at) ? indexes.size() : next + 1;
            }
            int code = image.at(at);
            position += code == BLOCK ? 0 : lengthAt(at);
            time += ticksAt(at);
            if (isTime(code) && count < times.length) {
                times[count++] = time;
                last = time;
            }
        }
        return turns.isEmpty() ? Track.BLANK : Track.ofRevolutions(turns);
    }

    private static boolean isTime(int code) {
        return code <= LAST_OF_TWO || code == OF_THREE || code > BLOCK;
    }

    private int ticksAt(int at) {
        int code = image.at(at);
        if (code <= LAST_OF_TWO) {
            return code << 8 | image.at(at + 1);
        }
        return switch (code) {
            case OVERFLOW -> 1 << 16;
            case OF_THREE -> image.at(at + 1) << 8 | image.at(at + 2);
            default -> code > BLOCK ? code : 0;
        };
    }

    private static Track turn(long[] times, int count, long from, long to) {
        double scale = (double) Track.TURN / (to - from);
        int[] angles = Arrays.stream(times, 0, count)
                .filter(time -> time >= from && time <= to)
                .mapToInt(time -> (int) Math.min(Track.TURN - 1, (time - from) * scale))
                .toArray();
        return angles.length == 0 ? Track.BLANK : Track.of(List.of(FluxSpan.of(0, Track.TURN, angles)));
    }
}
