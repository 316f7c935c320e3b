package org.trackzero.codec;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;

/**
 * Records a track from the index on, regular or as odd as a copy protection. Counts are in bytes. Use it on one thread,
 * and build once.
 *
 * <pre>{@code
 * Gaps gaps = Gaps.of(Encoding.MFM, 60, 40);
 * Track track = new TrackBuilder(Encoding.MFM)
 *         .leadIn(gaps)
 *         .sector(new SectorId(0, 0, 1, 2), Marks.DATA, data, gaps)
 *         .fill(0, 12).id(new SectorId(0, 0, 2, 2)).gap(22)
 *         .fill(0, 12).mark(Marks.DELETED).bytes(data).badCrc()
 *         .build();
 * }</pre>
 */
public final class TrackBuilder {
    private static final int CELLS_IN_BYTE = 16;

    /** A section of the track, which becomes a span once its angle is known. */
    private record Stretch(double length, BiFunction<Integer, Integer, Span> between) {}

    private final List<Stretch> stretches = new ArrayList<>();
    private final Cells.Builder open = new Cells.Builder();
    private double closedLength;
    private Encoding encoding;
    private double pitch;
    private int lastCells;
    private int crc = Crc.PRESET;

    /** Starts at the index, at the standard pitch of an encoding. */
    public TrackBuilder(Encoding encoding) {
        this.encoding = encoding;
        pitch = standardPitch(encoding);
    }

    /** The angle of one cell at 300 rpm: 4 microseconds in FM, 2 in MFM. */
    public static int standardPitch(Encoding encoding) {
        return encoding == Encoding.FM ? 4_000 : 2_000;
    }

    /** The bytes that one revolution holds at the standard pitch. */
    public static int bytesPerTurn(Encoding encoding) {
        return Track.TURN / standardPitch(encoding) / CELLS_IN_BYTE;
    }

    /** The angle that has been recorded so far. */
    public double angle() {
        return closedLength + open.count() * pitch;
    }

    /** Carries on in another encoding, at its standard pitch. */
    public TrackBuilder encoding(Encoding next) {
        encoding = next;
        return pitch(standardPitch(next));
    }

    /** Carries on with cells that each take this angle. */
    public TrackBuilder pitch(double angle) {
        if (!(angle >= 1)) {
            throw new IllegalArgumentException("a cell cannot take an angle of " + angle);
        }
        closeCells();
        pitch = angle;
        return this;
    }

    /** All that comes before the first sector. */
    public TrackBuilder leadIn(Gaps gaps) {
        if (gaps.gap0() > 0) {
            gap(gaps.gap0()).fill(0, gaps.dataZeros()).indexMark();
        }
        return gap(gaps.gap1());
    }

    /** A whole sector with good CRCs, from the zeros before its ID to the end of gap 3. The data has any length. */
    public TrackBuilder sector(SectorId id, int dataMark, byte[] data, Gaps gaps) {
        fill(0, gaps.idZeros()).id(id).gap(gaps.gap2());
        return fill(0, gaps.dataZeros()).mark(dataMark).bytes(data).crc().gap(gaps.gap3());
    }

    /** An ID field with its mark and a good CRC. */
    public TrackBuilder id(SectorId id) {
        return mark(Marks.ID).bytes(id.toBytes()).crc();
    }

    /** An ID or data mark of any value, after three syncs in MFM. It starts a new CRC. */
    public TrackBuilder mark(int value) {
        if (encoding == Encoding.FM) {
            crc = Crc.update(Crc.PRESET, value);
            return cells(CellCode.fm(value, CellCode.MARK_CLOCK), CELLS_IN_BYTE);
        }
        crc = Crc.AFTER_SYNCS;
        return syncs(CellCode.SYNC_A1).fill(value, 1);
    }

