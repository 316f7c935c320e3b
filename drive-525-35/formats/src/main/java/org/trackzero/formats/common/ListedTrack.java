package org.trackzero.formats.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.CellCode;
import org.trackzero.codec.Gaps;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.codec.TrackDecoder;

/** A track that an image gives as a list of sectors in order, with no gaps. They are spread to fit one revolution,
 * unless the image gives their positions. */
public final class ListedTrack {
    /** The pitch of cells, against the standard one, at 500 kbit/s on a disk that rotates at 360 rpm and at 300. */
    public static final double EIGHT_INCH = 0.6;

    public static final double HIGH_DENSITY = 0.5;

    /** The maximum number of sectors that any format may list for one track. */
    public static final int MAX_SECTORS = 128;

    /** A formatter can gain this much by writing fast, and a data separator still follows. */
    private static final double MAX_SQUEEZE = 1.06;

    /** A weak sector's readings repeat after this many revolutions. It is prime, so that regular retries see them all. */
    private static final int WEAK_PERIOD = 7;

    private static final int MIN_GAP = 2;

    /** A damaged sector keeps this many bytes when it is truncated to fit the track. */
    private static final int MIN_CUT = 32;

    /** The least gap 3 and zeros before an ID that the WD1770's data sheet allows in MFM: 24 bytes and 8. */
    private static final int PROPER_SPARE = 32;

    /**
     * What some formats record about a sector besides its data.
     *
     * @param otherReadings further readings of a weak sector's data
     * @param following the bytes after the data, starting with its CRC; empty if they are not known
     * @param marks the indexes of the bytes with a missing clock, counted from the start of the data
     * @param position the angle of the ID mark as a fraction of a revolution, or a negative number if it is not known
     */
    public record Details(
            boolean badIdCrc, List<byte[]> otherReadings, ImageBytes following, BitSet marks, double position) {
        public static final Details NONE = of(false, List.of(), new byte[0], -1);
        public static final Details BAD_ID = of(true, List.of(), new byte[0], -1);

        public static Details of(boolean badIdCrc, List<byte[]> otherReadings, byte[] following, double position) {
            return new Details(badIdCrc, otherReadings, ImageBytes.wrap("", following), new BitSet(), position);
        }
    }

    /** A sector. One with no data field has mark 0, and a gap of its size instead. */
    public record Entry(
            SectorId id,
            Encoding encoding,
            int mark,
            boolean badCrc,
            int size,
            Supplier<byte[]> data,
            Details details) {
        public Entry(SectorId id, Encoding encoding, int mark, boolean badCrc, int size, Supplier<byte[]> data) {
            this(id, encoding, mark, badCrc, size, data, Details.NONE);
        }

        int width() {
            return encoding == Encoding.FM ? 2 : 1;
        }

        /** Returns the number of stored bytes after the data's CRC. */
        int countGapBytes() {
            return Math.max(0, details.following.size() - 2);
        }

        private boolean canBeCut() {
            return (badCrc || mark == 0 || size > id.size()) && size > MIN_CUT && details.marks.isEmpty();
        }

        private Entry cutTo(int newSize) {
            return new Entry(
                    id,
                    encoding,
                    mark,
                    badCrc,
                    newSize,
                    () -> Arrays.copyOf(data.get(), newSize),
                    Details.of(details.badIdCrc, details.otherReadings, new byte[0], details.position));
        }

        private boolean isDuplicateOf(Entry other) {
            return id.equals(other.id)
                    && encoding == other.encoding
                    && mark == other.mark
                    && badCrc == other.badCrc
                    && details.badIdCrc == other.details.badIdCrc
                    && details.marks.isEmpty()
                    && Arrays.equals(data.get(), other.data.get());
        }
    }

    private final List<Entry> entries;
    private final double scale;

    private ListedTrack(List<Entry> entries, double scale) {
        this.entries = List.copyOf(entries);
        this.scale = scale;
    }

