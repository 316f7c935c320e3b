package org.trackzero.formats.pc;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.Mismatches;
import org.trackzero.codec.Marks;
import org.trackzero.codec.SectorId;
import org.trackzero.formats.common.ByteSink;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.ListedTrack;
import org.trackzero.formats.common.StandardFormat;

/** Teledisk: lists of sectors whose data is coded in runs, and which may be packed as a whole too. Only read. */
public final class TelediskFormat extends StandardFormat {
    private static final int VOLUME = 2;
    private static final int VERSION = 4;
    private static final int RATE = 5;
    private static final int STEPPING = 7;
    private static final int HEADER_CRC = 10;
    private static final int HEADER_SIZE = 12;

    /** In the rate, or in a track's side. */
    private static final int FM = 0x80;

    private static final int HIGH_RATE = 2;
    private static final int HAS_COMMENT = 0x80;
    private static final int FIRST_WITH_HUFFMAN = 20;
    private static final int END = 0xFF;
    private static final int MAX_UNPACKED = 4 << 20;
    private static final int MAX_TRACKS = 2 * Disk.MAX_CYLINDERS;

    // A sector's flags. One that DOS did not use may have been skipped.
    private static final int BAD_CRC = 0x02;
    private static final int DELETED = 0x04;
    private static final int SKIPPED = 0x10;
    private static final int NO_DATA = 0x20;
    private static final int NO_ID = 0x40;

    public TelediskFormat() {
        super("td0", "Teledisk, read only", "td0");
    }

    private static boolean isSigned(ImageBytes image) {
        return image.has(0, "TD") || image.has(0, "td");
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        return Evidence.NONE.and(
                isSigned(image) && crc(Cursor.slice(image, 0, HEADER_CRC)) == Cursor.word(image, HEADER_CRC),
                Clue.SIGNATURE,
                "it has Teledisk's header");
    }

    private static int crc(byte[] bytes) {
        int crc = 0;
        for (byte value : bytes) {
            crc ^= (value & 0xFF) << 8;
            for (int bit = 0; bit < 8; bit++) {
                crc = ((crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : 0xA097)) & 0xFFFF;
            }
        }
        return crc;
    }

    @Override
    public ImageContents read(ImageBytes image) {
        requireSignature(image, isSigned(image), "TD");
        if (image.at(VOLUME) != 0) {
            throw new BadInputException("it has the Teledisk volume index " + image.at(VOLUME)
                    + ", expected 0; a later volume holds only part of a disk");
        }
        Cursor in = new Cursor(image, title(), HEADER_SIZE);
        if (image.has(0, "td")) {
            byte[] body = image.at(VERSION) >= FIRST_WITH_HUFFMAN
                    ? new Lzhuf(in).unpack(MAX_UNPACKED)
                    : Lzw.unpack(in, MAX_UNPACKED);
            in = new Cursor(ImageBytes.wrap("", body), title(), 0);
        }
        Flaws flaws = new Flaws();
        if ((image.at(STEPPING) & HAS_COMMENT) != 0) {
            in.skip(2);
            int length = in.u16();
            in.skip(6);
            flaws.setComment(ImageBytes.wrap("", in.bytes(length)), 0, length);
        }
        Map<Integer, ListedTrack> tracks = new HashMap<>();
        try {
            for (int count = in.u8(), read = 1; count != END; count = in.u8(), read++) {
                in.limit(read, MAX_TRACKS, "tracks");
                readTrack(in, count, image.at(RATE), tracks, flaws);
            }
        } catch (BadInputException e) {
            if (tracks.isEmpty()) {
                throw e;
            }
            flaws.file("reading stopped after " + tracks.size() + (tracks.size() == 1 ? " track" : " tracks")
                    + ", because " + e.getMessage());
        }
        return flaws.about(ListedTrack.diskOfLists(tracks));
    }

