package org.trackzero.formats.amstrad;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.SectorId;
import org.trackzero.formats.common.ByteSink;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.DecodedDisk;
import org.trackzero.formats.common.ListedTrack;
import org.trackzero.formats.common.Losses;

/** One track's block in a DSK file: a list of sectors with the uPD765's status for each, and then their data. */
final class EdskTrack {
    static final int PAGE = 256;

    private static final String SIGNATURE = "Track-Info\r\n";
    private static final int CYLINDER = 0x10;
    private static final int RATE = 0x12;
    private static final int MODE = 0x13;
    private static final int SIZE_CODE = 0x14;
    private static final int COUNT = 0x15;
    private static final int GAP = 0x16;
    private static final int FILL = 0x17;
    private static final int LIST = 0x18;
    private static final int ENTRY_SIZE = 8;
    private static final int LENGTH = 6;

    // The values of the rate and the mode. Older files have 0 for both.
    private static final int STANDARD_RATE = 1;
    private static final int HIGH_RATE = 2;
    private static final int FM = 1;
    private static final int MFM = 2;

    // Bits of the two status bytes. An error in the first alone is the ID's, and in both the data's.
    private static final int NO_MARK = 0x01;
    private static final int CRC_ERROR = 0x20;
    private static final int DELETED = 0x40;

    private static final int DEFAULT_GAP = 0x4E;
    private static final int DEFAULT_FILL = 0xE5;

    // The bytes that a uPD765 records before the first sector and around each sector's data, in MFM and in FM.
    private static final int MFM_LEAD_IN = 146;
    private static final int MFM_OVERHEAD = 62;
    private static final int FM_LEAD_IN = 73;
    private static final int FM_OVERHEAD = 33;

    private final ImageBytes block;
    private final boolean extended;

    /** In the older kind of file, sectors have no lengths of their own. */
    EdskTrack(byte[] block, boolean extended) {
        this.block = ImageBytes.wrap("", block);
        this.extended = extended;
    }

    boolean hasHeader() {
        return block.has(0, "Track-Info") && block.at(COUNT) <= ListedTrack.MAX_SECTORS;
    }

    int count() {
        return hasHeader() ? block.at(COUNT) : 0;
    }

    private static int wholePages(int length) {
        return (length + PAGE - 1) / PAGE * PAGE;
    }

    private int storedLength(int index) {
        return extended ? Cursor.word(block, LIST + index * ENTRY_SIZE + LENGTH) : getNominalLength();
    }

    /** The older kind stores 6 KB of an 8 KB sector. */
    private int getNominalLength() {
        return block.at(SIZE_CODE) >= 6 ? 0x1800 : 128 << block.at(SIZE_CODE);
    }

    /** Returns whether the block says that it has the high data rate; empty if it does not say. */
    Optional<Boolean> isHighRate() {
        return block.at(RATE) == STANDARD_RATE || block.at(RATE) == HIGH_RATE
                ? Optional.of(block.at(RATE) == HIGH_RATE)
                : Optional.empty();
    }

    /** {@code offsets} is the track's record in the Offset-Info block, or empty. */
    List<ListedTrack.Entry> sectors(ImageBytes offsets, Consumer<String> flaw) {
        List<ListedTrack.Entry> entries = new ArrayList<>();
        int at = wholePages(LIST + count() * ENTRY_SIZE);
        for (int index = 0; index < count(); index++) {
            if (at + storedLength(index) > block.size()) {
                flaw.accept("ends after " + index + " of its " + count() + " sectors");
                break;
            }
            int trackLength = Cursor.word(offsets, 0);
            int offset = Cursor.word(offsets, 2 + 2 * index);
            entries.add(entry(
                    LIST + index * ENTRY_SIZE,
                    at,
                    storedLength(index),
                    offset > 0 && offset < trackLength ? (double) offset / trackLength : -1));
            at += storedLength(index);
        }
        return entries;
    }

    private ListedTrack.Entry entry(int listed, int start, int stored, double position) {
        SectorId id = new SectorId(block.at(listed), block.at(listed + 1), block.at(listed + 2), block.at(listed + 3));
        int first = block.at(listed + 4);
        int second = block.at(listed + 5);
        int nominal = 128 << Math.min(id.sizeCode(), 7);
        int size = Math.min(stored, nominal);
        boolean badData = (second & CRC_ERROR) != 0;
        // A multiple of the size is several readings of a weak sector, or padding. Any other excess is gap data.
        boolean isMultiple = stored % nominal == 0;
        List<byte[]> otherReadings = IntStream.range(1, badData && isMultiple ? stored / nominal : 0)
                .mapToObj(copy -> Cursor.slice(block, start + (long) copy * nominal, nominal))
                .toList();
        byte[] following = Cursor.slice(block, start + (long) size, extended && !isMultiple ? stored - size : 0);
        ListedTrack.Details details =
                ListedTrack.Details.of(!badData && (first & CRC_ERROR) != 0, otherReadings, following, position);
        int mark = (second & DELETED) == 0 ? Marks.DATA : Marks.DELETED;
        return new ListedTrack.Entry(
                id,
                block.at(MODE) == FM ? Encoding.FM : Encoding.MFM,
                (second & NO_MARK) != 0 || stored == 0 ? 0 : mark,
                badData,
                size,
                () -> Cursor.slice(block, start, size),
                details);
    }

