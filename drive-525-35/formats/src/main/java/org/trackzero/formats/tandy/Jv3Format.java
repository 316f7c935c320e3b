package org.trackzero.formats.tandy;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Pitch;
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
import org.trackzero.formats.common.DecodedDisk;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.ListedTrack;
import org.trackzero.formats.common.Losses;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.common.WritableFormat;
import org.trackzero.formats.plain.PlainImages;

/** TRS-80 sector lists: one or two tables of headers, each followed by its sectors' data. */
public final class Jv3Format extends WritableFormat {
    private static final int HEADERS = 2_901;
    private static final int TABLE_SIZE = HEADERS * 3 + 1;
    private static final int MAX_TABLES = 2;
    private static final int FREE = 0xFF;
    private static final int WRITABLE = 0xFF;

    // A header's flags.
    private static final int MFM = 0x80;
    private static final int MARK_SHIFT = 5;
    private static final int SIDE = 0x10;
    private static final int BAD_CRC = 0x08;
    private static final int NON_IBM = 0x04;
    private static final int FREE_FLAGS = 0xFC;

    /** A table with more free headers that are malformed is something else. */
    private static final int MAX_MALFORMED = 3;

    /**
     * The last two free headers of a disk whose few cylinders lie at 96 tpi. The format has no field for that, and
     * other programs pay no heed to the size of a free header after the last sector.
     */
    private static final String NARROW_TRACKS = "\377\377\377\377\377\375";

    private static final int NARROW_TRACKS_AT = TABLE_SIZE - 1 - NARROW_TRACKS.length();

    /** A header and its data. A free one still owns data, though the file may end before it. */
    private record Block(int cylinder, int sector, int flags, ByteBuffer data) {
        static Block free(int size) {
            int code = Integer.numberOfTrailingZeros(size / 128);
            return new Block(FREE, FREE, FREE_FLAGS | (code ^ 2), ByteBuffer.allocate(size));
        }

        byte[] bytes() {
            byte[] bytes = new byte[data.limit()];
            data.get(0, bytes);
            return bytes;
        }

        boolean used() {
            return cylinder != FREE;
        }

        int trackIndex() {
            return Jv3Format.trackIndex(cylinder, flags);
        }

        ListedTrack.Entry entry() {
            boolean mfm = (flags & MFM) != 0;
            int markCode = (flags >> MARK_SHIFT) & 3;
            int mark = mfm && markCode != 0 ? Marks.DELETED : Marks.DATA - markCode;
            SectorId id = new SectorId(cylinder, trackIndex() % 2, sector, (flags & 3) ^ 1);
            return new ListedTrack.Entry(
                    id, mfm ? Encoding.MFM : Encoding.FM, mark, (flags & BAD_CRC) != 0, id.size(), this::bytes);
        }
    }

    /** The blocks up to the last in use, whose data ends at {@code end}, and the tracks of those that the file lacks. */
    private record Index(List<Block> blocks, int end, Set<Integer> truncatedTracks) {}

    public Jv3Format() {
        super("jv3", "TRS-80, with marks and errors", "jv3", "dsk");
    }

    private static int size(int cylinder, int flags) {
        return 128 << ((flags & 3) ^ (cylinder == FREE ? 2 : 1));
    }

    /** Whether the file starts with a table that could describe a disk. */
    private static boolean hasHeaders(ImageBytes image) {
        int tab = image.at(TABLE_SIZE - 1);
        if (image.size() < TABLE_SIZE || (tab != 0 && tab != WRITABLE)) {
            return false;
        }
        int[] counts = new int[FREE * 2];
        for (int at = 0; at < TABLE_SIZE - 1; at += 3) {
            int cylinder = image.at(at);
            if (cylinder != FREE
                    && ++counts[cylinder * 2 + (image.at(at + 2) & SIDE) / SIDE] > ListedTrack.MAX_SECTORS) {
                return false;
            }
        }
        return malformed(image) <= MAX_MALFORMED;
    }

    /** How many headers are free by their first byte, but not by the others. */
    private static long malformed(ImageBytes image) {
        return IntStream.range(0, HEADERS)
                .map(header -> header * 3)
                .filter(at -> image.at(at) == FREE && (image.at(at + 1) != FREE || image.at(at + 2) < FREE_FLAGS))
                .count();
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        if (!hasHeaders(image)) {
            return Evidence.NONE;
        }
        Index index = index(image);
        boolean exact = index.truncatedTracks.isEmpty() && index.end == image.size();
        boolean near = !index.blocks.isEmpty() && index.truncatedTracks.size() <= 2 && !hasLongTail(image, index);
        return Evidence.NONE
                .and(exact && !index.blocks.isEmpty(), Clue.SIGNATURE, "its table of sectors gives its size")
                .and((exact || near) && hasOwnExtension(image), Clue.STRUCTURE, "it has a table of sectors");
    }