    private static void readTrack(Cursor in, int count, int rate, Map<Integer, ListedTrack> tracks, Flaws flaws) {
        int cylinder = in.u8();
        int side = in.u8();
        int check = in.u8();
        int computed = crc(new byte[] {(byte) count, (byte) cylinder, (byte) side}) & 0xFF;
        if (check != 0 && check != computed) {
            throw in.damaged("the header of track " + cylinder + " side " + (side & 1) + " has a "
                    + Mismatches.describeChecksum(check, computed, 1));
        }
        int trackIndex = cylinder * 2 + (side & 1);
        Encoding encoding = ((side | rate) & FM) == 0 ? Encoding.MFM : Encoding.FM;
        List<ListedTrack.Entry> sectors = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            readSector(in, encoding, (id, mismatch) -> {
                        flaws.track(trackIndex, "sector " + id.sector() + " has a Teledisk " + mismatch);
                        flaws.getMissingData().add(cylinder, side & 1, id.sector(), 1);
                    })
                    .ifPresent(sectors::add);
        }
        Function<List<ListedTrack.Entry>, ListedTrack> atRate =
                (rate & 3) >= HIGH_RATE ? ListedTrack::fast : ListedTrack::standard;
        // Teledisk often read on into the next revolution, and then lists the first sectors again.
        Set<SectorId> seen = new HashSet<>();
        boolean overfull = !atRate.apply(sectors).fits();
        sectors.removeIf(sector -> !seen.add(sector.id()) && overfull);
        in.limit(sectors.size(), ListedTrack.MAX_SECTORS, "sectors on a track");
        tracks.putIfAbsent(trackIndex, atRate.apply(sectors).fitted(trackIndex, flaws));
    }

    private static Optional<ListedTrack.Entry> readSector(
            Cursor in, Encoding encoding, BiConsumer<SectorId, String> onBadChecksum) {
        SectorId id = new SectorId(in.u8(), in.u8(), in.u8(), in.u8());
        int flags = in.u8();
        int check = in.u8();
        boolean hasData = (flags & NO_DATA) == 0 && id.sizeCode() <= 7;
        int size = hasData ? 128 << id.sizeCode() : 0;
        Supplier<byte[]> data = () -> new byte[size];
        boolean bad = (flags & BAD_CRC) != 0;
        if (hasData && (flags & SKIPPED) == 0) {
            byte[] coded = in.bytes(in.u16());
            data = () -> decode(coded, size);
            // The first versions checked the sector's header too.
            byte[] bytes = data.get();
            byte[] withHeader = ByteBuffer.allocate(5 + size)
                    .put(id.toBytes())
                    .put((byte) flags)
                    .put(bytes)
                    .array();
            if ((crc(bytes) & 0xFF) != check && (crc(withHeader) & 0xFF) != check) {
                onBadChecksum.accept(id, Mismatches.describeChecksum(check, crc(bytes), 1));
            }
        }
        int mark = (flags & DELETED) == 0 ? Marks.DATA : Marks.DELETED;
        return (flags & NO_ID) != 0
                ? Optional.empty()
                : Optional.of(new ListedTrack.Entry(id, encoding, hasData ? mark : 0, bad, size, data));
    }

    /** The first byte says how: as it is, as repeated pairs, or as a mix of plain and repeated pieces. */
    private static byte[] decode(byte[] coded, int size) {
        ImageBytes in = ImageBytes.wrap("", coded);
        ByteSink out = new ByteSink();
        int at = 1;
        while (at < coded.length && out.size() < size) {
            int length = size;
            int times = 1;
            if (in.at(0) == 1) {
                length = 2;
                times = Cursor.word(in, at);
            } else if (in.at(0) == 2) {
                length = in.at(at) == 0 ? in.at(at + 1) : 2 * in.at(at);
                times = in.at(at) == 0 ? 1 : in.at(at + 1);
            }
            at += in.at(0) == 0 ? 0 : 2;
            byte[] piece = Cursor.slice(in, at, length);
            for (int i = 0; i < times && out.size() < size; i++) {
                out.writeBytes(piece);
            }
            at += length;
        }
        return Arrays.copyOf(out.toByteArray(), size);
    }
}
