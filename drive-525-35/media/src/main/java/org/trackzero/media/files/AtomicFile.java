package org.trackzero.media.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.trackzero.media.storage.Spool;

/** Replaces a file so that, whenever the process dies, the file is wholly old or wholly new. */
public final class AtomicFile {
    /** A piece of file work. */
    public interface Step {
        void run() throws IOException;
    }

    /** Validates a file, and throws if it is unacceptable. */
    public interface Check {
        void of(Path file) throws IOException;
    }

    private static final String LOCK = ".tz-lock";
    private static final String NEW = ".tz-new";
    private static final int MAX_LINKS = 40;
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final Duration RENAME_TIMEOUT = Duration.ofSeconds(3);
    private static final long RETRY_NANOS = 20_000_000;

    /** In characters, of up to four bytes each: leaves room for a suffix in a name of 255 bytes. */
    private static final int LONGEST_STEM = 50;

    private AtomicFile() {}

    /**
     * Writes a temporary file, syncs it and renames it over the target.
     *
     * @param target absolute, with symbolic links resolved
     * @param precondition runs under the lock, and throws to leave the file alone
     */
    public static void replace(Path target, byte[] bytes, Step precondition) throws IOException {
        replace(target, out -> out.write(bytes), written -> {}, precondition);
    }

    /** The same for contents too large to hold, which can therefore be checked only in the temporary file. */
    public static void replace(Path target, Spool.Contents contents, Check check, Step precondition)
            throws IOException {
        Path parentDirectory = getParentDirectory(target);
        requireWritable(parentDirectory, "its directory is read-only");
        String stem = "." + stem(target);
        Path temporary = parentDirectory.resolve(stem + NEW);
        SaveLock lock = SaveLock.take(parentDirectory.resolve(stem + LOCK), TIMEOUT)
                .orElseThrow(() -> new IOException("timeout after " + TIMEOUT.toSeconds()
                        + " s: another process holds its lock file " + stem + LOCK));
        try (lock) {
            try {
                Files.deleteIfExists(temporary);
                write(temporary, contents, target);
                check.of(temporary);
                whileDenied(RENAME_TIMEOUT, () -> {
                    // This is last, to minimize the interval in which a program that ignores the lock can modify the
                    // file.
                    precondition.run();
                    Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
                });
            } finally {
                Files.deleteIfExists(temporary);
            }
            bestEffort(() -> {
                try (FileChannel directory = FileChannel.open(parentDirectory, READ)) {
                    directory.force(true);
                }
            });
        }
    }

    /** Windows denies a rename while a virus scanner or an indexer has the file open, which is never for long. */
    static void whileDenied(Duration timeout, Step step) throws IOException {
        for (long start = System.nanoTime(); ; LockSupport.parkNanos(RETRY_NANOS)) {
            try {
                step.run();
                return;
            } catch (FileSystemException e) {
                // A sharing violation has no class of its own.
                boolean denied = e instanceof AccessDeniedException || e.getClass() == FileSystemException.class;
                if (!denied || System.nanoTime() - start >= timeout.toNanos()) {
                    throw e;
                }
            }
        }
    }

    private static void write(Path temporary, Spool.Contents contents, Path target) throws IOException {
        boolean replacing = Files.exists(target);
        if (replacing) {
            requireWritable(target, "the file is read-only");
            // Java can carry a POSIX access control list and extended attributes over only with a copy of the file.
            Files.copy(target, temporary, StandardCopyOption.COPY_ATTRIBUTES);
            bestEffort(() -> Permissions.letOwnerWrite(temporary));
        }
        try (FileChannel channel =
                FileChannel.open(temporary, replacing ? TRUNCATE_EXISTING : CREATE_NEW, WRITE, NOFOLLOW_LINKS)) {
            if (replacing) {
                Permissions.copy(target, temporary);
            }
            contents.writeTo(Channels.newOutputStream(channel));
            channel.force(true);
        }
    }

    /** The real path of a file that need not exist yet. */
    public static Path resolve(Path path) throws IOException {
        Path target = path.toAbsolutePath();
        for (int links = 0; links < MAX_LINKS && Files.isSymbolicLink(target); links++) {
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return Files.exists(target) || Files.isSymbolicLink(target)
                ? target.toRealPath()
                : getParentDirectory(target).toRealPath().resolve(target.getFileName());
    }

    public static void requireOrdinary(Path path) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new IOException(Files.isDirectory(path) ? "a directory, not an image file" : "not a regular file");
        }
    }

    public static Path getParentDirectory(Path file) {
        return Objects.requireNonNullElse(file.getParent(), file);
    }

    /** The file's name, shortened if need be, for naming its companions. */
    public static String stem(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.codePointCount(0, name.length()) <= LONGEST_STEM
                ? name
                : name.substring(0, name.offsetByCodePoints(0, LONGEST_STEM)) + Integer.toHexString(name.hashCode());
    }

    private static void requireWritable(Path path, String otherwise) throws IOException {
        if (!Permissions.allowWriting(path)) {
            throw new IOException(otherwise);
        }
    }

    /** The number of other hard links to a file, if the system reports it. */
    public static int otherLinks(Path file) {
        try {
            return (Integer) Files.getAttribute(file, "unix:nlink") - 1;
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
            return 0;
        }
    }

    /** Removes the temporary files that killed processes left in a directory. Those of saves in progress stay. */
    public static void clearLeftovers(Path parentDirectory) {
        bestEffort(() -> {
            try (DirectoryStream<Path> found =
                    Files.newDirectoryStream(parentDirectory, ".*{" + LOCK + "," + NEW + "}")) {
                for (Path leftover : found) {
                    String name = String.valueOf(leftover.getFileName());
                    bestEffort(() -> clear(parentDirectory, name.substring(0, name.lastIndexOf('.'))));
                }
            } catch (DirectoryIteratorException e) {
                throw new IOException(e);
            }
        });
    }

    private static void clear(Path parentDirectory, String stem) throws IOException {
        Optional<SaveLock> free = SaveLock.take(parentDirectory.resolve(stem + LOCK), Duration.ZERO);
        if (free.isPresent()) {
            try {
                Files.deleteIfExists(parentDirectory.resolve(stem + NEW));
            } finally {
                free.get().close();
            }
        }
    }

    /**
     * For steps that not every file system or user may take, and that no data depends on. Returns whether it worked.
     */
    public static boolean bestEffort(Step step) {
        try {
            step.run();
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