    /** At 250 kbit/s in MFM, or its FM equivalent. */
    public static ListedTrack standard(List<Entry> entries) {
        return new ListedTrack(entries, 1);
    }

    /**
     * At 500 kbit/s. No list gives the disk's speed, so it is 360 rpm if that leaves room for proper gaps, and else
     * 300. The 18 sectors of a 1.44 MB disk could be squeezed into the shorter revolution, but its drive would not read
     * them. Such drives hardly ever had smaller sectors, so a track of those is an 8 inch one if it can be.
     */
    public static ListedTrack fast(List<Entry> entries) {
        ListedTrack eightInch = new ListedTrack(entries, EIGHT_INCH);
        boolean smallSectors = entries.stream().allMatch(entry -> entry.size < BootSector.SECTOR_SIZE);
        boolean suits = smallSectors ? eightInch.fits() : eightInch.length(PROPER_SPARE) <= getCapacity(EIGHT_INCH);
        return suits ? eightInch : new ListedTrack(entries, HIGH_DENSITY);
    }

    /** For a format that stores no data rate: returns whether most tracks hold too much for the standard one. */
    public static boolean needsHighRate(Collection<List<Entry>> tracks) {
        long overlongCount = tracks.stream()
                .map(ListedTrack::standard)
                .filter(track -> !track.fits()
                        && !track.withoutRedundancy().withoutDamagedData().fits()
                        && fast(track.entries).fits())
                .count();
        return overlongCount * 2
                > tracks.stream().filter(track -> !track.isEmpty()).count();
    }

    /** Returns a disk with one data rate. {@code lists} is keyed by twice the cylinder plus the side. */
    public static Disk layOutDisk(Map<Integer, List<Entry>> lists, boolean isHighRate, Flaws flaws) {
        Function<List<Entry>, ListedTrack> atRate = chooseRate(lists.values(), isHighRate);
        Map<Integer, ListedTrack> tracks = new HashMap<>();
        lists.forEach(
                (trackIndex, list) -> tracks.put(trackIndex, atRate.apply(list).fitted(trackIndex, flaws)));
        return diskOfLists(tracks);
    }

    /** Returns the function that lays out each of {@code tracks}. At the high rate, most of them decide the spindle speed. */
    public static Function<List<Entry>, ListedTrack> chooseRate(Collection<List<Entry>> tracks, boolean isHighRate) {
        double scale = !isHighRate
                ? 1
                : DecodedDisk.mostFrequent(tracks.stream()
                                .filter(track -> !track.isEmpty())
                                .map(track -> fast(track).scale))
                        .orElse(EIGHT_INCH);
        return entries -> new ListedTrack(entries, scale);
    }

    public boolean fits() {
        return length(MIN_GAP) <= getCapacity(scale) * MAX_SQUEEZE;
    }

    /**
     * Returns as much of the list as fits. Overlapping sectors share their cells, and exact duplicates and gap data are
     * dropped. Then damaged sectors are cut, as on the disk they ran into the next ones. Only then are sectors omitted:
     * first those with a repeated ID, and then the last.
     */
    public ListedTrack fitted(int trackIndex, Flaws flaws) {
        ListedTrack track = fits() ? this : withoutRedundancy();
        if (track.fits()) {
            return track;
        }
        List<Entry> kept = new ArrayList<>(track.entries);
        while (!new ListedTrack(kept, scale).fits()) {
            IntStream.range(0, kept.size())
                    .boxed()
                    .filter(i -> kept.get(i).canBeCut())
                    .max(Comparator.comparingInt(i -> kept.get(i).size))
                    .ifPresentOrElse(
                            i -> kept.set(i, kept.get(i).cutTo(kept.get(i).size / 2)),
                            () -> flaws.getMissingData()
                                    .add(
                                            trackIndex / 2,
                                            trackIndex % 2,
                                            kept.remove(findLeastNeeded(kept))
                                                    .id
                                                    .sector(),
                                            1));
        }
        int lostCount = track.entries.size() - kept.size();
        if (lostCount == 0) {
            flaws.warnTrack(
                    trackIndex, "has more data than fits in one revolution; its damaged sectors were truncated");
        } else {
            flaws.track(
                    trackIndex,
                    "has more data than fits in one revolution; " + lostCount + " of its " + entries.size()
                            + " sectors were omitted");
        }
        return new ListedTrack(kept, scale);
    }

