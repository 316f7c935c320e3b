package org.trackzero.formats.amstrad;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.formats.common.ByteSink;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.ListedTrack;
import org.trackzero.formats.common.Losses;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.common.WritableFormat;

/** The CPC's DSK, whose tracks have one size, and Extended DSK, which lists their sizes. */
public final class EdskFormat extends WritableFormat {
    private static final String OLDER = "MV - CPC";
    private static final String EXTENDED = "EXTENDED";
    private static final String NEW_HEADER = "EXTENDED CPC DSK File\r\nDisk-Info\r\nTrackzero";
    private static final String OFFSET_INFO = "Offset-Info\r\n";

    /** The signature, a null byte and a byte of flags. */
    private static final int OFFSET_INFO_SIZE = 15;

    private static final int CYLINDERS = 0x30;
    private static final int SIDES = 0x31;
    private static final int TRACK_SIZE = 0x32;
    private static final int SIZES = 0x34;
    private static final int HEADER_SIZE = EdskTrack.PAGE;
    private static final int MAX_TRACKS = HEADER_SIZE - SIZES;

    /** The tracks by twice the cylinder plus the side, and where the last one ends. */
    private record Blocks(Map<Integer, EdskTrack> tracks, int end) {}

    public EdskFormat() {
        super("edsk", "Amstrad CPC and others: DSK and Extended DSK", "edsk", "dsk");
    }

    private static boolean isSigned(ImageBytes image) {
        return image.has(0, OLDER)
                || (image.has(0, EXTENDED)
                        && (image.has(8, " CPC")
                                || image.has(23, "Disk-Info")
                                || image.has(HEADER_SIZE, "Track-Info")));
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        return Evidence.NONE.and(isSigned(image), Clue.SIGNATURE, "it has a CPC image's header");
    }

    @Override
    protected boolean matchesExtension(ImageBytes image) {
        return image.extension().equals("edsk") || (hasOwnExtension(image) && isSigned(image));
    }

    @Override
    public ImageContents read(ImageBytes image) {
        requireSignature(image, isSigned(image), EXTENDED + " CPC");
        Flaws flaws = new Flaws();
        Blocks blocks = blocks(image, flaws);
        Map<Integer, ImageBytes> offsets = readOffsets(image, blocks);
        Map<Integer, List<ListedTrack.Entry>> lists = new HashMap<>();
        blocks.tracks.forEach((trackIndex, track) -> lists.put(
                trackIndex,
                track.sectors(
                        offsets.getOrDefault(trackIndex, ImageBytes.wrap("", new byte[0])),
                        flaw -> flaws.track(trackIndex, flaw))));
        boolean needsHighRate = ListedTrack.needsHighRate(lists.values());
        Function<List<ListedTrack.Entry>, ListedTrack> atHighRate = ListedTrack.chooseRate(lists.values(), true);
        Map<Integer, ListedTrack> tracks = new HashMap<>();
        blocks.tracks.forEach((trackIndex, track) -> {
            List<ListedTrack.Entry> list = lists.getOrDefault(trackIndex, List.of());
            tracks.put(
                    trackIndex,
                    (track.isHighRate().orElse(needsHighRate) ? atHighRate.apply(list) : ListedTrack.standard(list))
                            .fitted(trackIndex, flaws));
        });
        return flaws.about(ListedTrack.diskOfLists(tracks));
    }

    /** Returns each track's record in SAMdisk's Offset-Info block: its length, and the offset of each ID mark, in bytes. */
    private static Map<Integer, ImageBytes> readOffsets(ImageBytes image, Blocks blocks) {
        Map<Integer, ImageBytes> offsets = new HashMap<>();
        int start = blocks.end + OFFSET_INFO_SIZE;
        for (Map.Entry<Integer, EdskTrack> track : new TreeMap<>(blocks.tracks).entrySet()) {
            int size = 2 + 2 * track.getValue().count();
            offsets.put(track.getKey(), ImageBytes.wrap("", Cursor.slice(image, start, size)));
            start += size;
        }
        return image.has(blocks.end, OFFSET_INFO) ? offsets : Map.of();
    }

    /** Returns the Offset-Info record of a track that was written. */
    private static byte[] measureOffsets(Disk disk, int cylinder, int side, int sectorCount) {
        List<Sector> sectors = TrackDecoder.sectors(disk.track(cylinder, side));
        ByteBuffer record = ByteBuffer.allocate(2 + 2 * sectorCount).order(ByteOrder.LITTLE_ENDIAN);
        if (sectorCount > 0 && sectors.size() == sectorCount) {
            double byteAngle = 16 * sectors.getFirst().pitch();
            record.putChar((char) Math.round(Track.TURN / byteAngle));
            sectors.forEach(sector -> record.putChar((char) Math.round(sector.start() / byteAngle)));
        }
        return record.array();
    }

