package org.trackzero.formats.sinclair;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.SectorId;
import org.trackzero.formats.common.ByteSink;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.ListedTrack;
import org.trackzero.formats.common.Losses;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.common.WritableFormat;

/** The Spectrum's Full Disk Image: lists of MFM sectors, a comment, and then all the data. */
public final class FdiFormat extends WritableFormat {
    private static final int PROTECTED = 3;
    private static final int CYLINDERS = 4;
    private static final int SIDES = 6;
    private static final int COMMENT = 8;
    private static final int DATA = 10;
    private static final int EXTRA_LENGTH = 12;
    private static final int HEADER_SIZE = 14;

    /** The size of each track's and each sector's entry in the lists. */
    private static final int RECORD_SIZE = 7;

    // A sector's flags. Each lower bit says that the CRC is good for one size code.
    private static final int NO_DATA = 0x40;
    private static final int DELETED = 0x80;

    private record Stored(SectorId id, int flags, int size, Supplier<byte[]> data) {
        ListedTrack.Entry entry() {
            int mark = (flags & DELETED) == 0 ? Marks.DATA : Marks.DELETED;
            boolean good = (flags & 1 << (id.sizeCode() & 3)) != 0;
            return new ListedTrack.Entry(id, Encoding.MFM, (flags & NO_DATA) == 0 ? mark : 0, !good, size, data);
        }
    }

    public FdiFormat() {
        super("fdi", "ZX Spectrum, lists of sectors", "fdi");
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        int sides = Cursor.word(image, SIDES);
        return Evidence.NONE.and(
                image.has(0, "FDI") && (sides == 1 || sides == 2), Clue.SIGNATURE, "it has an FDI header");
    }

    @Override
    public ImageContents read(ImageBytes image) {
        if (image.size() > 0
                && Cursor.longWord(image, 0) == 0
                && Cursor.longWord(image, 8) + Cursor.longWord(image, 12) == image.size()) {
            throw createMismatch("it is a PC-98 image, which has the same extension");
        }
        requireSignature(image, "FDI");
        Flaws flaws = new Flaws();
        byte[] comment = comment(image);
        flaws.setComment(ImageBytes.wrap("", comment), 0, comment.length);
        Map<Integer, List<ListedTrack.Entry>> tracks = new HashMap<>();
        lists(image, flaws)
                .forEach((trackIndex, sectors) -> tracks.put(
                        trackIndex, sectors.stream().map(Stored::entry).toList()));
        Disk disk = ListedTrack.layOutDisk(tracks, ListedTrack.needsHighRate(tracks.values()), flaws);
        disk.setWriteProtected(image.at(PROTECTED) != 0);
        return flaws.about(disk);
    }