    /** The block as an extended file has it. */
    byte[] asExtended() {
        ByteBuffer bytes = ByteBuffer.wrap(Cursor.slice(block, 0, wholePages(block.size())))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int index = 0; index < count() && LIST + (index + 1) * ENTRY_SIZE <= bytes.limit(); index++) {
            bytes.putChar(LIST + index * ENTRY_SIZE + LENGTH, (char) storedLength(index));
        }
        return bytes.array();
    }

    /** The block as the older kind of file has it, if that can hold it in a size. */
    Optional<byte[]> asOlder(int size) {
        boolean fits = block.size() <= size
                && IntStream.range(0, count()).allMatch(index -> storedLength(index) == getNominalLength());
        return fits ? Optional.of(Cursor.slice(block, 0, size)) : Optional.empty();
    }

    boolean isEmpty() {
        return count() == 0;
    }

    /** Returns a sector's data, and the gap data that this block has for it if the sector is unchanged. */
    private byte[] appendGapData(Sector sector) {
        byte[] data = sector.data();
        return sectors(ImageBytes.wrap("", new byte[0]), _ -> {}).stream()
                .filter(old -> old.id().equals(sector.id())
                        && old.badCrc() != sector.good()
                        && Arrays.equals(old.data().get(), data))
                .findFirst()
                .map(old -> old.details().following())
                .map(following -> ByteBuffer.allocate(data.length + following.size())
                        .put(data)
                        .put(following.buffer())
                        .array())
                .orElse(data);
    }

    /** Other programs record gap 3 as the block states it, so it must fit one revolution. This block's stays if it does. */
    private int findGap(List<Sector> sectors) {
        if (sectors.isEmpty()) {
            return DEFAULT_GAP;
        }
        boolean isFm = sectors.getFirst().encoding() == Encoding.FM;
        int freeBytes = (int) (Track.TURN / (16 * sectors.getFirst().pitch()))
                - (isFm ? FM_LEAD_IN : MFM_LEAD_IN)
                - sectors.stream()
                        .mapToInt(sector -> sector.id().size() + (isFm ? FM_OVERHEAD : MFM_OVERHEAD))
                        .sum();
        int preferred = count() == sectors.size() && block.at(GAP) > 0 ? block.at(GAP) : DEFAULT_GAP;
        return Math.max(1, Math.min(preferred, freeBytes / sectors.size()));
    }

    /** Returns this block's readings of a sector that is still weak, one after another; empty for any other sector. */
    private Optional<byte[]> findReadings(Sector sector) {
        return sectors(ImageBytes.wrap("", new byte[0]), _ -> {}).stream()
                .filter(old -> sector.state() == Sector.State.WEAK
                        && old.id().equals(sector.id())
                        && !old.details().otherReadings().isEmpty())
                .findFirst()
                .map(old -> {
                    ByteSink readings = new ByteSink();
                    readings.writeBytes(old.data().get());
                    old.details().otherReadings().forEach(readings::writeBytes);
                    return readings.toByteArray();
                });
    }

    private byte[] encodeData(Sector sector) {
        return findReadings(sector).orElseGet(() -> appendGapData(sector));
    }

    /** Returns the block of a track as it is now. {@code old} is its previous block. */
    static EdskTrack of(Disk disk, int cylinder, int side, EdskTrack old, Losses losses) {
        List<Sector> all = ListedTrack.listableWithTwoMarks(
                disk, cylinder, side, sector -> old.findReadings(sector).isPresent(), losses);
        Encoding encoding =
                DecodedDisk.mostFrequent(all.stream().map(Sector::encoding)).orElse(Encoding.MFM);
        all.stream()
                .filter(sector -> sector.encoding() != encoding)
                .forEach(sector -> losses.sector(
                        cylinder,
                        side,
                        sector.id().sector(),
                        "it is " + sector.encoding() + " on a track of " + encoding));
        List<Sector> sectors =
                all.stream().filter(sector -> sector.encoding() == encoding).toList();
        int start = wholePages(LIST + sectors.size() * ENTRY_SIZE);
        int length = sectors.stream()
                .mapToInt(sector -> old.encodeData(sector).length)
                .sum();
        ByteBuffer block = ByteBuffer.allocate(start + wholePages(length)).order(ByteOrder.LITTLE_ENDIAN);
        block.put(SIGNATURE.getBytes(StandardCharsets.US_ASCII)).position(CYLINDER);
        block.put(new byte[] {
            (byte) cylinder,
            (byte) side,
            (byte) (sectors.stream().anyMatch(ListedTrack::isFast) ? HIGH_RATE : STANDARD_RATE),
            (byte) (encoding == Encoding.FM ? FM : MFM),
            (byte) sectors.stream()
                    .mapToInt(sector -> sector.id().sizeCode())
                    .max()
                    .orElse(0),
            (byte) sectors.size(),
            (byte) old.findGap(sectors),
            (byte) (old.hasHeader() ? old.block.at(FILL) : DEFAULT_FILL)
        });
        for (Sector sector : sectors) {
            int error = sector.good() ? 0 : sector.mark() == 0 ? NO_MARK : CRC_ERROR;
            block.put(sector.id().toBytes()).put((byte) error);
            block.put((byte) (error | (sector.mark() == 0 || sector.mark() == Marks.DATA ? 0 : DELETED)))
                    .putChar((char) old.encodeData(sector).length);
        }
        block.position(start);
        sectors.forEach(sector -> block.put(old.encodeData(sector)));
        return new EdskTrack(block.array(), true);
    }
}
