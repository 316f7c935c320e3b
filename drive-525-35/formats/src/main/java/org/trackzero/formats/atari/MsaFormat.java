package org.trackzero.formats.atari;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.common.ByteSink;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;

/** Magic Shadow Archiver: each track of an ST disk, as it is or run-length coded. */
public final class MsaFormat extends WrappedStFormat {
    private static final int SIGNATURE = 0x0E0F;
    private static final int HEADER = 10;
    private static final int RUN = 0xE5;
    private static final int RUN_LENGTH = 4;

    public MsaFormat() {
        super("msa", "Atari ST, Magic Shadow Archiver");
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        boolean header = image.has(0, "\016\017\000") && image.at(3) > 0 && image.at(4) == 0 && image.at(5) <= 1;
        return Evidence.NONE.and(header, Clue.SIGNATURE, "it has an MSA header");
    }

    /**
     * One track's record, from its length at {@code start}. A valid one gives exactly a track in exactly that length.
     */
    private record Stored(int start, int end, ByteBuffer data, boolean sound) {}

    /** The records that a file holds, which may be fewer than the geometry needs. */
    private record Index(Geometry geometry, int first, List<Stored> tracks) {
        int end() {
            return tracks.isEmpty() ? HEADER : tracks.get(tracks.size() - 1).end;
        }
    }

    private Index index(ImageBytes image, Flaws flaws) {
        requireSignature(image, "\016\017");
        Cursor in = new Cursor(image, title(), 2);
        int sectors = in.u16BigEndian();
        int sides = in.u16BigEndian() + 1;
        int first = in.u16BigEndian();
        Geometry geometry = geometry(in, first, in.u16BigEndian(), sides, sectors);
        int stated = (geometry.cylinders() - first) * sides;
        List<Stored> tracks = new ArrayList<>();
        for (int at = HEADER; at + 2 < image.size() && tracks.size() < (Disk.MAX_CYLINDERS - first) * sides; ) {
            Stored track = stored(image, at, geometry.trackSize());
            if (!track.sound && tracks.size() >= stated) {
                break;
            }
            if (!track.sound) {
                int trackIndex = (first + tracks.size() / sides) * 2 + tracks.size() % sides;
                flaws.track(trackIndex, "does not unpack to " + sectors + " sectors, so some of its data may be wrong");
                flaws.getMissingData().add(trackIndex / 2, trackIndex % 2, 1, sectors);
            }
            tracks.add(track);
            at = track.end;
        }
        long unsound = tracks.stream().filter(track -> !track.sound).count();
        if (unsound > 2 && unsound * 3 > stated) {
            throw in.damaged(unsound + " of its " + stated + " tracks do not unpack");
        }
        if (tracks.size() < stated) {
            flaws.reportTruncation(title(), stated - tracks.size(), stated);
        }
        int held = first + (tracks.size() + sides - 1) / sides;
        if (held > geometry.cylinders()) {
            flaws.warn(
                    "its header ends at track " + (geometry.cylinders() - 1) + ", but it holds more, which were read");
        }
        return new Index(geometry.resized(Math.max(held, geometry.cylinders()), sides), first, tracks);
    }

    /** Where a record's length and its contents disagree, the one that leads to a valid record is used. */
    private static Stored stored(ImageBytes image, int start, int size) {
        Stored track = expand(image, start, size);
        int statedEnd = Math.min(image.size(), start + 2 + length(image, start));
        if (track.sound || (leadsOn(image, track.end, size) && !nextIsAt(image, statedEnd, size))) {
            return track;
        }
        // A track that was stored as it is may hold the byte that starts a run.
        int plainEnd = start + 2 + size;
        return plainEnd != statedEnd && !nextIsAt(image, statedEnd, size) && leadsOn(image, plainEnd, size)
                ? new Stored(
                        start,
                        plainEnd,
                        image.buffer()
                                .position(start + 2)
                                .limit(start + 2 + size)
                                .slice(),
                        false)
                : new Stored(start, statedEnd, expandUpTo(image, start, size, statedEnd).data, false);
    }

    private static boolean leadsOn(ImageBytes image, int at, int size) {
        return at == image.size() || nextIsAt(image, at, size);
    }

    private static boolean nextIsAt(ImageBytes image, int at, int size) {
        return expand(image, at, size).sound;
    }

    private static int length(ImageBytes image, int at) {
        return image.at(at) << 8 | image.at(at + 1);
    }

    private static Stored expand(ImageBytes image, int start, int size) {
        return expandUpTo(image, start, size, image.size());
    }

    private static Stored expandUpTo(ImageBytes image, int start, int size, int limit) {
        boolean coded = length(image, start) != size;
        byte[] data = new byte[size];
        int filled = 0;
        int at = start + 2;
        while (filled < size && at < limit) {
            boolean run = coded && image.at(at) == RUN;
            int count = run ? length(image, at + 2) : 1;
            Arrays.fill(data, filled, Math.min(size, filled + count), (byte) image.at(run ? at + 1 : at));
            filled += count;
            at += run ? RUN_LENGTH : 1;
        }
        boolean sound = filled == size && at <= limit && at == start + 2 + length(image, start);
        return new Stored(start, Math.min(at, limit), ByteBuffer.wrap(data), sound);
    }

    @Override
    protected Body unwrap(ImageBytes image, Flaws flaws) {
        Index index = index(image, flaws);
        flaws.setTrailerLength(image.size() - index.end());
        ByteBuffer data = ByteBuffer.allocate(index.tracks.size() * index.geometry.trackSize());
        index.tracks.forEach(track -> data.put(track.data.duplicate()));
        return new Body(index.geometry, index.first, data.flip());
    }

    @Override
    protected byte[] wrap(Body body, @Nullable ImageBytes original) {
        Geometry geometry = body.geometry();
        byte[] whole = body.whole();
        int size = geometry.trackSize();
        byte[] file = original == null ? new byte[HEADER] : original.toArray();
        Index old = original == null ? new Index(geometry, 0, List.of()) : index(original, new Flaws());
        ByteSink out = new ByteSink();
        IntStream.of(SIGNATURE, geometry.sectors(), geometry.sides() - 1, body.first(), geometry.cylinders() - 1)
                .forEach(value -> word(out, value));
        for (int at = body.start(); at < whole.length; at += size) {
            byte[] data = Arrays.copyOfRange(whole, at, at + size);
            int trackIndex = at / size - old.first * old.geometry.sides();
            Stored before = trackIndex >= 0 && trackIndex < old.tracks.size() ? old.tracks.get(trackIndex) : null;
            // Packers differ in which runs they code, so a track that has not changed keeps its bytes.
            if (before != null && before.sound && before.data.equals(ByteBuffer.wrap(data))) {
                out.write(file, before.start, before.end - before.start);
            } else {
                byte[] stored = squeeze(data);
                word(out, stored.length);
                out.writeBytes(stored);
            }
        }
        out.write(file, old.end(), file.length - old.end());
        return out.toByteArray();
    }

    private static byte[] squeeze(byte[] track) {
        ByteSink out = new ByteSink();
        for (int at = 0; at < track.length; ) {
            int count = 1;
            while (at + count < track.length && track[at + count] == track[at]) {
                count++;
            }
            if (count > RUN_LENGTH || track[at] == (byte) RUN) {
                out.write(RUN);
                out.write(track[at]);
                word(out, count);
            } else {
                out.write(track, at, count);
            }
            at += count;
        }
        return out.size() < track.length ? out.toByteArray() : track;
    }

    private static void word(ByteSink out, int value) {
        out.write(value >> 8);
        out.write(value);
    }
}
