package org.trackzero.media.packing;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.Mismatches;

/**
 * An image taken out of its file.
 *
 * @param bytes the image, which must not be modified
 * @param container if the image is the first of several disks and the name selects none, the bytes of them all
 */
@SuppressWarnings("ArrayRecordComponent")
public record Unpacked(String name, byte[] bytes, Packing packing, Optional<ImageBytes> container) {
    Unpacked(String name, byte[] bytes, Packing packing) {
        this(name, bytes, packing, Optional.empty());
    }

    public ImageBytes image() {
        return ImageBytes.wrap(name, bytes);
    }

    /** Returns the number of disks in {@link #container}, or 1. */
    public int countDisks() {
        return container
                .map(all -> D88Container.findBoundaries(all.buffer()).size() - 1)
                .orElse(1);
    }

    /**
     * Detects gzip and zip by their contents, and returns anything else unchanged.
     *
     * @param isImageName whether a file's name is that of an image
     */
    public static Unpacked from(byte[] file, ImageName typed, Predicate<String> isImageName) {
        Unpacked whole = decompress(file, typed, isImageName);
        int number = typed.getDiskNumber().orElse(1);
        if (number == 1 && D88Container.findBoundaries(whole.image().buffer()).size() == 2) {
            return whole;
        }
        Packing disk = new D88Container.DiskPacking(number);
        return new Unpacked(
                whole.name,
                disk.ownPart(whole.bytes),
                new NestedPacking(whole.packing, disk),
                typed.getDiskNumber().isPresent() ? Optional.empty() : Optional.of(whole.image()));
    }

    private static Unpacked decompress(byte[] file, ImageName typed, Predicate<String> isImageName) {
        String name = typed.file();
        ImageBytes whole = ImageBytes.wrap(name, file);
        if (whole.has(0, Gzip.SIGNATURE)) {
            return Gzip.unpack(file, name, isImageName);
        }
        if (Zip.isZip(file)) {
            Unpacked entry = Zip.unpack(file, typed, isImageName);
            return entry.image().has(0, Gzip.SIGNATURE)
                    ? entry.nest(Gzip.unpack(entry.bytes, entry.name, isImageName))
                    : entry;
        }
        if (whole.extension().equals("gz") || whole.extension().equals("zip")) {
            throw new BadInputException("damaged, or not a ." + whole.extension() + " file: "
                    + Mismatches.describeSignature(
                            whole.buffer(), whole.extension().equals("gz") ? Gzip.SIGNATURE : Zip.ENTRY_SIGNATURE));
        }
        return new Unpacked(name, file, Packing.NONE);
    }

    /** Returns {@code inner}, which was unpacked from this image, with a packing that goes through both layers. */
    private Unpacked nest(Unpacked inner) {
        return new Unpacked(inner.name, inner.bytes, new NestedPacking(packing, inner.packing));
    }

    private record NestedPacking(Packing outer, Packing inner) implements Packing {
        @Override
        public byte[] put(byte[] file, byte[] image) {
            return outer.put(file, inner.put(outer.extract(file), image));
        }

        @Override
        public byte[] ownPart(byte[] file) {
            return inner.ownPart(outer.extract(file));
        }

        @Override
        public byte[] extract(byte[] file) {
            return inner.extract(outer.extract(file));
        }

        @Override
        public Optional<String> entry() {
            return Stream.concat(outer.entry().stream(), inner.entry().stream())
                    .reduce((first, second) -> first + "@" + second);
        }
    }

    /** Returns what may follow {@code name} and an {@code @} to select each image in {@code file}. */
    public static List<String> listSelectors(byte[] file, ImageName name, Predicate<String> isImageName) {
        List<String> entries = Zip.isZip(file) ? Zip.listImages(file, isImageName) : List.of();
        if (entries.size() > 1) {
            return entries;
        }
        String prefix = entries.isEmpty() ? "" : entries.getFirst() + "@";
        return IntStream.rangeClosed(1, from(file, name, isImageName).countDisks())
                .mapToObj(number -> prefix + number)
                .toList();
    }
}
