package org.trackzero.formats.flux;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Pitch;
import org.trackzero.api.disk.Track;
import org.trackzero.api.disk.TrackSource;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.Mismatches;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.ListedTrack;
import org.trackzero.formats.common.Losses;
import org.trackzero.formats.common.StandardFormat;

/** SuperCard Pro: the times between flux reversals, over one or more revolutions of each track. A file that another program made is a capture, and is never rewritten. */
public final class ScpFormat extends StandardFormat {
    private static final int REVOLUTIONS = 5;
    private static final int FLAGS = 8;
    private static final int SAMPLE_BITS = 9;
    private static final int SIDES = 10;
    static final int CHECKSUM = 12;
    static final int TABLE = 16;
    private static final int EXTENDED_TABLE = 0x80;
    static final int ENTRIES = 168;
    static final int STARTS_AT_INDEX = 1;
    static final int FROM_96_TPI_DRIVE = 2;
    private static final int EXTENDED = 0x40;

    /** A revolution that is this much longer or shorter than the others has not been timed rightly. */
    private static final double MAX_DRIFT = 0.1;

    private static final int MAX_REVOLUTIONS = 32;
    private static final int MAX_REVERSALS_IN_REVOLUTION = 500_000;
    private static final int MAX_REVERSALS_IN_IMAGE = 50_000_000;

    /** Revolutions may share their samples, but not so often that a small file would expand to a very large one. */
    private static final int MAX_SHARING = 8;

    /** Times are in ticks, whose length does not matter, as each revolution is scaled to one revolution. */
    private record Revolution(long duration, int start, int samples) {}

    public ScpFormat() {
        super("scp", "SuperCard Pro flux", "scp");
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        // The signature is short enough to begin a disk's title.
        boolean signed = image.has(0, "SCP");
        boolean leadsToTrack = signed
                && IntStream.range(0, ENTRIES)
                        .map(entry -> tableStart(image) + entry * 4)
                        .anyMatch(at -> image.has(Cursor.word(image, at) | Cursor.word(image, at + 2) << 16, "TRK"));
        return Evidence.NONE
                .and(leadsToTrack, Clue.SIGNATURE, "it has an SCP header")
                .and(
                        signed && image.at(SAMPLE_BITS) <= 16 && image.at(SIDES) <= 2,
                        Clue.LIKENESS,
                        "it begins with SCP");
    }

    @Override
    public boolean writable() {
        return true;
    }

    @Override
    public byte[] create(Disk disk, String extension) {
        return ScpWriter.write(disk, "", Losses.refused(title()));
    }

    @Override
    public byte[] createLossy(Disk disk, String extension, Consumer<String> losses) {
        return ScpWriter.write(disk, "", new Losses(title(), losses));
    }

    @Override
    public byte[] update(Disk disk, ImageBytes original) {
        if (!ScpFooter.isWrittenByTrackzero(original)) {
            throw new BadInputException("captured SCP images can be read but not written back");
        }
        return ScpWriter.write(disk, ScpFooter.readComment(original), Losses.refused(title()));
    }

    @Override
    public byte[] withComment(byte[] image, String comment) {
        int start = image.length - ScpFooter.create(0, "").length;
        byte[] footer = ScpFooter.create(start, comment);
        return ScpWriter.setChecksum(ByteBuffer.allocate(start + footer.length)
                .put(image, 0, start)
                .put(footer)
                .array());
    }

    @Override
    public Set<Detail> drops() {
        return Set.of();
    }

    private static int tableStart(ImageBytes image) {
        return (image.at(FLAGS) & EXTENDED) == 0 ? TABLE : EXTENDED_TABLE;
    }