    private static boolean hasLongTail(ImageBytes image, Index index) {
        return image.size() - index.end > PlainImages.MAX_TRAILING_BYTES;
    }

    @Override
    protected boolean matchesExtension(ImageBytes image) {
        return hasOwnExtension(image) && (!image.extension().equals("dsk") || hasHeaders(image));
    }

    private static Index index(ImageBytes image) {
        List<Block> blocks = new ArrayList<>();
        Set<Integer> truncatedTracks = new HashSet<>();
        int inUse = 0;
        int end = TABLE_SIZE;
        long at = 0;
        for (int table = 0; table < MAX_TABLES && at + TABLE_SIZE <= image.size(); table++) {
            Cursor headers = new Cursor(image, "JV3", at);
            at += TABLE_SIZE;
            for (int i = 0; i < HEADERS; i++) {
                int cylinder = headers.u8();
                int sector = headers.u8();
                int flags = headers.u8();
                int size = size(cylinder, flags);
                at += size;
                if (at > image.size()) {
                    if (cylinder != FREE) {
                        truncatedTracks.add(trackIndex(cylinder, flags));
                    }
                    continue;
                }
                blocks.add(new Block(
                        cylinder,
                        sector,
                        flags,
                        image.buffer().position((int) at - size).limit((int) at).slice()));
                if (cylinder != FREE) {
                    inUse = blocks.size();
                    end = (int) at;
                }
            }
        }
        return new Index(blocks.subList(0, inUse), end, truncatedTracks);
    }

    private static int trackIndex(int cylinder, int flags) {
        return cylinder * 2 + ((flags & SIDE) == 0 ? 0 : 1);
    }

    @Override
    public ImageContents read(ImageBytes image) {
        requireHeader(image, hasHeaders(image), TABLE_SIZE);
        Index index = index(image);
        Flaws flaws = new Flaws();
        Map<Integer, List<ListedTrack.Entry>> lists = new HashMap<>();
        for (Block block : index.blocks) {
            if (block.used() && (block.flags & NON_IBM) != 0) {
                flaws.track(block.trackIndex(), "has sectors of a non-IBM length, which only xtrs supports");
            }
            if (block.used()) {
                lists.computeIfAbsent(block.trackIndex(), trackIndex -> new ArrayList<>())
                        .add(block.entry());
            }
        }
        if (!index.truncatedTracks.isEmpty()) {
            long whole = lists.keySet().stream()
                    .filter(trackIndex -> !index.truncatedTracks.contains(trackIndex))
                    .count();
            flaws.reportTruncation(title(), index.truncatedTracks.size(), (int) whole + index.truncatedTracks.size());
        } else if (hasLongTail(image, index)) {
            flaws.file("its last " + (image.size() - index.end)
                    + " bytes belong to no sector; it may have another format");
        }
        flaws.setTrailerLength(index.truncatedTracks.isEmpty() ? image.size() - index.end : 0);
        if (malformed(image) > 0) {
            flaws.file(malformed(image) + " of its sector headers are malformed, and were treated as free");
        }
        Disk disk = ListedTrack.layOutDisk(lists, ListedTrack.needsHighRate(lists.values()), flaws);
        disk.setWriteProtected(image.at(TABLE_SIZE - 1) != WRITABLE);
        if (image.has(NARROW_TRACKS_AT, NARROW_TRACKS) && disk.pitch() == Pitch.TPI_48) {
            // It may have been written in a 3.5 inch drive, whose pitch says nothing of where it will be read.
            disk.setPitch(Pitch.UNSET);
        }
        return flaws.about(disk);
    }

    @Override
    protected byte[] write(Disk disk, @Nullable ImageBytes original, Losses losses) {
        DecodedDisk decoded = new DecodedDisk(disk);
        Index old = original == null || decoded.doubleStepped() ? null : index(original);
        List<Block> blocks = new ArrayList<>(old == null ? List.of() : old.blocks);
        losses.cylindersFrom(FREE, disk);
        for (int trackIndex = 0; trackIndex < Math.min(decoded.cylinders(), FREE) * 2; trackIndex++) {
            if (old == null || decoded.written(trackIndex / 2, trackIndex % 2)) {
                List<Sector> sectors =
                        ListedTrack.listable(disk, decoded.physicalCylinder(trackIndex / 2), trackIndex % 2, losses);
                replace(blocks, trackIndex, blocks(sectors, trackIndex / 2, trackIndex % 2, original == null, losses));
            }
        }
        reserveCapacity(blocks);

        int tab = disk.writeProtected() ? 0 : WRITABLE;
        ByteSink out = tables(blocks, original == null ? tab : original.at(TABLE_SIZE - 1));
        byte[] file = out.toByteArray();
        if (original != null && old != null && file.length == old.end) {
            file = over(
                    original,
                    file,
                    blocks.size() == old.blocks.size() ? Math.min(blocks.size(), HEADERS) * 3 : TABLE_SIZE);
        }
        if (disk.pitch() != Pitch.TPI_48 && !decoded.doubleStepped()) {
            noteNarrowTracks(file, blocks);
        }
        return file;
    }

