package org.trackzero.formats.atari.pasti;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.trackzero.api.disk.Track;
import org.trackzero.api.part.BadInputException;
import org.trackzero.formats.atari.StDisks;
import org.trackzero.formats.common.BootSector;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.ListedTrack;

/** One track's record in an STX file. */
final class StxRecord {
    /** The length of a track's header, and of a sector's descriptor. */
    private static final int HEADER = 16;

    private static final int NUMBER_AT = 14;

    // A track's flags. The one for protection only records that the tool analysed the track in more detail.
    private static final int HAS_DESCRIPTORS = 0x01;
    private static final int PROTECTED = 0x20;
    private static final int HAS_IMAGE = 0x40;
    private static final int HAS_SYNC_OFFSET = 0x80;

    /** What the first revision implies for the quarters of a sector whose cells vary. */
    private static final int[] IMPLIED_TIMES = {127, 133, 121, 127};

    private final Cursor body;
    private final boolean hasTimes;
    private final long maskSize;
    private final int count;
    private final int flags;
    private final int length;
    private final int number;
    private byte[] image = new byte[0];

    /** Takes a record that {@link #isWhole}. */
    StxRecord(Cursor in, boolean hasTimes) {
        this.hasTimes = hasTimes;
        body = in.take(in.u32() - Integer.BYTES);
        maskSize = body.u32();
        count = body.u16();
        flags = body.u16();
        length = body.u16();
        number = body.u8();
        body.skip(1);
    }

    /** Whether all of a record comes next. */
    static boolean isWhole(Cursor in) {
        long size = in.remaining() < HEADER ? 0 : in.at(in.position()).u32();
        return size >= HEADER && size <= in.remaining();
    }

    /** The track whose record comes next, if its header is there. */
    static Optional<String> nameAt(Cursor in) {
        return in.remaining() < HEADER
                ? Optional.empty()
                : Optional.of(name(in.at(in.position() + (long) NUMBER_AT).u8()));
    }

    private static String name(int number) {
        return "track " + (number & 0x7F) + " side " + (number >> 7);
    }

    String name() {
        return name(number);
    }

    /** Twice the cylinder plus the side. */
    int trackIndex() {
        return (number & 0x7F) * 2 + (number >> 7);
    }

    /**
     * Tools also keep the noise of an unformatted track, which hardly ever has two syncs in a row. Call it after
     * reading.
     */
    boolean isFormatted() {
        return count > 0 || new String(image, StandardCharsets.ISO_8859_1).contains("\u00A1\u00A1");
    }

    /**
     * Reads the rest of the record. One that is malformed gives an unformatted track.
     *
     * @param warnings takes the end of each sentence that begins with the track's name
     */
    Supplier<Track> read(Consumer<String> warnings) {
        warnOf("flags", flags & ~(HAS_DESCRIPTORS | PROTECTED | HAS_IMAGE | HAS_SYNC_OFFSET), warnings);
        body.limit(count, ListedTrack.MAX_SECTORS, "sectors on a track");
        try {
            if (count > 0 && (flags & HAS_DESCRIPTORS) == 0) {
                byte[] data = body.bytes((long) count * BootSector.SECTOR_SIZE);
                return ListedTrack.standard(StDisks.entries(trackIndex() / 2, trackIndex() % 2, data))
                        .checked(trackIndex() / 2, trackIndex() % 2)::build;
            }
            List<StxSector> sectors = sectors();
            warnOf(
                    "sector status",
                    sectors.stream().mapToInt(StxSector::unknownStatus).reduce(0, (a, b) -> a | b),
                    warnings);
            if (sectors.isEmpty() && image.length == 0) {
                return () -> Track.BLANK;
            }
            StxTrack track = new StxTrack(sectors, image, length);
            track.warning()
                    .ifPresent(
                            what -> warnings.accept("has contradictory readings: " + what + " will read differently"));
            return track::build;
        } catch (BadInputException e) {
            warnings.accept("reads as unformatted, because " + e.getMessage());
            return () -> Track.BLANK;
        }
    }

    private static void warnOf(String what, int unknownBits, Consumer<String> warnings) {
        if (unknownBits != 0) {
            warnings.accept(String.format(
                    Locale.ROOT, "has unknown bits 0x%02X in its %s, which are ignored", unknownBits, what));
        }
    }

    private List<StxSector> sectors() {
        Cursor descriptors = body.take(count * (long) HEADER);
        Cursor masks = body.take(maskSize);
        int dataStart = body.position();
        if ((flags & HAS_IMAGE) != 0) {
            body.skip((flags & HAS_SYNC_OFFSET) == 0 ? 0 : 2);
            image = body.bytes(body.u16());
        }
        int dataEnd = body.position();
        List<StxSector> sectors = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            long offset = dataStart + descriptors.u32();
            StxSector sector = new StxSector(descriptors);
            if (sector.hasData()) {
                Cursor data = body.at(offset);
                sector.readData(data, masks);
                dataEnd = Math.max(dataEnd, data.position());
            }
            sectors.add(sector);
        }
        List<StxSector> varying = sectors.stream().filter(StxSector::varies).toList();
        if (hasTimes && !varying.isEmpty()) {
            Cursor times = body.at(dataEnd + 4L);
            varying.forEach(sector -> sector.setBlockTimes(block -> times.u16BigEndian()));
        } else {
            varying.forEach(sector ->
                    sector.setBlockTimes(block -> IMPLIED_TIMES[block * IMPLIED_TIMES.length / sector.blocks()]));
        }
        return sectors;
    }
}
