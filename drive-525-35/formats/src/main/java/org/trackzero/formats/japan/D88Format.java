package org.trackzero.formats.japan;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.formats.common.ByteSink;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.ListedTrack;
import org.trackzero.formats.common.Losses;
import org.trackzero.formats.common.WritableFormat;

/** D88 and D77: a title, a table of tracks, and for each sector a header with its data.  */
public final class D88Format extends WritableFormat {
    private static final int TITLE_LENGTH = 16;
    private static final int PROTECTED = 0x1A;
    private static final int TYPE = 0x1B;
    private static final int LENGTH = 0x1C;
    private static final int TABLE = 0x20;
    private static final int ENTRIES = 164;

    // Types of disk: 40 and 80 cylinders, high density, and the first two on one side.
    private static final int TYPE_2D = 0x00;
    private static final int TYPE_2DD = 0x10;
    private static final int TYPE_2HD = 0x20;
    private static final int TYPE_1D = 0x30;
    private static final int TYPE_1DD = 0x40;

    // In a sector's header, after its ID.
    private static final int COUNT = 4;
    private static final int DENSITY = 6;
    private static final int MARK = 7;
    private static final int STATUS = 8;
    private static final int DATA_LENGTH = 14;
    private static final int MIN_ENTRIES = 70;
    private static final int SECTOR_HEADER = 16;

    private static final int FM = 0x40;
    private static final int FLAG = 0x10;

    // Statuses, which are those of the PC-98's BIOS.
    private static final int BAD_ID_CRC = 0xA0;
    private static final int BAD_DATA_CRC = 0xB0;
    private static final int NO_ID = 0xE0;
    private static final int NO_DATA = 0xF0;

    private record Stored(int start, int end, List<ListedTrack.Entry> sectors) {}

    public D88Format() {
        super("d88", "FM-7, PC-88 and others: lists of sectors", "d88", "d77", "88d", "d68", "d98");
    }

    /** The table ends where the first track begins. */
    private static int entries(ImageBytes image) {
        long first = IntStream.range(0, ENTRIES)
                .mapToLong(entry -> Cursor.longWord(image, TABLE + entry * 4))
                .filter(offset -> offset != 0)
                .findFirst()
                .orElse(TABLE + ENTRIES * 4);
        return (int) Math.max(0, Math.min(ENTRIES, (first - TABLE) / 4));
    }

    private static boolean hasHeader(ImageBytes image) {
        return image.at(TYPE) % 0x10 == 0
                && image.at(TYPE) <= TYPE_1DD
                && entries(image) >= MIN_ENTRIES
                && Cursor.longWord(image, LENGTH) >= TABLE + entries(image) * 4L;
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        int first = Cursor.word(image, TABLE);
        long length = Cursor.longWord(image, LENGTH);
        boolean hasStandardTable = (first == 0x2B0 || first == 0x2A0) && Cursor.word(image, TABLE + 2) == 0;
        return Evidence.NONE.and(
                hasHeader(image) && hasStandardTable && length <= image.size(), Clue.SIGNATURE, "it has a D88 header");
    }

    @Override
    public ImageContents read(ImageBytes image) {
        requireHeader(image, hasHeader(image), TABLE + MIN_ENTRIES * 4);
        Flaws flaws = new Flaws();
        flaws.setComment(image, 0, TITLE_LENGTH);
        flaws.setTrailerLength((int) Math.max(0, image.size() - Cursor.longWord(image, LENGTH)));
        Map<Integer, List<ListedTrack.Entry>> lists = new HashMap<>();
        records(image, flaws).forEach((trackIndex, stored) -> lists.put(trackIndex, stored.sectors));
        Disk disk = ListedTrack.layOutDisk(
                lists, image.at(TYPE) == TYPE_2HD || ListedTrack.needsHighRate(lists.values()), flaws);
        disk.setWriteProtected(image.at(PROTECTED) != 0);
        return flaws.about(disk);
    }

    /** Whether the table leaves no room for a second side. Some one-sided files do leave it. */
    private static boolean listsOneSide(ImageBytes image) {
        return image.at(TYPE) >= TYPE_1D && Cursor.longWord(image, TABLE + 4) != 0;
    }

