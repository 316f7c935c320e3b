package org.trackzero.media.packing;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;

/** Selects an image in a zip, and stores a changed image back in its entry. */
public final class Zip {
    static final String ENTRY_SIGNATURE = "PK\003\004";
    static final String END_SIGNATURE = "PK\005\006";
    private static final int MAX_LISTED_NAMES = 30;

    private Zip() {}

    /** Returns a new zip with one entry. */
    public static byte[] pack(String name, byte[] image) {
        Limits.checkCompressible(image.length);
        ChunkedOutput out = new ChunkedOutput();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            ZipArchive.putEntry(zip, new ZipEntry(name), image);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /**
     * Returns how to add the image {@code name} to the zip in {@code file}; empty if {@code name} selects an existing entry.
     *
     * @throws BadInputException if the zip cannot be read
     */
    public static Optional<Packing> findNewEntry(byte[] file, ImageName name, Predicate<String> isImageName) {
        String entryName = name.getInnerName();
        List<Entry> files = ZipArchive.apply(file, Zip::listFiles);
        boolean isNew = name.getZipEntry().isPresent()
                ? select(entryName, files, List.of()).isEmpty()
                : files.stream()
                        .noneMatch(entry ->
                                isImageName.test(Gzip.removeExtension(entry.name)) || Streams.isStream(entry.name));
        return isNew && isImageName.test(entryName)
                ? Optional.of((base, image) -> ZipArchive.apply(base, archive -> archive.writeEntry(entryName, image)))
                : Optional.empty();
    }

    public static boolean isZip(byte[] file) {
        ImageBytes bytes = ImageBytes.wrap("", file);
        return bytes.has(0, ENTRY_SIGNATURE) || bytes.has(0, END_SIGNATURE);
    }

    private record Entry(String name, int index) {}

    /** Lists the entries other than directories and macOS resource forks. */
    private static List<Entry> listFiles(ZipArchive archive) {
        List<String> names = archive.getNames();
        return IntStream.range(0, names.size())
                .mapToObj(index -> new Entry(names.get(index), index))
                .filter(entry -> !entry.name.endsWith("/")
                        && !entry.name.startsWith("__MACOSX/")
                        && !("/" + entry.name).contains("/._"))
                .toList();
    }

    private static List<Entry> filterImages(List<Entry> files, Predicate<String> isImageName) {
        return files.stream()
                .filter(entry -> isImageName.test(Gzip.removeExtension(entry.name))
                        && !ImageBytes.extensionOf(entry.name).equals("raw"))
                .toList();
    }

    /**
     * Returns a noun phrase for the comments of the zip in {@code file}, and one for its entries that are not images.
     *
     * @param imageName the name of the entry that was read
     */
    public static List<String> describeOtherContents(byte[] file, String imageName, Predicate<String> isImageName) {
        return ZipArchive.apply(file, archive -> {
            List<Entry> files = listFiles(archive);
            List<Entry> others = new ArrayList<>(files);
            others.removeAll(new HashSet<>(filterImages(files, isImageName)));
            others.removeIf(entry -> entry.name.equals(imageName) || Streams.isStream(entry.name));
            return Stream.concat(
                            archive.listComments(imageName).map(comment -> "the zip comment '" + comment + "'"),
                            Stream.of(others)
                                    .filter(list -> !list.isEmpty())
                                    .map(list -> "the other zip entries: " + formatNames(list)))
                    .toList();
        });
    }

    static List<String> listImages(byte[] file, Predicate<String> isImageName) {
        return filterImages(ZipArchive.apply(file, Zip::listFiles), isImageName).stream()
                .map(Entry::name)
                .toList();
    }

    static Unpacked unpack(byte[] file, ImageName name, Predicate<String> isImageName) {
        return ZipArchive.apply(file, archive -> {
            List<Entry> files = listFiles(archive);
            List<Entry> images = filterImages(files, isImageName);
            Optional<String> stream = name.getZipEntry().stream()
                    .flatMap(selector -> select(selector, files, List.of()).stream())
                    .map(Entry::name)
                    .filter(Streams::isStream)
                    .findFirst();
            if (stream.isPresent()
                    || (name.getZipEntry().isEmpty()
                            && images.isEmpty()
                            && files.stream().map(Entry::name).anyMatch(Streams::isStream))) {
                return unpackStreams(archive, files, stream);
            }
            Entry entry = selectImage(name, files, images);
            return new Unpacked(entry.name, archive.readEntry(entry.index), new EntryPacking(entry.name, entry.index));
        });
    }

    private static Unpacked unpackStreams(ZipArchive archive, List<Entry> files, Optional<String> member) {
        List<String> entryNames = archive.getNames();
        List<String> names = Streams.choose(files.stream().map(Entry::name).toList(), member);
        byte[] gathered = Streams.gather(
                names,
                name -> {
                    try {
                        return archive.readEntry(entryNames.indexOf(name));
                    } catch (IOException e) {
                        throw new BadInputException("the zip is damaged: " + e.getMessage(), e);
                    }
                },
                archive.getFile());
        return new Unpacked(names.getFirst(), gathered, Streams.PACKING);
    }

    private static Entry selectImage(ImageName name, List<Entry> files, List<Entry> images) {
        List<Entry> candidates = images.isEmpty() ? files : images;
        if (name.getZipEntry().isEmpty() && images.isEmpty() && files.size() != 1) {
            throw new BadInputException(
                    "the zip holds no disk image" + (files.isEmpty() ? "" : ", only " + formatNames(files)));
        }
        List<Entry> selected = name.getZipEntry()
                .map(selector -> select(selector, files, candidates))
                .orElse(candidates);
        if (selected.size() != 1) {
            String cause = name.getZipEntry()
                    .map(selector -> "'" + selector + "' matches " + selected.size() + " of the zip's "
                            + candidates.size() + " images, expected 1")
                    .orElse("the zip holds " + images.size() + " images");
            throw new BadInputException(
                    cause + " (" + formatNames(candidates) + "); select one by adding its name or number, as in "
                            + name.file() + "@" + (candidates.isEmpty() ? "1" : candidates.getFirst().name));
        }
        return selected.getFirst();
    }

    /** An entry of a zip that may have changed since. The index distinguishes entries of one name. */
    private record EntryPacking(String name, int index) implements Packing {
        @Override
        public byte[] put(byte[] file, byte[] image) {
            return ZipArchive.apply(
                    file, archive -> Arrays.equals(readImage(archive), image) ? file : archive.writeEntry(name, image));
        }

        @Override
        public byte[] ownPart(byte[] file) {
            return ZipArchive.apply(file, this::readImage);
        }

        @Override
        public void copyOwnPart(byte[] file, OutputStream out) {
            ZipArchive.apply(file, archive -> archive.copyEntry(findIndex(archive), out));
        }

        @Override
        public Optional<String> entry() {
            return Optional.of(name);
        }

        private byte[] readImage(ZipArchive archive) throws IOException {
            return archive.readEntry(findIndex(archive));
        }

        private int findIndex(ZipArchive archive) {
            List<String> names = archive.getNames();
            int found = index < names.size() && names.get(index).equals(name) ? index : names.indexOf(name);
            if (found < 0) {
                throw new BadInputException("the zip no longer holds " + name);
            }
            return found;
        }
    }

    /** Returns the entries that match by full name, by number from 1, or by the end of the path in any letter case. */
    private static List<Entry> select(String selector, List<Entry> files, List<Entry> numbered) {
        List<Entry> exact =
                files.stream().filter(entry -> entry.name.equals(selector)).toList();
        if (!exact.isEmpty()) {
            return exact;
        }
        if (selector.matches("[1-9][0-9]{0,4}")) {
            return numbered.stream()
                    .skip(Integer.parseInt(selector) - 1L)
                    .limit(1)
                    .toList();
        }
        return files.stream()
                .filter(entry -> normalizeName(entry.name).endsWith(normalizeName(selector)))
                .toList();
    }

    private static String normalizeName(String name) {
        return Normalizer.normalize("/" + name.replace('\\', '/'), Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT);
    }

    private static String formatNames(List<Entry> entries) {
        return entries.stream().limit(MAX_LISTED_NAMES).map(Entry::name).collect(Collectors.joining(", "))
                + (entries.size() > MAX_LISTED_NAMES ? ", ..." : "");
    }
}
