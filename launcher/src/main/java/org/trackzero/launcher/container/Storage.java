package org.trackzero.launcher.container;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** A temporary directory that goes with its process: on closing, or if that is killed, when the next one closes. */
final class Storage implements AutoCloseable {
    /** The subdirectory for the framework's copies of its bundles. */
    static final String FRAMEWORK_CACHE = "felix";

    private static final String PREFIX = "trackzero-run-";

    /**
     * Marks this process's directories, which it must not probe: closing any channel to a file frees the lock on it.
     */
    private static final String OWN_PREFIX =
            PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()) + "-";

    /** The system frees the lock on this file when its process dies. It is empty until it has been locked. */
    private static final String IN_USE = "in-use";

    private final Path directory;
    private final FileChannel inUse;

    Storage() throws IOException {
        directory = Files.createTempDirectory(OWN_PREFIX);
        inUse = FileChannel.open(directory.resolve(IN_USE), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        if (lock(inUse)) {
            inUse.write(ByteBuffer.allocate(1));
        }
    }

    Path resolve(String name) {
        return directory.resolve(name);
    }

    private static boolean lock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException | OverlappingFileLockException noLocksHere) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        try {
            clearAbandoned();
        } finally {
            // Emptied, so that no other process takes the directory for abandoned and deletes it under this one.
            try (inUse) {
                inUse.truncate(0);
            }
            deleteBundlesInParallel();
            delete(directory);
        }
    }

    /** On some file systems each deletion waits for the device, which adds up to a sixth of a short run. */
    private void deleteBundlesInParallel() throws IOException {
        Path cache = resolve(FRAMEWORK_CACHE);
        if (Files.isDirectory(cache)) {
            try (Stream<Path> bundles = Files.list(cache);
                    ExecutorService threads = Executors.newCachedThreadPool()) {
                // The deletion of the whole tree reports any failure.
                bundles.forEach(bundle -> {
                    var _ = threads.submit(() -> {
                        delete(bundle);
                        return null;
                    });
                });
            }
        }
    }

    private void clearAbandoned() {
        try (DirectoryStream<Path> others = Files.newDirectoryStream(directory.resolveSibling(""), PREFIX + "*")) {
            for (Path other : others) {
                if (!String.valueOf(other.getFileName()).startsWith(OWN_PREFIX)) {
                    clearIfAbandoned(other);
                }
            }
        } catch (IOException | DirectoryIteratorException nextTime) {
            return;
        }
    }

    private void clearIfAbandoned(Path other) {
        try {
            if (Files.isDirectory(other, LinkOption.NOFOLLOW_LINKS)
                    && Files.getOwner(other).equals(Files.getOwner(directory))) {
                try (FileChannel theirs = FileChannel.open(other.resolve(IN_USE), StandardOpenOption.WRITE)) {
                    if (theirs.size() > 0 && lock(theirs) && theirs.size() > 0) {
                        delete(other);
                    }
                }
            }
        } catch (IOException | UncheckedIOException missingOrForeign) {
            return;
        }
    }

    private static void delete(Path tree) throws IOException {
        try (Stream<Path> files = Files.walk(tree)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        }
    }
}
