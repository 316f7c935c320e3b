package org.trackzero.formats.table;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.plain.Envelope;

/** What identifies a Kaypro disk, and the note that a copier or an emulator may append to its image. */
final class KayproDisk implements Envelope {
    private static final Geometry ONE_SIDE = new Geometry(40, 1, Encoding.MFM, 10, 512, 0);
    static final List<Geometry> GEOMETRIES = List.of(ONE_SIDE, ONE_SIDE.resized(40, 2), ONE_SIDE.resized(80, 2));

    private static final int MAX_TRAILER_SIZE = 1_024;
    private static final int ENTRY_SIZE = 32;
    private static final int ENTRY_COUNT = 64;

    /** The first byte of an unused entry, a label and a date stamp. */
    private static final Set<Integer> NON_FILE_ENTRIES = Set.of(0xE5, 0x20, 0x21);

    private static Optional<Geometry> findGeometry(ImageBytes image) {
        return GEOMETRIES.stream()
                .filter(disk -> image.size() >= disk.size() && image.size() <= disk.size() + MAX_TRAILER_SIZE)
                .findFirst();
    }

    static boolean hasNote(ImageBytes image) {
        int note = image.size() - HeathLabels.NOTE_SIZE;
        return findGeometry(image).isPresent() && (image.has(note, "5m512z10p") || image.has(note + 39, "KAY-PRO"));
    }

    static boolean hasBootSector(ImageBytes image) {
        return findGeometry(image).isPresent() && image.has(0, "\030\376");
    }

    /** The directory follows the first track. */
    static boolean hasDirectory(ImageBytes image) {
        int[] used = IntStream.range(0, ENTRY_COUNT)
                .map(index -> ONE_SIDE.trackSize() + index * ENTRY_SIZE)
                .filter(entry -> !NON_FILE_ENTRIES.contains(image.at(entry)))
                .toArray();
        return findGeometry(image).isPresent()
                && used.length > 0
                && IntStream.of(used).allMatch(entry -> isFileEntry(image, entry));
    }

    /** An entry has a user number, a printable name, and at most 128 records. */
    private static boolean isFileEntry(ImageBytes image, int entry) {
        return image.at(entry) < 16
                && image.at(entry + 15) <= 0x80
                && IntStream.range(entry + 1, entry + 12).allMatch(at -> (image.at(at) & 0x7F) >= ' ');
    }

    @Override
    public int getTrailerSize(ImageBytes image) {
        return findGeometry(image).map(disk -> image.size() - disk.size()).orElse(0);
    }

    /** A new image that nothing else identifies gets Virtual Kaypro's note, which a .logdisk file always has. */
    @Override
    public byte[] labelImage(byte[] image, String extension) {
        ImageBytes bytes = ImageBytes.wrap("", image);
        if (extension.equals("kay")
                || ((hasBootSector(bytes) || hasDirectory(bytes)) && !extension.equals("logdisk"))) {
            return image;
        }
        Geometry disk = findGeometry(bytes).orElseThrow();
        return ByteBuffer.allocate(image.length + HeathLabels.NOTE_SIZE)
                .put(image)
                .put(("5m512z10p" + disk.sides() + "s" + disk.cylinders() + "t1d2i1l0h\n")
                        .getBytes(StandardCharsets.US_ASCII))
                .array();
    }
}
