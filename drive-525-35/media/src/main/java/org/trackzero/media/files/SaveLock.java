package org.trackzero.media.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * The right to replace one file, among all threads and processes. It is the system's lock on a file that exists only
 * meanwhile, because the image itself is renamed away. The system frees the lock of a process that dies.
 */
public final class SaveLock implements Closeable {
    private static final long RETRY_NANOS = 2_000_000;

    /** Past the token, which Windows would otherwise not let a second channel read. */
    private static final long LOCKED_BYTE = 1024;

    /** Closing any channel of a file drops the whole process's lock on it, so threads are serialized here first. */
    private static final Set<Path> TAKEN = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final List<FileChannel> channels = new ArrayList<>();
    private boolean held;

    private SaveLock(Path path) {
        this.path = path;
    }

    /** Acquires the lock; empty if it is still held after {@code timeout}. */
    public static Optional<SaveLock> take(Path path, Duration timeout) throws IOException {
        long start = System.nanoTime();
        do {
            if (TAKEN.add(path)) {
                SaveLock lock = new SaveLock(path);
                boolean acquired = false;
                try {
                    acquired = lock.attempt();
                    lock.held = acquired;
                } finally {
                    if (!acquired) {
                        lock.close();
                    }
                }
                if (acquired) {
                    return Optional.of(lock);
                }
            }
            LockSupport.parkNanos(RETRY_NANOS);
        } while (System.nanoTime() - start < timeout.toNanos());
        return Optional.empty();
    }

    private boolean attempt() throws IOException {
        FileChannel locked = FileChannel.open(path, CREATE, WRITE, NOFOLLOW_LINKS);
        channels.add(locked);
        if (!tryLock(locked)) {
            return false;
        }
        // The last holder may have deleted this file since we opened it. A token shows whether it is still the one.
        ByteBuffer token = StandardCharsets.US_ASCII.encode(UUID.randomUUID().toString());
        // Held for now, so that the file is removed again if a full disk rejects the token.
        held = true;
        locked.write(token.duplicate(), 0);
        try {
            FileChannel current = FileChannel.open(path, READ, NOFOLLOW_LINKS);
            channels.add(current);
            ByteBuffer found = ByteBuffer.allocate(token.remaining());
            current.read(found, 0);
            return found.flip().equals(token);
        } catch (NoSuchFileException e) {
            return false;
        }
    }

    private static boolean tryLock(FileChannel channel) {
        try {
            return channel.tryLock(LOCKED_BYTE, 1, false) != null;
        } catch (OverlappingFileLockException e) {
            return false;
        } catch (IOException e) {
            // Some network file systems have no locks. Saving without one beats never saving.
            return true;
        }
    }

    @Override
    public void close() throws IOException {
        try {
            if (held) {
                Files.deleteIfExists(path);
            }
        } finally {
            try {
                for (FileChannel channel : channels) {
                    channel.close();
                }
            } finally {
                TAKEN.remove(path);
            }
        }
    }
}