    private Map<Integer, Stored> records(ImageBytes image, Flaws flaws) {
        Cursor file = new Cursor(image, title(), TABLE + entries(image) * 4L);
        Map<Integer, Stored> records = new HashMap<>();
        int listed = 0;
        int cut = 0;
        for (int entry = 0; entry < entries(image); entry++) {
            long start = Cursor.longWord(image, TABLE + entry * 4);
            int trackIndex = listsOneSide(image) ? entry * 2 : entry;
            if (start == 0 || start == Cursor.longWord(image, LENGTH)) {
                continue;
            }
            listed++;
            if (start + SECTOR_HEADER > image.size()) {
                cut++;
            } else if (start < file.position() || readCount(image, (int) start) > ListedTrack.MAX_SECTORS) {
                flaws.track(trackIndex, "has no valid record at byte offset " + start + ", so it reads as unformatted");
            } else {
                List<ListedTrack.Entry> sectors = new ArrayList<>();
                int end = readTrack(image, (int) start, sectors);
                cut += end > image.size() ? 1 : 0;
                records.put(trackIndex, new Stored((int) start, end, sectors));
            }
        }
        if (cut > 0) {
            flaws.reportTruncation(title(), cut, listed);
        }
        return records;
    }

    /** Some programs store the count with its high byte first. */
    private static int readCount(ImageBytes image, int header) {
        return image.at(header + COUNT) == 0 ? image.at(header + COUNT + 1) : Cursor.word(image, header + COUNT);
    }

    /** Adds a track's sectors, and returns the offset after the last. That is past the file's end if it is truncated. */
    private static int readTrack(ImageBytes image, int start, List<ListedTrack.Entry> sectors) {
        int count = readCount(image, start);
        int at = count == 0 ? start + SECTOR_HEADER : start;
        for (int index = 0; index < count && at <= image.size(); index++) {
            int header = at;
            int length = findDataLength(image, header, index + 1 == count);
            at += SECTOR_HEADER + length;
            if (at <= image.size() && image.at(header + STATUS) != NO_ID) {
                sectors.add(entry(image, header, length));
            }
        }
        return at;
    }

    /** The length field is unreliable. The ID's size is used where only that leads to the next sector or track. */
    private static int findDataLength(ImageBytes image, int header, boolean isLast) {
        int stated = Cursor.word(image, header + DATA_LENGTH);
        int nominal = 128 << Math.min(image.at(header + 3), 7);
        IntPredicate leadsOn = length -> isLast
                ? isTrackBoundary(image, header + SECTOR_HEADER + length)
                : readCount(image, header + SECTOR_HEADER + length) == readCount(image, header)
                        && (image.at(header + SECTOR_HEADER + length + DENSITY) & ~FM) <= 1;
        boolean isStatedUsable = stated > 0 || image.at(header + STATUS) != 0;
        return stated != nominal && !(isStatedUsable && leadsOn.test(stated)) && leadsOn.test(nominal)
                ? nominal
                : stated;
    }

    private static boolean isTrackBoundary(ImageBytes image, int offset) {
        return offset == image.size()
                || IntStream.rangeClosed(0, entries(image))
                        .anyMatch(entry -> Cursor.longWord(image, LENGTH + entry * 4) == offset);
    }

    private static ListedTrack.Entry entry(ImageBytes image, int at, int length) {
        SectorId id = new SectorId(image.at(at), image.at(at + 1), image.at(at + 2), image.at(at + 3));
        int status = image.at(at + STATUS);
        int size = Math.min(length, 128 << Math.min(id.sizeCode(), 7));
        int mark = image.at(at + MARK) != 0 || status == FLAG ? Marks.DELETED : Marks.DATA;
        return new ListedTrack.Entry(
                id,
                (image.at(at + DENSITY) & FM) == 0 ? Encoding.MFM : Encoding.FM,
                status == NO_DATA || size == 0 ? 0 : mark,
                status == BAD_DATA_CRC,
                size,
                () -> Cursor.slice(image, at + (long) SECTOR_HEADER, size),
                status == BAD_ID_CRC ? ListedTrack.Details.BAD_ID : ListedTrack.Details.NONE);
    }

