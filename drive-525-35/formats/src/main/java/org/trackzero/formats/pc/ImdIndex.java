package org.trackzero.formats.pc;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.ListedTrack;

/** The records of an ImageDisk file. They give no lengths, so after a malformed one the next has to be searched for. */
final class ImdIndex {
    private static final int END_OF_COMMENT = 0x1A;
    private static final int LONGEST_COMMENT = 1 << 20;

    /** No record is longer: 128 sectors would not fit on a track if they were. */
    private static final int LONGEST_RECORD = 1 << 16;

    /** The next record is at most this many track positions ahead: two cylinders, where every other one was read. */
    private static final int MAX_POSITIONS_AHEAD = 8;

    /** More flaws than this are not worth searching past. */
    private static final int MAX_FLAWS = 64;

    private final ImageBytes image;
    private final Flaws flaws = new Flaws();
    private final List<ImdRecord> records = new ArrayList<>();
    private final Map<Integer, ListedTrack> tracks = new HashMap<>();
    private final int start;
    private int end;

    ImdIndex(ImageBytes image) {
        this.image = image;
        Cursor in = new Cursor(image, "IMD", 0);
        while (in.u8() != END_OF_COMMENT) {
            in.limit(in.position(), LONGEST_COMMENT, "bytes of comment");
        }
        start = in.position();
        end = start;
        // The first line is the signature and the date, and the comment follows it.
        int commentStart = IntStream.range(0, start)
                .filter(at -> image.at(at) == '\n')
                .findFirst()
                .orElse(start);
        if (!image.has(commentStart, "\n" + ImdFormat.DEFAULT_COMMENT)) {
            flaws.setComment(image, commentStart, start - 1 - commentStart);
        }
        for (Optional<ImdRecord> next = next(in); next.isPresent(); next = next(in)) {
            add(next.get());
            in.limit(records.size() - tracks.size(), MAX_FLAWS, "repeated tracks");
            in.limit(
                    records.stream().filter(record -> record.flaw().isPresent()).count(),
                    MAX_FLAWS,
                    "malformed tracks");
        }
        if (end < image.size() && records.isEmpty()) {
            throw in.damaged("no track record follows its comment, which ends at byte offset " + start);
        }
        if (records.size() == 1 && records.get(0).flaw().isPresent()) {
            throw in.damaged("its only track " + records.get(0).flaw().get());
        }
        flaws.setTrailerLength(image.size() - end);
        if (!Cursor.isUniform(image, end, image.size())) {
            flaws.file("its last " + (image.size() - end) + " bytes are not track records, and were ignored");
        }
    }

    /** Whether the file begins as ImageDisk's do: with a comment that is text, and then a record or nothing. */
    static boolean hasHeader(ImageBytes image) {
        int at = 0;
        while (at < LONGEST_COMMENT && image.at(at) != END_OF_COMMENT && image.at(at) != 0) {
            at++;
        }
        return image.at(at) == END_OF_COMMENT && (at + 1 == image.size() || ImdRecord.startsAt(image, at + 1));
    }

    private Optional<ImdRecord> next(Cursor limits) {
        int last = records.isEmpty() ? -1 : records.get(records.size() - 1).trackIndex();
        if (!ImdRecord.startsAt(image, end)) {
            return search(end + 1, last).map(following -> leftOut(before(following), following.start()));
        }
        // Zeros after the last track would pass for empty records of the first.
        if (tracks.containsKey(ImdRecord.getTrackIndexAt(image, end)) && ImdRecord.countAt(image, end) == 0) {
            return Optional.empty();
        }
        ImdRecord record = ImdRecord.read(image, end);
        boolean tooMany = ImdRecord.countAt(image, end) > ListedTrack.MAX_SECTORS;
        boolean followed = ImdRecord.startsAt(image, record.end()) || record.end() == image.size();
        if (record.flaw().isEmpty() && followed && !tooMany) {
            return Optional.of(record);
        }
        Optional<ImdRecord> following = search(end + 1, record.trackIndex());
        if (following.isEmpty() || record.flaw().isEmpty()) {
            limits.limit(ImdRecord.countAt(image, end), ListedTrack.MAX_SECTORS, "sectors on a track");
        }
        int nextStart = following.map(ImdRecord::start).orElse(image.size());
        if (record.flaw().isEmpty() && nextStart >= record.end()) {
            return Optional.of(record);
        }
        // Its count or its size is wrong, so that it has run on into the next record.
        return Optional.of(
                record.end() > nextStart ? leftOut(record.trackIndex(), nextStart) : record.endingAt(nextStart));
    }

    /** A record with no sectors, for the bytes from the last record up to an offset. */
    private ImdRecord leftOut(int trackIndex, int upTo) {
        int from = end;
        return new ImdRecord(
                from,
                upTo,
                trackIndex,
                ListedTrack.standard(List.of()),
                Optional.of("has an invalid record at byte offset " + from + ", which was ignored"));
    }

    /** The track index that most likely comes before a record's. */
    private int before(ImdRecord following) {
        boolean twoSides =
                following.trackIndex() % 2 == 1 || tracks.keySet().stream().anyMatch(trackIndex -> trackIndex % 2 == 1);
        return Math.max(0, following.trackIndex() - (twoSides ? 1 : 2));
    }

    /** The first valid record of a track soon after a track index, which another record or the file's end follows. */
    private Optional<ImdRecord> search(int from, int after) {
        return IntStream.range(from, Math.min(image.size(), from + LONGEST_RECORD))
                .filter(at -> ImdRecord.startsAt(image, at) && isSoonAfter(at, after) && hasDistinctNumbers(at))
                .limit(MAX_FLAWS)
                .mapToObj(at -> ImdRecord.read(image, at))
                .filter(record -> record.flaw().isEmpty()
                        && (record.end() == image.size()
                                || (ImdRecord.startsAt(image, record.end())
                                        && isSoonAfter(record.end(), record.trackIndex()))))
                .findFirst();
    }

    private boolean isSoonAfter(int at, int trackIndex) {
        return ImdRecord.getTrackIndexAt(image, at) > trackIndex
                && ImdRecord.getTrackIndexAt(image, at) <= trackIndex + MAX_POSITIONS_AHEAD;
    }

    /** Data of small numbers can pass for a header, but seldom for a list of sectors too. */
    private boolean hasDistinctNumbers(int at) {
        int count = ImdRecord.countAt(image, at);
        return count > 0
                && count <= ListedTrack.MAX_SECTORS
                && IntStream.range(at + 5, at + 5 + count)
                                .map(image::at)
                                .distinct()
                                .count()
                        == count;
    }

    private void add(ImdRecord record) {
        int trackIndex = record.trackIndex();
        records.add(record);
        end = record.end();
        record.flaw().ifPresent(flaw -> flaws.track(trackIndex, flaw));
        ListedTrack earlier = tracks.get(trackIndex);
        if (earlier == null || earlier.isEmpty()) {
            tracks.put(trackIndex, record.sectors().fitted(trackIndex, flaws));
        } else {
            flaws.track(trackIndex, "is in the file twice; the first was read");
        }
    }

    /** Where the first record starts. */
    int start() {
        return start;
    }

    /** Where the last record ends. */
    int end() {
        return end;
    }

    /** In the file's order. */
    List<ImdRecord> records() {
        return records;
    }

    ImageContents contents() {
        return flaws.about(ListedTrack.diskOfLists(tracks));
    }
}