    private Blocks blocks(ImageBytes image, Flaws flaws) {
        Cursor in = new Cursor(image, title(), HEADER_SIZE);
        boolean extended = image.has(0, EXTENDED);
        // The top bit of the sides is a flag of SAMdisk's.
        int sides = image.at(SIDES) & 0x7F;
        int total = image.at(CYLINDERS) * sides;
        in.limit(sides, 2, "sides");
        in.limit(extended ? total : 0, MAX_TRACKS, "tracks");
        Map<Integer, EdskTrack> tracks = new HashMap<>();
        int cut = 0;
        for (int index = 0; index < total; index++) {
            int trackIndex = index / sides * 2 + index % sides;
            int size = extended ? image.at(SIZES + index) * EdskTrack.PAGE : Cursor.word(image, TRACK_SIZE);
            int held = Math.min(size, in.remaining());
            EdskTrack track = new EdskTrack(in.bytes(held), extended);
            cut += held < size ? 1 : 0;
            if (held > 0
                    && held == size
                    && !track.hasHeader()
                    && !Cursor.isUniform(image, in.position() - held, in.position())) {
                flaws.track(
                        trackIndex,
                        "has no Track-Info header at byte offset " + (in.position() - held)
                                + ", so it reads as unformatted");
            }
            tracks.put(trackIndex, track);
        }
        if (cut > 0) {
            flaws.reportTruncation(title(), cut, total);
        }
        flaws.setTrailerLength(image.has(in.position(), OFFSET_INFO) ? 0 : in.remaining());
        return new Blocks(tracks, in.position());
    }

    @Override
    protected byte[] write(Disk disk, @Nullable ImageBytes original, Losses losses) {
        if (original != null && isUnwritten(disk)) {
            return original.toArray();
        }
        ImageBytes old =
                original == null ? ImageBytes.wrap("", NEW_HEADER.getBytes(StandardCharsets.US_ASCII)) : original;
        Blocks kept = original == null ? new Blocks(Map.of(), old.size()) : blocks(original, new Flaws());
        int sides = Math.max(1, disk.sides());
        int maximum = MAX_TRACKS / sides;
        losses.cylindersFrom(maximum, disk);
        int cylinders = Math.min(Pitches.cylindersToStore(disk), maximum);
        List<EdskTrack> tracks = new ArrayList<>();
        Map<Integer, ImageBytes> oldOffsets = readOffsets(old, kept);
        ByteSink offsets = new ByteSink();
        for (int index = 0; index < cylinders * sides; index++) {
            int cylinder = index / sides;
            int side = index % sides;
            EdskTrack track = kept.tracks.get(cylinder * 2 + side);
            boolean isKept = track != null && !disk.written(cylinder, side);
            EdskTrack previous = track == null ? new EdskTrack(new byte[0], true) : track;
            tracks.add(isKept ? previous : EdskTrack.of(disk, cylinder, side, previous, losses));
            ImageBytes oldRecord = oldOffsets.get(cylinder * 2 + side);
            if (!oldOffsets.isEmpty()) {
                offsets.writeBytes(
                        isKept && oldRecord != null
                                ? oldRecord.toArray()
                                : measureOffsets(
                                        disk, cylinder, side, tracks.getLast().count()));
            }
        }
        byte[] header = Cursor.slice(old, 0, HEADER_SIZE);
        header[CYLINDERS] = (byte) cylinders;
        header[SIDES] = (byte) (sides | (old.at(SIDES) & 0x80));
        List<byte[]> older = tracks.stream()
                .flatMap(track -> track.asOlder(Cursor.word(old, TRACK_SIZE)).stream())
                .toList();
        List<byte[]> blocks = old.has(0, OLDER) && older.size() == tracks.size() ? older : extend(header, tracks, kept);
        ByteSink out = new ByteSink();
        out.writeBytes(header);
        blocks.forEach(out::writeBytes);
        int trailerStart = kept.end;
        if (!oldOffsets.isEmpty()) {
            out.writeBytes(Cursor.slice(old, kept.end, OFFSET_INFO_SIZE));
            out.writeBytes(offsets.toByteArray());
            trailerStart += OFFSET_INFO_SIZE
                    + oldOffsets.values().stream().mapToInt(ImageBytes::size).sum();
        }
        out.writeBytes(Cursor.slice(old, trailerStart, Math.max(0, old.size() - trailerStart)));
        return out.toByteArray();
    }

    /** The blocks of an extended file. It puts their sizes into the header. */
    private static List<byte[]> extend(byte[] header, List<EdskTrack> tracks, Blocks kept) {
        if (header[0] != EXTENDED.charAt(0)) {
            System.arraycopy(
                    Arrays.copyOf(NEW_HEADER.getBytes(StandardCharsets.US_ASCII), CYLINDERS), 0, header, 0, CYLINDERS);
            Arrays.fill(header, TRACK_SIZE, HEADER_SIZE, (byte) 0);
        }
        List<byte[]> blocks = new ArrayList<>();
        for (EdskTrack track : tracks) {
            byte[] block = track.isEmpty() && !kept.tracks.containsValue(track) ? new byte[0] : track.asExtended();
            header[SIZES + blocks.size()] = (byte) (block.length / EdskTrack.PAGE);
            blocks.add(block);
        }
        return blocks;
    }

    @Override
    public Set<Detail> drops() {
        return Set.of(Detail.GAPS);
    }
}