    @Override
    protected byte[] write(Disk disk, @Nullable ImageBytes original, Losses losses) {
        if (original != null && isUnwritten(disk)) {
            return original.toArray();
        }
        ImageBytes old = original == null ? ImageBytes.wrap("", new byte[0]) : original;
        Map<Integer, Stored> kept = original == null ? Map.of() : records(original, new Flaws());
        boolean oneSide = listsOneSide(old) && disk.sides() == 1 && typeOf(disk) != TYPE_2HD;
        int entries = disk.cylinders() * 2 <= entries(old) ? entries(old) : ENTRIES;
        losses.cylindersFrom(entries / 2, disk);
        ByteBuffer header = ByteBuffer.allocate(TABLE + entries * 4)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(Cursor.slice(old, 0, TABLE));
        ByteSink tracks = new ByteSink();
        for (int entry = 0; entry < entries; entry++) {
            int trackIndex = oneSide ? entry * 2 : entry;
            Stored stored = kept.get(trackIndex);
            byte[] track = stored == null || stored.end > old.size() || disk.written(trackIndex / 2, trackIndex % 2)
                    ? record(disk, trackIndex / 2, trackIndex % 2, losses)
                    : Cursor.slice(old, stored.start, stored.end - stored.start);
            header.putInt(track.length == 0 ? 0 : header.capacity() + tracks.size());
            tracks.writeBytes(track);
        }
        header.putInt(LENGTH, header.capacity() + tracks.size());
        setType(header, old, disk);
        long end = Math.min(Cursor.longWord(old, LENGTH), old.size());
        byte[] others = Cursor.slice(old, end, (int) (old.size() - end));
        return ByteBuffer.allocate(header.capacity() + tracks.size() + others.length)
                .put(header.array())
                .put(tracks.toByteArray())
                .put(others)
                .array();
    }

    /** Other programs size the disk by its type, so the type follows a reformat. A one-sided type stays if it can. */
    private static void setType(ByteBuffer header, ImageBytes old, Disk disk) {
        int type = typeOf(disk);
        boolean staysOneSided = old.at(TYPE) >= TYPE_1D && disk.sides() == 1;
        boolean isLarger = old.at(TYPE) == TYPE_2DD || old.at(TYPE) == TYPE_1DD;
        if (type != TYPE_2HD) {
            type = isLarger || type == TYPE_2DD ? TYPE_2DD : TYPE_2D;
        }
        header.put(TYPE, (byte) (staysOneSided && type != TYPE_2HD ? type + TYPE_1D : type));
        if (old.size() == 0) {
            header.put(PROTECTED, (byte) (disk.writeProtected() ? FLAG : 0));
        }
    }

    private static int typeOf(Disk disk) {
        if (IntStream.range(0, 3)
                .anyMatch(cylinder ->
                        TrackDecoder.sectors(disk.peek(cylinder, 0)).stream().anyMatch(ListedTrack::isFast))) {
            return TYPE_2HD;
        }
        return disk.cylinders() > Disk.MOST_CYLINDERS_AT_48_TPI ? TYPE_2DD : TYPE_2D;
    }

    private static byte[] record(Disk disk, int cylinder, int side, Losses losses) {
        List<Sector> sectors = ListedTrack.listableWithTwoMarks(disk, cylinder, side, losses);
        ByteSink out = new ByteSink();
        for (Sector sector : sectors) {
            boolean deleted = sector.mark() != 0 && sector.mark() != Marks.DATA;
            int error = sector.mark() == 0 ? NO_DATA : BAD_DATA_CRC;
            out.writeBytes(ByteBuffer.allocate(SECTOR_HEADER)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(sector.id().toBytes())
                    .putChar((char) sectors.size())
                    .put((byte) (sector.encoding() == Encoding.FM ? FM : 0))
                    .put((byte) (deleted ? FLAG : 0))
                    .put((byte) (sector.good() ? 0 : error))
                    .putChar(DATA_LENGTH, (char) sector.data().length)
                    .array());
            out.writeBytes(sector.data());
        }
        return out.toByteArray();
    }

    @Override
    public Set<Detail> drops() {
        return Set.of(Detail.GAPS);
    }

    @Override
    public byte[] withComment(byte[] image, String comment) {
        return ByteBuffer.wrap(image)
                .put(Arrays.copyOf(comment.getBytes(StandardCharsets.ISO_8859_1), TITLE_LENGTH))
                .array();
    }
}