    @Override
    public ImageContents read(ImageBytes image) {
        requireSignature(image, "SCP");
        Cursor in = new Cursor(image, title(), tableStart(image));
        if (image.at(SAMPLE_BITS) != 0 && image.at(SAMPLE_BITS) != 16) {
            throw new BadInputException("the SCP image has samples of " + image.at(SAMPLE_BITS) + " bits, expected 16");
        }
        in.limit(image.at(REVOLUTIONS), MAX_REVOLUTIONS, "revolutions");
        Flaws flaws = new Flaws();
        Map<Integer, List<Revolution>> entries = entries(image, in, flaws);
        long samples = entries.values().stream()
                .flatMap(List::stream)
                .mapToLong(Revolution::samples)
                .sum();
        in.limit(samples, MAX_REVERSALS_IN_IMAGE, "flux reversals");
        if (samples * 2 > (long) image.size() * MAX_SHARING) {
            throw in.damaged(
                    "its tracks overlap: they total " + samples * 2 + " bytes, and the file has " + image.size());
        }
        verifyChecksum(image, (int) in.at(CHECKSUM).u32(), flaws);
        if ((image.at(FLAGS) & STARTS_AT_INDEX) == 0 && !entries.isEmpty()) {
            flaws.warn(
                    "it was captured without the index pulse, so its sectors' angles may be wrong, and one sector may be split");
        }
        ScpFooter.readMetadata(image, flaws);
        retime(entries, flaws);
        Map<Integer, Supplier<Track>> tracks = new HashMap<>();
        entries.forEach((trackIndex, turns) -> tracks.put(trackIndex, () -> track(image, turns)));
        Disk disk = ListedTrack.disk(tracks);
        TrackSource firstTurns = (cylinder, side) -> Optional.ofNullable(entries.get(cylinder * 2 + side))
                .map(turns -> track(image, turns.subList(0, 1)))
                .orElse(Track.BLANK);
        Pitch pitch = Captures.pitch(disk.cylinders(), disk.sides(), firstTurns, flaws);
        // Some programs set this flag for any drive, and 3.5 inch drives leave it clear, so it only resolves an
        // ambiguous case.
        boolean wideHead = (image.at(FLAGS) & FROM_96_TPI_DRIVE) == 0;
        disk.setPitch(pitch == Pitch.UNSET && wideHead && !entries.isEmpty() ? Pitch.TPI_48 : pitch);
        return flaws.about(disk);
    }

    /** Where each entry of the table leads. Some programs end the table at the first track. */
    private static Map<Integer, Long> offsets(Cursor table) {
        Map<Integer, Long> offsets = new TreeMap<>();
        long firstTrack = Long.MAX_VALUE;
        for (int entry = 0; entry < ENTRIES && table.position() + 4L <= firstTrack; entry++) {
            long offset = table.u32();
            if (offset != 0) {
                firstTrack = offset < table.position() ? firstTrack : Math.min(firstTrack, offset);
                offsets.put(entry, offset);
            }
        }
        return offsets;
    }

    /** The revolutions of each track that has any, by twice the cylinder plus the side. */
    private Map<Integer, List<Revolution>> entries(ImageBytes image, Cursor table, Flaws flaws) {
        Map<Integer, Long> offsets = offsets(table);

        Map<Integer, List<Revolution>> entries = new TreeMap<>();
        Map<Integer, String> flawed = new TreeMap<>();
        int cut = 0;
        for (Map.Entry<Integer, Long> entry : offsets.entrySet()) {
            long offset = entry.getValue();
            List<Revolution> turns = new ArrayList<>();
            if (offset + 4 + 12L * image.at(REVOLUTIONS) > image.size()) {
                cut++;
            } else if (!image.has((int) offset, "TRK")) {
                flawed.put(
                        entry.getKey(),
                        "has no track header at byte offset " + offset + ", so it reads as unformatted");
            } else if (!readRevolutions(image, table.at(offset), turns)) {
                cut++;
            }
            if (!turns.isEmpty()) {
                entries.put(entry.getKey(), turns);
            }
        }
        if (cut > 0) {
            flaws.reportTruncation(title(), cut, offsets.size());
        }
        if (entries.isEmpty() && !flawed.isEmpty()) {
            throw table.damaged(
                    "none of the " + offsets.size() + " byte offsets in its track table points to the header 'TRK'");
        }
        // Old one-sided files number their tracks without leaving room for the other side.
        int onlySide = image.at(SIDES) - 1;
        boolean consecutive = (onlySide == 0 || onlySide == 1)
                && entries.keySet().stream().map(entry -> entry % 2).distinct().count() == 2;
        IntUnaryOperator trackIndex = entry -> consecutive ? entry * 2 + onlySide : entry;
        flawed.forEach((entry, flaw) -> flaws.track(trackIndex.applyAsInt(entry), flaw));
        Map<Integer, List<Revolution>> byTrackIndex = new TreeMap<>();
        entries.forEach((entry, turns) -> byTrackIndex.put(trackIndex.applyAsInt(entry), turns));
        return byTrackIndex;
    }