    /** The index mark, after three syncs in MFM. */
    public TrackBuilder indexMark() {
        return encoding == Encoding.FM
                ? cells(CellCode.fm(Marks.INDEX, CellCode.INDEX_CLOCK), CELLS_IN_BYTE)
                : syncs(CellCode.SYNC_C2).fill(Marks.INDEX, 1);
    }

    private TrackBuilder syncs(int sync) {
        return cells(sync * 0x1_0001_0001L, 3 * CELLS_IN_BYTE);
    }

    /** The CRC of the last mark and the bytes since. */
    public TrackBuilder crc() {
        return word(crc);
    }

    /** Two bytes that are not the CRC. */
    public TrackBuilder badCrc() {
        return word(~crc);
    }

    private TrackBuilder word(int value) {
        return fill(value >> 8, 1).fill(value, 1);
    }

    /** Gap bytes. */
    public TrackBuilder gap(int count) {
        return fill(Gaps.filler(encoding), count);
    }

    /** One byte, repeated, with ordinary clocks. */
    public TrackBuilder fill(int value, int count) {
        for (int i = 0; i < count; i++) {
            crc = Crc.update(crc, value);
            cells(encode(value), CELLS_IN_BYTE);
        }
        return this;
    }

    private int encode(int value) {
        return encoding == Encoding.FM ? CellCode.fm(value, CellCode.PLAIN_CLOCK) : CellCode.mfm(value, lastCells & 1);
    }

    /** Bytes with ordinary clocks. */
    public TrackBuilder bytes(byte[] values) {
        for (byte value : values) {
            fill(value, 1);
        }
        return this;
    }

    /** The low {@code length} bits of {@code cells}, 1 to 64 of them, highest first. The CRC leaves them out. */
    public TrackBuilder cells(long cells, int length) {
        open.append(cells, length);
        lastCells = (int) cells;
        return this;
    }

    /** Surface that reads differently on every revolution. */
    public TrackBuilder weak(int count) {
        return add(count * pitch * CELLS_IN_BYTE, Span.Weak::new);
    }

    /** Surface with no flux reversals. */
    public TrackBuilder silent(int count) {
        return add(count * pitch * CELLS_IN_BYTE, Span.Silent::new);
    }

    private TrackBuilder add(double length, BiFunction<Integer, Integer, Span> between) {
        closeCells();
        stretches.add(new Stretch(length, between));
        closedLength += length;
        return this;
    }

    private void closeCells() {
        if (open.count() > 0) {
            Cells cells = open.build();
            open.clear();
            add(cells.count() * pitch, (start, end) -> CellSpan.of(start, end, cells));
        }
    }

    /** The track, with gap bytes up to the index. What runs past the index overwrites the beginning. */
    public Track build() {
        return buildFrom(0);
    }

    /** As {@link #build()}, but recorded from an angle below {@link Track#TURN}, so a field can cross the index. */
    public Track buildFrom(int startAngle) {
        gap((int) ((Track.TURN - angle()) / pitch / CELLS_IN_BYTE));
        int oddCells = (int) ((Track.TURN - angle()) / pitch);
        if (oddCells > 0) {
            cells(encode(Gaps.filler(encoding)) >>> (CELLS_IN_BYTE - oddCells), oddCells);
        }
        return createTrackAt(startAngle, Math.max(1, Track.TURN / angle()));
    }

    /** The track, scaled so that what was recorded takes exactly one revolution. */
    public Track buildToFit() {
        return createTrackAt(0, Track.TURN / angle());
    }

    private Track createTrackAt(int startAngle, double scale) {
        closeCells();
        Track track = Track.BLANK;
        double reached = 0;
        for (Stretch stretch : stretches) {
            long start = startAngle + Math.round(reached * scale);
            reached += stretch.length();
            int length = (int) (startAngle + Math.round(reached * scale) - start);
            int wrapped = (int) (start % Track.TURN);
            if (length > 0) {
                track = track.with(stretch.between().apply(wrapped, wrapped + length));
            }
        }
        return track;
    }
}
