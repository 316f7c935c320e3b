package org.trackzero.formats.flux;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.api.disk.TrackSource;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.StandardFormat;
import org.trackzero.formats.common.Zlib;

/** MAME's floppy image: one revolution of flux for each track, packed with zlib. Its angles are ours. Only read. */
public final class MfiFormat extends StandardFormat {
    private static final String SIGNATURE = "MAMEFLOPPYIMAGE\0";

    /** The older kind lists stretches of one polarity, not the reversals between them. */
    private static final String OLDER = "MESSFLOPPYIMAGE\0";

    private static final int ENTRY_SIZE = 16;
    private static final int KIND_SHIFT = 28;

    // The kinds of item. In the older kind 0 and 1 are the polarities, and the others have no flux.
    private static final int REVERSAL = 0;
    private static final int END_OF_ZONE = 3;

    private static final int MAX_ITEMS = 500_000;
    private static final int MAX_REVERSALS_IN_IMAGE = 50_000_000;

    /** Each weak area is two objects, so it takes far more heap than a reversal. */
    private static final int MAX_WEAK_AREAS = 250_000;

    private record Stored(long offset, int packed, int length) {
        Optional<byte[]> items(ImageBytes image) {
            return Zlib.unpack(Cursor.slice(image, offset, packed), length);
        }
    }

    public MfiFormat() {
        super("mfi", "MAME floppy image, read only", "mfi");
    }

    private static boolean isSigned(ImageBytes image) {
        return image.has(0, SIGNATURE) || image.has(0, OLDER);
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        return Evidence.NONE.and(isSigned(image), Clue.SIGNATURE, "it has MAME's header");
    }

    @Override
    public ImageContents read(ImageBytes image) {
        requireSignature(image, isSigned(image), SIGNATURE);
        Cursor in = new Cursor(image, title(), SIGNATURE.length());
        long first = in.u32();
        // The top two bits say whether half and quarter tracks are listed too.
        int between = (1 << (first >> 30)) - 1;
        int cylinders = (int) (first % (1 << 30));
        long sides = in.u32();
        in.limit(cylinders, Disk.MAX_CYLINDERS, "cylinders");
        in.limit(sides, 2, "sides");
        in.skip(8);
        Flaws flaws = new Flaws();
        Map<Integer, Stored> tracks = new HashMap<>();
        int cut = 0;
        long items = 0;
        long weakAreaCount = 0;
        for (int track = 0; track < cylinders * sides; track++) {
            int trackIndex = track / (int) sides * 2 + track % (int) sides;
            in.skip(track > 0 && trackIndex % 2 == 0 ? between * sides * ENTRY_SIZE : 0);
            Cursor entry = in.take(ENTRY_SIZE);
            long offset = entry.u32();
            long packed = entry.u32();
            long length = entry.u32();
            items += length / 4;
            in.limit(length / 4, MAX_ITEMS, "flux reversals in one revolution");
            in.limit(items, MAX_REVERSALS_IN_IMAGE, "flux reversals");
            Stored stored = new Stored(offset, (int) Math.min(packed, 2 * length + 64), (int) length);
            if (length > 0 && offset + packed > image.size()) {
                cut++;
            } else if (length > 0) {
                byte[] unpacked = stored.items(image).orElse(null);
                if (unpacked == null) {
                    flaws.track(
                            trackIndex,
                            "has compressed data at byte offset " + offset + " that does not unpack to " + length
                                    + " bytes, so it reads as unformatted");
                } else {
                    weakAreaCount += countWeakAreas(unpacked, image.has(0, OLDER));
                    in.limit(weakAreaCount, MAX_WEAK_AREAS, "weak areas");
                    tracks.put(trackIndex, stored);
                }
            }
        }
        if (cut > 0) {
            flaws.reportTruncation(title(), cut, cylinders * (int) sides);
        }
        TrackSource source = (cylinder, side) -> Optional.ofNullable(tracks.get(cylinder * 2 + side))
                .flatMap(stored -> stored.items(image))
                .map(bytes -> track(ImageBytes.wrap("", bytes), image.has(0, OLDER)))
                .orElse(Track.BLANK);
        Disk disk = Disk.of(cylinders, (int) sides, source);
        disk.setPitch(Captures.pitch(cylinders, (int) sides, source, flaws));
        return flaws.about(disk);
    }

    private static int countWeakAreas(byte[] items, boolean older) {
        int count = 0;
        for (int at = 3; at < items.length; at += 4) {
            int kind = (items[at] & 0xFF) >> 4;
            count += (older ? kind > 1 : kind != REVERSAL && kind != END_OF_ZONE) ? 1 : 0;
        }
        return count;
    }

    private static Track track(ImageBytes items, boolean older) {
        Turn turn = new Turn();
        long angle = 0;
        int before = -1;
        for (int at = 0; at + 4 <= items.size() && angle < Track.TURN; at += 4) {
            long item = Cursor.longWord(items, at);
            int kind = (int) (item >> KIND_SHIFT);
            long end = angle + item % (1 << KIND_SHIFT);
            if (older && kind <= 1) {
                turn.endWeakArea(angle);
                turn.addIf(before == 1 - kind, angle);
            } else if (older) {
                turn.beginWeakArea(angle);
            } else if (kind == REVERSAL || kind == END_OF_ZONE) {
                turn.endWeakArea(end);
                turn.addIf(kind == REVERSAL, end);
            } else {
                turn.beginWeakArea(end);
            }
            angle = end;
            before = kind;
        }
        return turn.build();
    }

    /** Collects a revolution's spans, from angles that never descend. */
    private static final class Turn {
        private final List<Span> spans = new ArrayList<>();
        private IntStream.Builder reversals = IntStream.builder();
        private int start;
        private boolean weak;

        void addIf(boolean expected, long angle) {
            if (expected && angle < Track.TURN) {
                reversals.add((int) angle);
            }
        }

        void beginWeakArea(long angle) {
            if (!weak) {
                close(angle);
                weak = true;
            }
        }

        void endWeakArea(long angle) {
            if (weak) {
                close(angle);
                weak = false;
            }
        }

        private void close(long angle) {
            int end = (int) Math.min(angle, Track.TURN);
            int[] angles = reversals.build().filter(at -> at < end).toArray();
            if (end > start) {
                spans.add(weak ? new Span.Weak(start, end) : FluxSpan.of(start, end, angles));
            }
            reversals = IntStream.builder();
            start = end;
        }

        Track build() {
            close(Track.TURN);
            return Track.of(spans);
        }
    }
}