    private static int findLeastNeeded(List<Entry> sectors) {
        Set<SectorId> seen = new HashSet<>();
        return IntStream.range(0, sectors.size())
                .filter(index -> !seen.add(sectors.get(index).id))
                .max()
                .orElse(sectors.size() - 1);
    }

    /** Removes what repeats other bytes, and then the gap data, until the list fits. */
    private ListedTrack withoutRedundancy() {
        List<Entry> kept = new ArrayList<>(SectorOverlaps.merge(entries));
        for (int index = kept.size() - 1; index > 0 && !new ListedTrack(kept, scale).fits(); index--) {
            if (kept.subList(0, index).stream().anyMatch(kept.get(index)::isDuplicateOf)) {
                kept.remove(index);
            }
        }
        for (int index = kept.size() - 1; index >= 0 && !new ListedTrack(kept, scale).fits(); index--) {
            Entry entry = kept.get(index);
            kept.set(index, entry.details.marks.isEmpty() ? entry.cutTo(entry.size) : entry);
        }
        return new ListedTrack(kept, scale);
    }

    private ListedTrack withoutDamagedData() {
        return new ListedTrack(
                entries.stream()
                        .map(entry -> entry.canBeCut() ? entry.cutTo(MIN_CUT) : entry)
                        .toList(),
                scale);
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    /** Rejects a list that no track could hold. */
    public ListedTrack checked(int cylinder, int side) {
        if (!fits()) {
            throw new BadInputException("the " + entries.size() + " sectors of track " + cylinder + " side " + side
                    + " do not fit in one revolution, even with minimal gaps");
        }
        return this;
    }

    private static double getCapacity(double scale) {
        return TrackBuilder.bytesPerTurn(Encoding.MFM) / scale;
    }

    /** The gaps when gap 3 and the zeros before an ID have this many MFM bytes to share. */
    private static Gaps gaps(Encoding encoding, int spare) {
        int bytes = encoding == Encoding.FM ? spare / 2 : spare;
        Gaps standard = Gaps.of(encoding, 0, 0);
        int zeros = Math.max(MIN_GAP, Math.min(standard.idZeros(), bytes - MIN_GAP));
        int gap = Math.max(MIN_GAP, bytes - zeros);
        return new Gaps(0, gap, zeros, standard.gap2(), standard.dataZeros(), gap);
    }

    /** In MFM bytes. */
    private int length(int spare) {
        int length = entries.isEmpty()
                ? 0
                : gaps(entries.get(0).encoding, spare).gap1() * entries.get(0).width();
        for (Entry entry : entries) {
            Gaps gaps = gaps(entry.encoding, spare);
            int marks = entry.encoding == Encoding.FM ? 2 : 8;
            length += entry.width()
                    * (gaps.idZeros()
                            + marks
                            + 8
                            + gaps.gap2()
                            + gaps.dataZeros()
                            + entry.size
                            + Math.max(gaps.gap3(), entry.countGapBytes()));
        }
        return length;
    }

    public Track build() {
        if (entries.isEmpty()) {
            return Track.BLANK;
        }
        ListedTrack merged = new ListedTrack(SectorOverlaps.merge(entries), scale);
        int readingCount = entries.stream()
                .mapToInt(entry -> 1 + entry.details.otherReadings.size())
                .max()
                .orElse(1);
        List<Track> readings = IntStream.range(0, Math.min(readingCount, WEAK_PERIOD))
                .mapToObj(reading -> merged.buildPositioned(reading).orElseGet(() -> merged.buildSpread(reading)))
                .toList();
        return readingCount == 1
                ? readings.getFirst()
                : Track.ofRevolutions(IntStream.range(0, WEAK_PERIOD)
                        .mapToObj(revolution -> readings.get(revolution % readings.size()))
                        .toList());
    }

    /** Returns the track with each sector at its position; empty if the positions are unknown, or leave too little room. */
    private Optional<Track> buildPositioned(int reading) {
        Encoding encoding = entries.getFirst().encoding;
        if (entries.stream().anyMatch(entry -> entry.details.position < 0 || entry.encoding != encoding)) {
            return Optional.empty();
        }
        double byteAngle = 16 * TrackBuilder.standardPitch(encoding) * scale;
        TrackBuilder track = new TrackBuilder(encoding).pitch(byteAngle / 16);
        Gaps standard = Gaps.of(encoding, 0, 0);
        int syncCount = encoding == Encoding.FM ? 0 : 3;
        for (int index = 0; index < entries.size(); index++) {
            Entry entry = entries.get(index);
            int getCapacity =
                    (int) Math.round((entry.details.position * Track.TURN - track.angle()) / byteAngle) - syncCount;
            int zeros = Math.max(MIN_GAP, Math.min(standard.idZeros(), getCapacity));
            double next = index + 1 < entries.size()
                    ? entries.get(index + 1).details.position
                    : 1 + entries.getFirst().details.position;
            int dataCapacity = (int) ((next - entry.details.position) * Track.TURN / byteAngle)
                    - standard.gap2()
                    - 2 * (standard.dataZeros() + syncCount)
                    - 12;
            track.gap(getCapacity - zeros);
            add(
                    track,
                    entry.canBeCut() && entry.size > dataCapacity
                            ? entry.cutTo(Math.max(MIN_CUT, dataCapacity))
                            : entry,
                    new Gaps(0, 0, zeros, standard.gap2(), standard.dataZeros(), 0),
                    reading);
        }
        // The last sector may cross the index, as far as the first one's zeros.
        double limit =
                (1 + entries.getFirst().details.position) * Track.TURN - (standard.idZeros() + syncCount) * byteAngle;
        return track.angle() > Math.max(limit, Track.TURN) ? Optional.empty() : Optional.of(track.build());
    }

    private Track buildSpread(int reading) {
        // An ST's gap 3 and zeros in MFM, and about an Acorn's in FM.
        int spare = 52;
        while (spare > MIN_GAP && length(spare) > getCapacity(scale)) {
            spare--;
        }
        Encoding encoding = entries.getFirst().encoding;
        TrackBuilder track = new TrackBuilder(encoding).pitch(TrackBuilder.standardPitch(encoding) * scale);
        track.leadIn(gaps(encoding, spare));
        for (Entry entry : entries) {
            if (entry.encoding != encoding) {
                encoding = entry.encoding;
                track.encoding(encoding).pitch(TrackBuilder.standardPitch(encoding) * scale);
            }
            add(track, entry, gaps(encoding, spare), reading);
        }
        return track.angle() > Track.TURN ? track.buildToFit() : track.build();
    }

    private static void add(TrackBuilder track, Entry entry, Gaps gaps, int reading) {
        track.fill(0, gaps.idZeros()).mark(Marks.ID).bytes(entry.id.toBytes());
        (entry.details.badIdCrc ? track.badCrc() : track.crc()).gap(gaps.gap2());
        if (entry.mark == 0) {
            track.gap(gaps.dataZeros() + entry.size + gaps.gap3());
            return;
        }
        track.fill(0, gaps.dataZeros()).mark(entry.mark);
        byte[] field = SectorOverlaps.encodeField(entry, reading);
        for (int index = 0; index < field.length; index++) {
            if (!entry.details.marks.get(index)) {
                track.fill(field[index], 1);
            } else {
                track.cells(
                        entry.encoding == Encoding.FM
                                ? CellCode.fm(field[index] & 0xFF, CellCode.MARK_CLOCK)
                                : CellCode.SYNC_A1,
                        16);
            }
        }
        track.gap(gaps.gap3() - entry.countGapBytes());
    }

    /** A disk of lists that are keyed by twice the cylinder plus the side. Its pitch is that of those with sectors. */
    public static Disk diskOfLists(Map<Integer, ListedTrack> lists) {
        Map<Integer, Supplier<Track>> tracks = new HashMap<>();
        lists.forEach((trackIndex, list) -> tracks.put(trackIndex, list::build));
        Disk disk = disk(tracks);
        disk.setPitch(Pitches.of(
                disk.cylinders(),
                cylinder -> Stream.of(lists.get(cylinder * 2), lists.get(cylinder * 2 + 1))
                        .anyMatch(list -> list != null && !list.isEmpty())));
        return disk;
    }

    /** A disk of tracks that are keyed by twice the cylinder plus the side. */
    public static Disk disk(Map<Integer, ? extends Supplier<Track>> tracks) {
        int cylinders = tracks.keySet().stream()
                .mapToInt(trackIndex -> trackIndex / 2 + 1)
                .max()
                .orElse(0);
        int sides = tracks.keySet().stream()
                .mapToInt(trackIndex -> trackIndex % 2 + 1)
                .max()
                .orElse(0);
        return Disk.of(cylinders, sides, (cylinder, side) -> {
            Supplier<Track> track = tracks.get(cylinder * 2 + side);
            return track == null ? Track.BLANK : track.get();
        });
    }

    /** A track's sectors for a format that lists them, less those that no such list can hold, which are reported. */
    public static List<Sector> listable(Disk disk, int cylinder, int side, Losses losses) {
        return listable(disk, cylinder, side, _ -> false, losses);
    }

    private static List<Sector> listable(
            Disk disk, int cylinder, int side, Predicate<Sector> holdsWeak, Losses losses) {
        List<Sector> found = TrackDecoder.sectors(disk.track(cylinder, side));
        if (found.isEmpty()
                && disk.written(cylinder, side)
                && !disk.track(cylinder, side).isBlank()) {
            losses.track(cylinder, side, "it was written with data that has no sectors");
        }
        List<Sector> kept = new ArrayList<>();
        for (Sector sector : found) {
            int number = sector.id().sector();
            if (sector.state() == Sector.State.BAD_ID_CRC
                    || (sector.state() == Sector.State.WEAK && !holdsWeak.test(sector))) {
                losses.sector(cylinder, side, number, Losses.damage(sector));
            }
            if (sector.state() == Sector.State.BAD_ID_CRC) {
                continue;
            }
            if (sector.id().sizeCode() > 3) {
                losses.sector(
                        cylinder,
                        side,
                        number,
                        "its ID has size code " + sector.id().sizeCode() + ", expected 0 to 3");
            } else if (kept.size() == MAX_SECTORS) {
                losses.sector(cylinder, side, number, "the track exceeds the limit of " + MAX_SECTORS + " sectors");
            } else {
                kept.add(sector);
            }
        }
        return kept;
    }

    /** As {@link #listable(Disk, int, int, Losses)}, for a format whose only marks are the plain and the deleted one. */
    public static List<Sector> listableWithTwoMarks(Disk disk, int cylinder, int side, Losses losses) {
        return listableWithTwoMarks(disk, cylinder, side, _ -> false, losses);
    }

    /** The same, for a format that can store the weak sectors which pass {@code holdsWeak}. */
    public static List<Sector> listableWithTwoMarks(
            Disk disk, int cylinder, int side, Predicate<Sector> holdsWeak, Losses losses) {
        List<Sector> sectors = listable(disk, cylinder, side, holdsWeak, losses);
        sectors.stream()
                .filter(sector -> sector.mark() > Marks.DELETED && sector.mark() < Marks.DATA)
                .forEach(sector -> losses.sector(cylinder, side, sector.id().sector(), Losses.mark(sector.mark())));
        return sectors;
    }

    /** Whether a sector was recorded at 500 kbit/s or its FM equivalent. */
    public static boolean isFast(Sector sector) {
        return sector.pitch() < TrackBuilder.standardPitch(sector.encoding()) * 0.75;
    }
}
