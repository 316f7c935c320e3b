package org.trackzero.media.files;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.media.packing.Limits;
import org.trackzero.media.roundtrip.Loss;
import org.trackzero.media.roundtrip.RoundTripVerifier;
import org.trackzero.media.storage.FileVersion;
import org.trackzero.media.tzd.NativeFormat;
import org.trackzero.media.tzd.NativeReader;
import org.trackzero.media.tzd.Slices;

/**
 * A {@code .tzd} file that holds a whole disk: a rescue file, a sidecar or a backup. It is written one track at a time,
 * because a flux capture can be larger than the heap. One thread at a time writes it.
 */
public final class NativeFile {
    private final Path path;
    private volatile @Nullable FileVersion version;

    /** Takes the version that the file has now, or null if it must not exist yet. */
    public NativeFile(Path path, @Nullable FileVersion version) {
        this.path = path;
        this.version = version;
    }

    public Path getPath() {
        return path;
    }

    /** Empty until the file exists. */
    public Optional<FileVersion> getVersion() {
        return Optional.ofNullable(version);
    }

    /** Writes the disk, unless the file was created or modified externally. */
    public void write(Disk disk) throws IOException {
        requireUnmodified();
        replace(path, disk, this::requireUnmodified);
        version = FileVersion.ofFile(path);
    }

    /** Writes a disk to {@code path} atomically, after verifying it by reading it back. */
    public static void replace(Path path, Disk disk, AtomicFile.Step precondition) throws IOException {
        AtomicFile.replace(path, out -> NativeFormat.write(disk, out), written -> verify(disk, written), precondition);
    }

    private static void verify(Disk disk, Path written) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(written.toFile(), "r")) {
            Limits.checkSize(in.length(), NativeFormat.MAX_BYTES);
            Disk reopened = new NativeReader(Slices.of(in), (int) in.length()).disk();
            List<Loss> losses = new RoundTripVerifier(disk, reopened, Set.of()).inTheSameDrive();
            if (!losses.isEmpty()) {
                throw new IOException(losses.getFirst().describeState(NativeFormat.EXTENSION));
            }
        }
    }

    /** Deletes the file, unless it was modified externally. */
    public void delete() throws IOException {
        requireUnmodified();
        Files.delete(path);
    }

    private void requireUnmodified() throws IOException {
        FileVersion expected = version;
        if (expected == null && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(path.toString());
        }
        if (expected != null && !FileVersion.ofFile(path).equals(expected)) {
            throw new IOException(path + " was modified externally");
        }
    }
}
