package org.trackzero.media;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.files.AtomicFile;
import org.trackzero.media.files.ImageRegistry;
import org.trackzero.media.packing.Packing;
import org.trackzero.media.storage.FileVersion;

/**
 * An image file and the contents that were last read or written, so that an external change is never overwritten. One
 * thread at a time calls {@link #replace}, and any thread may call the rest.
 */
final class KnownFile {
    /** How often a save starts again because another disk of the same archive was saved meanwhile. */
    private static final int MAX_ATTEMPTS = 20;

    private static final int COMPARE_BUFFER_BYTES = 1 << 16;

    @SuppressWarnings("ArrayRecordComponent")
    private record Contents(byte[] bytes, FileVersion version) {}

    private static final class ModifiedException extends IOException {
        private static final long serialVersionUID = 1;

        ModifiedException() {
            super("the file was modified externally after it was opened");
        }
    }

    private final Path path;
    private final Packing packing;
    private volatile Contents seen;
    private volatile boolean replacing;

    // Only the polling thread uses these.
    private String polledStamp = "";
    private String comparedStamp = "";

    /** The path is absolute, with symbolic links resolved. */
    KnownFile(Path path, Packing packing, byte[] bytes) {
        this.path = path;
        this.packing = packing;
        seen = createContents(bytes, packing);
    }

    private static Contents createContents(byte[] bytes, Packing packing) {
        return new Contents(bytes, FileVersion.ofLazily(out -> packing.copyOwnPart(bytes, out)));
    }

    Path path() {
        return path;
    }

    /** The same for every path that means this image, and different for each entry of an archive. */
    String getImageId() {
        return path + packing.entry().map(entry -> "@" + entry).orElse("");
    }

    byte[] getBytes() {
        return seen.bytes;
    }

    /** That of the image alone, whatever else an archive holds. */
    FileVersion version() {
        return seen.version;
    }

    long computeFingerprint() {
        return ImageRegistry.computeFingerprint(out -> packing.copyOwnPart(seen.bytes, out));
    }

    /** Replaces the file by what {@code change} makes of it, unless that is the same, and returns whether it did. */
    boolean replace(UnaryOperator<byte[]> change) throws IOException {
        replacing = true;
        try {
            for (int attempt = 1; ; attempt++) {
                byte[] base = readUnlessModified(seen.bytes).orElseThrow(ModifiedException::new);
                byte[] bytes = change.apply(base);
                try {
                    boolean differs = !Arrays.equals(bytes, base);
                    if (differs) {
                        AtomicFile.replace(path, bytes, () -> requireContents(base));
                    }
                    seen = createContents(differs ? bytes : base, packing);
                    return differs;
                } catch (ModifiedException e) {
                    if (attempt == MAX_ATTEMPTS) {
                        throw e;
                    }
                }
            }
        } finally {
            replacing = false;
        }
    }

    /** The file's present bytes, if its image is still that of {@code expected}. Other entries may have changed. */
    private Optional<byte[]> readUnlessModified(byte[] expected) throws IOException {
        if (hasContents(expected)) {
            return Optional.of(expected);
        }
        try {
            return packing.entry().isEmpty()
                    ? Optional.empty()
                    : Optional.of(DiskReader.bytesOf(path))
                            .filter(actual -> createContents(actual, packing)
                                    .version
                                    .equals(createContents(expected, packing).version));
        } catch (BadInputException _) {
            return Optional.empty();
        }
    }

    /** False if the file is missing or unreadable, or if a save of ours overlapped with the comparison. */
    @SuppressWarnings("ReferenceEquality")
    boolean isModifiedExternally() {
        Contents before = seen;
        try {
            return readUnlessModified(before.bytes).isEmpty() && !replacing && seen == before;
        } catch (IOException _) {
            return false;
        }
    }

    /** As {@link #isModifiedExternally}, but true only once for each change, when its size and time have been stable for one call. */
    boolean pollForModification() {
        String previousStamp = polledStamp;
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            polledStamp = attributes.size() + " " + attributes.lastModifiedTime() + " " + attributes.fileKey();
        } catch (IOException _) {
            return false;
        }
        if (!polledStamp.equals(previousStamp) || polledStamp.equals(comparedStamp)) {
            return false;
        }
        comparedStamp = polledStamp;
        return isModifiedExternally();
    }

    private void requireContents(byte[] expected) throws IOException {
        if (!hasContents(expected)) {
            throw new ModifiedException();
        }
    }

    /** It compares in blocks, because a second copy of a large image may not fit in the heap. */
    private boolean hasContents(byte[] expected) throws IOException {
        if (StreamDirectory.isAt(path)) {
            throw new IOException("KryoFlux streams can be read but not written");
        }
        if (!Files.isRegularFile(path)) {
            throw new IOException("the file was deleted or moved after it was opened");
        }
        try (InputStream in = Files.newInputStream(path)) {
            byte[] block = new byte[COMPARE_BUFFER_BYTES];
            int offset = 0;
            for (int count; (count = in.readNBytes(block, 0, block.length)) > 0; offset += count) {
                if (count > expected.length - offset
                        || !Arrays.equals(block, 0, count, expected, offset, offset + count)) {
                    return false;
                }
            }
            return offset == expected.length;
        }
    }
}