    private Map<Integer, List<Stored>> lists(ImageBytes image, Flaws flaws) {
        int cylinders = Cursor.word(image, CYLINDERS);
        int sides = Cursor.word(image, SIDES);
        Cursor in = new Cursor(image, title(), HEADER_SIZE + (long) Cursor.word(image, EXTRA_LENGTH));
        in.limit(cylinders, Disk.MAX_CYLINDERS, "cylinders");
        in.limit(sides, 2, "sides");
        Map<Integer, List<Stored>> lists = new HashMap<>();
        int cut = 0;
        for (int track = 0; track < cylinders * sides; track++) {
            long start = Cursor.word(image, DATA) + in.u32();
            in.skip(2);
            int count = in.u8();
            in.limit(count, ListedTrack.MAX_SECTORS, "sectors on a track");
            List<Stored> sectors = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                SectorId id = new SectorId(in.u8(), in.u8(), in.u8(), in.u8());
                int flags = in.u8();
                long at = start + in.u16();
                int size = (flags & NO_DATA) == 0 ? id.size() : 0;
                if (size == 0 || at + size <= image.size()) {
                    sectors.add(new Stored(id, flags, size, () -> Cursor.slice(image, at, size)));
                }
            }
            cut += sectors.size() < count ? 1 : 0;
            lists.put(track / sides * 2 + track % sides, sectors);
        }
        if (cut > 0) {
            flaws.reportTruncation(title(), cut, cylinders * sides);
        }
        return lists;
    }

    @Override
    protected byte[] write(Disk disk, @Nullable ImageBytes original, Losses losses) {
        if (original != null && isUnwritten(disk)) {
            return original.toArray();
        }
        ImageBytes old = original == null ? ImageBytes.wrap("", new byte[0]) : original;
        Map<Integer, List<Stored>> kept = original == null ? Map.of() : lists(original, new Flaws());
        int cylinders = Pitches.cylindersToStore(disk);
        int sides = Math.max(1, disk.sides());
        ByteSink lists = new ByteSink();
        ByteSink data = new ByteSink();
        for (int track = 0; track < cylinders * sides; track++) {
            int cylinder = track / sides;
            int side = track % sides;
            List<Stored> sectors = kept.get(cylinder * 2 + side);
            append(
                    sectors == null || disk.written(cylinder, side) ? listOf(disk, cylinder, side, losses) : sectors,
                    lists,
                    data);
        }
        byte[] extra = Cursor.slice(old, HEADER_SIZE, Cursor.word(old, EXTRA_LENGTH));
        byte[] comment = comment(old);
        int commentStart = HEADER_SIZE + extra.length + lists.size();
        if (commentStart + comment.length > Character.MAX_VALUE) {
            throw new BadInputException("the FDI header and sector lists need " + (commentStart + comment.length)
                    + " bytes; the limit is 65535");
        }
        return ByteBuffer.allocate(commentStart + comment.length + data.size())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("FDI".getBytes(StandardCharsets.US_ASCII))
                .put((byte) (original == null && disk.writeProtected() ? 1 : old.at(PROTECTED)))
                .putChar((char) cylinders)
                .putChar((char) sides)
                .putChar((char) (original != null && comment.length == 0 ? Cursor.word(old, COMMENT) : commentStart))
                .putChar((char) (commentStart + comment.length))
                .putChar((char) extra.length)
                .put(extra)
                .put(lists.toByteArray())
                .put(comment)
                .put(data.toByteArray())
                .array();
    }

    /** All that lies between the lists and the data, or the empty comment of a new image. */
    private static byte[] comment(ImageBytes old) {
        int start = Cursor.word(old, COMMENT);
        return old.size() == 0
                ? new byte[1]
                : Cursor.slice(old, start, start == 0 ? 0 : Math.max(0, Cursor.word(old, DATA) - start));
    }

    private static void append(List<Stored> sectors, ByteSink lists, ByteSink data) {
        int start = data.size();
        ByteBuffer list =
                ByteBuffer.allocate(RECORD_SIZE * (1 + sectors.size())).order(ByteOrder.LITTLE_ENDIAN);
        list.putInt(start).putChar((char) 0).put((byte) sectors.size());
        for (Stored sector : sectors) {
            list.put(sector.id.toBytes()).put((byte) sector.flags).putChar((char) (data.size() - start));
            data.writeBytes(sector.data.get());
        }
        lists.writeBytes(list.array());
    }

    private static List<Stored> listOf(Disk disk, int cylinder, int side, Losses losses) {
        List<Stored> sectors = new ArrayList<>();
        for (Sector sector : ListedTrack.listableWithTwoMarks(disk, cylinder, side, losses)) {
            if (sector.encoding() == Encoding.FM) {
                losses.sector(cylinder, side, sector.id().sector(), "it is FM");
                continue;
            }
            int flags = (sector.good() ? 1 << sector.id().sizeCode() : 0) | (sector.mark() == Marks.DATA ? 0 : DELETED);
            sectors.add(
                    new Stored(sector.id(), sector.mark() == 0 ? NO_DATA : flags, sector.data().length, sector::data));
        }
        return sectors;
    }

    @Override
    public Set<Detail> drops() {
        return Set.of(Detail.GAPS);
    }

    @Override
    public byte[] withComment(byte[] image, String comment) {
        int start = Cursor.word(ImageBytes.wrap("", image), COMMENT);
        if (start + comment.length() >= Character.MAX_VALUE) {
            return image;
        }
        return ByteBuffer.allocate(image.length + comment.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(image, 0, start)
                .put(comment.getBytes(StandardCharsets.ISO_8859_1))
                .put(image, start, image.length - start)
                .putChar(DATA, (char) (start + comment.length() + 1))
                .array();
    }
}