    /** Omits the revolutions whose time is far from the median. If a track has no others, its samples time it. */
    private static void retime(Map<Integer, List<Revolution>> entries, Flaws flaws) {
        long[] times = entries.values().stream()
                .flatMap(List::stream)
                .mapToLong(Revolution::duration)
                .sorted()
                .toArray();
        entries.replaceAll((trackIndex, turns) -> {
            long median = times[times.length / 2];
            List<Revolution> timely = turns.stream()
                    .filter(turn -> Math.abs(turn.duration - median) <= median * MAX_DRIFT)
                    .toList();
            if (timely.size() < turns.size()) {
                flaws.warnTrack(
                        trackIndex,
                        "has a revolution whose duration differs from the median by more than "
                                + Math.round(MAX_DRIFT * 100) + "%");
            }
            return timely.isEmpty()
                    ? turns.stream()
                            .map(turn -> new Revolution(0, turn.start, turn.samples))
                            .toList()
                    : timely;
        });
    }

    private static void verifyChecksum(ImageBytes image, int stored, Flaws flaws) {
        int sum = 0;
        for (int at = TABLE; stored != 0 && at < image.size(); at++) {
            sum += image.at(at);
        }
        if (sum != stored) {
            flaws.file(Mismatches.describeChecksum(stored, sum, 4));
        }
    }

    /**
     * Adds a track's revolutions, and returns whether the file holds all of them. A part of one is better than none.
     */
    private static boolean readRevolutions(ImageBytes image, Cursor in, List<Revolution> revolutions) {
        int start = in.skip(4);
        boolean whole = true;
        for (int turn = 0; turn < image.at(REVOLUTIONS); turn++) {
            long duration = in.u32();
            long samples = in.u32();
            long offset = start + in.u32();
            in.limit(samples, MAX_REVERSALS_IN_REVOLUTION, "flux reversals in one revolution");
            long held = Math.max(0, Math.min(samples, (image.size() - offset) / 2));
            whole &= held == samples;
            if (held > 0 && (held == samples || revolutions.isEmpty())) {
                revolutions.add(new Revolution(duration, (int) offset, (int) held));
            }
        }
        boolean firstIsPartial = (image.at(FLAGS) & STARTS_AT_INDEX) == 0 && revolutions.size() > 1;
        if (firstIsPartial) {
            revolutions.remove(0);
        }
        return whole;
    }

    private static Track track(ImageBytes image, List<Revolution> revolutions) {
        List<Track> turns = new ArrayList<>();
        // A revolution's first sample began before the index, at the last reversal of the one before.
        long carried = 0;
        for (Revolution revolution : revolutions) {
            long[] times = new long[revolution.samples];
            int count = 0;
            long time = carried;
            for (int at = revolution.start; at < revolution.start + revolution.samples * 2; at += 2) {
                int ticks = (image.at(at) << 8) | image.at(at + 1);
                time += ticks == 0 ? 1 << 16 : ticks;
                if (ticks != 0) {
                    times[count++] = time;
                }
            }
            long duration = revolution.duration > 0 ? revolution.duration : Math.max(0, time) + 1;
            double scale = (double) Track.TURN / duration;
            int[] angles = Arrays.stream(times, 0, count)
                    .filter(ticks -> ticks >= 0 && ticks <= duration)
                    .mapToInt(ticks -> (int) Math.min(Track.TURN - 1, ticks * scale))
                    .toArray();
            turns.add(angles.length == 0 ? Track.BLANK : Track.of(List.of(FluxSpan.of(0, Track.TURN, angles))));
            carried = Math.abs(time - duration) < duration / 10_000 ? time - duration : 0;
        }
        return Track.ofRevolutions(turns);
    }
}
