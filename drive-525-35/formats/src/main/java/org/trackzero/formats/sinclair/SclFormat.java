package org.trackzero.formats.sinclair;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.Mismatches;
import org.trackzero.formats.common.ByteSink;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.Losses;
import org.trackzero.formats.common.WritableFormat;
import org.trackzero.formats.table.GeometryTable;
import org.trackzero.formats.table.TrDos;

/**
 * An archive of TR-DOS files, which opens as a new disk with those files on it. It cannot store a label, or data
 * outside the files.
 */
public final class SclFormat extends WritableFormat {
    private static final String SIGNATURE = "SINCLAIR";
    private static final int SECTOR = 256;

    /** An entry is the catalogue's, without the sector at which the file starts. */
    private static final int ENTRY_SIZE = TrDos.FIRST_SECTOR;

    private final ImageFormat trd = GeometryTable.createTrdFormat();

    public SclFormat() {
        super("scl", "ZX Spectrum, an archive of TR-DOS files", "scl");
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        // The signature may be a disk's title, or its first file's name.
        boolean signed = image.has(0, SIGNATURE);
        int spare = image.size() - end(image);
        return Evidence.NONE.and(
                signed && (hasOwnExtension(image) || spare == 0 || spare == 4), Clue.SIGNATURE, "it has an SCL header");
    }

    /** Where the last file ends, by the entries. */
    private static int end(ImageBytes image) {
        int first = SIGNATURE.length() + 1;
        return first
                + IntStream.range(0, image.at(SIGNATURE.length()))
                        .map(file -> ENTRY_SIZE + SECTOR * image.at(first + file * ENTRY_SIZE + TrDos.LENGTH))
                        .sum();
    }

    @Override
    public ImageContents read(ImageBytes image) {
        requireSignature(image, SIGNATURE);
        Flaws flaws = new Flaws();
        byte[] data = unpack(image);
        int end = end(image);
        if (image.size() < end) {
            flaws.file("it is truncated: the last " + (end - image.size()) + " bytes of its files read as zeros");
        } else if (image.size() >= end + 4 && (int) Cursor.longWord(image, end) != sum(Cursor.slice(image, 0, end))) {
            flaws.file(Mismatches.describeChecksum(
                    (int) Cursor.longWord(image, end), sum(Cursor.slice(image, 0, end)), 4));
        }
        return flaws.about(trd.read(ImageBytes.wrap("a.trd", data)).disk());
    }

    /** The sectors of a disk with the archive's files, one after another from the second track. */
    private byte[] unpack(ImageBytes image) {
        Cursor in = new Cursor(image, title(), SIGNATURE.length());
        int files = in.u8();
        in.limit(files, TrDos.MAX_FILES, "files");
        int track = TrDos.DISK.sectors();
        ByteBuffer first = ByteBuffer.allocate(track * SECTOR).order(ByteOrder.LITTLE_ENDIAN);
        int next = track;
        int deleted = 0;
        for (int file = 0; file < files; file++) {
            byte[] entry = in.bytes(ENTRY_SIZE);
            first.put(entry).put((byte) (next % track)).put((byte) (next / track));
            next += entry[TrDos.LENGTH] & 0xFF;
            deleted += entry[0] == TrDos.DELETED ? 1 : 0;
        }
        in.limit(next - track, (2L * TrDos.MAX_CYLINDERS - 1) * track - 1, "sectors");
        int cylinders = Math.max(TrDos.DISK.cylinders(), (next + 2 * track - 1) / (2 * track));
        first.put(TrDos.FREE_SECTOR, (byte) (next % track))
                .put(TrDos.FREE_TRACK, (byte) (next / track))
                .put(TrDos.TYPE, (byte) TrDos.FIRST_TYPE)
                .put(TrDos.FILES, (byte) files)
                .putChar(TrDos.FREE_COUNT, (char) (cylinders * 2 * track - next))
                .put(TrDos.SECTORS_ON_TRACK, (byte) track)
                .put(TrDos.DELETED_FILES, (byte) deleted);
        Arrays.fill(first.array(), TrDos.PASSWORD, TrDos.PASSWORD + 9, (byte) ' ');
        Arrays.fill(first.array(), TrDos.LABEL, TrDos.LABEL + 8, (byte) ' ');
        return ByteBuffer.allocate(TrDos.DISK.resized(cylinders, 2).size())
                .put(first.array())
                .put(Cursor.slice(image, in.position(), (next - track) * SECTOR))
                .array();
    }

    private static int sum(byte[] bytes) {
        return IntStream.range(0, bytes.length).map(i -> bytes[i] & 0xFF).sum();
    }

    @Override
    protected byte[] write(Disk disk, @Nullable ImageBytes original, Losses losses) {
        if (original != null && isUnwritten(disk)) {
            return original.toArray();
        }
        Consumer<String> renamed = loss -> losses.listener().accept(loss.replaceFirst("^TRD", title()));
        byte[] data = trd.createLossy(disk, "trd", renamed);
        ImageBytes sectors = ImageBytes.wrap("", data);
        if (TrDos.claimed(sectors).isEmpty()) {
            throw new BadInputException("SCL holds only TR-DOS files, and the disk has no such catalogue");
        }
        byte[] archive = pack(sectors);
        int differs = Arrays.mismatch(data, Arrays.copyOf(unpack(ImageBytes.wrap("", archive)), data.length));
        if (differs >= 0) {
            int track = differs / TrDos.DISK.trackSize();
            losses.sector(
                    track / 2,
                    track % 2,
                    differs / SECTOR % TrDos.DISK.sectors() + 1,
                    "it has a disk label, or other data outside the files; use the TRD format");
        }
        return archive;
    }

    private static byte[] pack(ImageBytes sectors) {
        int[] entries = IntStream.range(0, TrDos.MAX_FILES)
                .map(file -> file * TrDos.ENTRY_SIZE)
                .takeWhile(entry -> sectors.at(entry) != 0)
                .toArray();
        ByteSink out = new ByteSink();
        out.writeBytes(SIGNATURE.getBytes(StandardCharsets.US_ASCII));
        out.write(entries.length);
        IntStream.of(entries).forEach(entry -> out.writeBytes(Cursor.slice(sectors, entry, ENTRY_SIZE)));
        for (int entry : entries) {
            int start = sectors.at(entry + TrDos.FIRST_TRACK) * TrDos.DISK.sectors()
                    + sectors.at(entry + TrDos.FIRST_SECTOR);
            out.writeBytes(Cursor.slice(sectors, (long) start * SECTOR, sectors.at(entry + TrDos.LENGTH) * SECTOR));
        }
        out.writeBytes(ByteBuffer.allocate(4)
                .putInt(Integer.reverseBytes(sum(out.toByteArray())))
                .array());
        return out.toByteArray();
    }

    @Override
    public Set<Detail> drops() {
        return trd.drops();
    }
}