    /** Gives up the free blocks if the tables are full. */
    private static void reserveCapacity(List<Block> blocks) {
        if (blocks.size() > MAX_TABLES * HEADERS) {
            blocks.removeIf(block -> !block.used());
        }
        if (blocks.size() > MAX_TABLES * HEADERS) {
            throw new BadInputException(
                    "JV3 holds " + MAX_TABLES * HEADERS + " sectors, and the disk has " + blocks.size());
        }
    }

    /** Only a disk with so few cylinders that it would open as 48 tpi needs the note. */
    private static void noteNarrowTracks(byte[] file, List<Block> blocks) {
        boolean few =
                blocks.stream().allMatch(block -> !block.used() || block.cylinder < Pitches.MAX_CYLINDERS_AT_48_TPI);
        if (few && !blocks.isEmpty() && blocks.size() < HEADERS - 2) {
            ByteBuffer.wrap(file).put(NARROW_TRACKS_AT, NARROW_TRACKS.getBytes(StandardCharsets.ISO_8859_1));
        }
    }

    /** Where nothing has moved, the free headers and whatever trails the data stay as they were. */
    private static byte[] over(ImageBytes original, byte[] file, int headerBytes) {
        byte[] kept = original.toArray();
        System.arraycopy(file, 0, kept, 0, headerBytes);
        System.arraycopy(file, TABLE_SIZE, kept, TABLE_SIZE, file.length - TABLE_SIZE);
        return kept;
    }

    /** Gives a track's new blocks the places of its old ones, and puts any more after them. */
    private static void replace(List<Block> blocks, int trackIndex, List<Block> fresh) {
        int next = 0;
        int after = blocks.size();
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            if (block.used() && block.trackIndex() == trackIndex) {
                blocks.set(i, next < fresh.size() ? fresh.get(next++) : Block.free(block.data.limit()));
                after = i + 1;
            }
        }
        blocks.addAll(after, fresh.subList(next, fresh.size()));
    }

    private static List<Block> blocks(List<Sector> sectors, int cylinder, int side, boolean isNew, Losses losses) {
        List<Block> blocks = new ArrayList<>();
        for (Sector sector : sectors) {
            SectorId id = sector.id();
            boolean mfm = sector.encoding() == Encoding.MFM;
            if (sector.state() == Sector.State.NO_DATA) {
                losses.sector(cylinder, side, id.sector(), Losses.damage(sector));
                continue;
            }
            // Acorn's IDs say side 0 on both sides, and no controller that reads them minds. A guest that wrote them
            // may.
            if (id.cylinder() != cylinder || (isNew ? id.side() > side : id.side() != side)) {
                losses.sector(cylinder, side, id.sector(), "its ID has track " + id.cylinder() + " side " + id.side());
            }
            if (mfm && sector.mark() != Marks.DATA && sector.mark() != Marks.DELETED) {
                losses.sector(cylinder, side, id.sector(), Losses.mark(sector.mark()));
            }
            int markCode = mfm ? Math.min(1, Marks.DATA - sector.mark()) : Marks.DATA - sector.mark();
            int flags = (mfm ? MFM : 0) | (markCode << MARK_SHIFT) | (side * SIDE) | (sector.good() ? 0 : BAD_CRC);
            blocks.add(new Block(cylinder, id.sector(), flags | (id.sizeCode() ^ 1), ByteBuffer.wrap(sector.data())));
        }
        boolean fast = sectors.stream().anyMatch(ListedTrack::isFast);
        List<ListedTrack.Entry> entries = blocks.stream().map(Block::entry).toList();
        if (!(fast ? ListedTrack.fast(entries) : ListedTrack.standard(entries)).fits()) {
            losses.track(cylinder, side, "its sectors overlap");
            return List.of();
        }
        return List.copyOf(blocks);
    }

    private static ByteSink tables(List<Block> blocks, int tab) {
        int used = blocks.size();
        while (used > 0 && !blocks.get(used - 1).used()) {
            used--;
        }
        ByteSink out = new ByteSink();
        for (int first = 0; first == 0 || first < used; first += HEADERS) {
            List<Block> some = blocks.subList(first, Math.min(used, first + HEADERS));
            byte[] table = new byte[TABLE_SIZE];
            Arrays.fill(table, (byte) FREE);
            ByteBuffer headers = ByteBuffer.wrap(table).put(TABLE_SIZE - 1, (byte) (first == 0 ? tab : WRITABLE));
            some.forEach(block ->
                    headers.put((byte) block.cylinder).put((byte) block.sector).put((byte) block.flags));
            out.writeBytes(table);
            some.forEach(block -> out.writeBytes(block.bytes()));
        }
        return out;
    }

    @Override
    public Set<Detail> drops() {
        return Set.of(Detail.GAPS, Detail.ID_SIDE);
    }
}
