package org.trackzero.media.files;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Checksum;
import org.trackzero.media.storage.Spool;

/**
 * What this process knows of the images that it has opened for writing, across all its subsystems. An image is
 * identified by its real path and its entry in an archive. Any thread may use it.
 */
public final class ImageRegistry {
    private static final Map<String, Long> FINGERPRINTS = new HashMap<>();
    private static final Map<String, Map<Object, Object>> OWNERS_BY_HOLDER = new HashMap<>();
    private static final Set<String> RETAINED_BACKUPS = new HashSet<>();

    private ImageRegistry() {}

    /** Two independent CRCs, which cost far less than a cryptographic hash. */
    public static long computeFingerprint(Spool.Contents contents) {
        Checksum high = new CRC32();
        Checksum low = new CRC32C();
        try {
            contents.writeTo(
                    new CheckedOutputStream(new CheckedOutputStream(OutputStream.nullOutputStream(), high), low));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return high.getValue() << Integer.SIZE | low.getValue();
    }

    /** Records the contents that this process has last read or written. */
    public static synchronized void recordContents(String image, long fingerprint) {
        FINGERPRINTS.put(image, fingerprint);
    }

    public static synchronized boolean hasSeenContents(String image, long fingerprint) {
        return Objects.equals(FINGERPRINTS.get(image), fingerprint);
    }

    /** Reserves an image for {@code holder}, and returns false if a holder with a different {@code owner} has it. */
    public static synchronized boolean reserve(String image, Object holder, Object owner) {
        Map<Object, Object> owners = OWNERS_BY_HOLDER.computeIfAbsent(image, _ -> new HashMap<>());
        boolean available = owners.values().stream().allMatch(owner::equals);
        if (available) {
            owners.put(holder, owner);
        }
        return available;
    }

    public static synchronized void release(String image, Object holder) {
        Map<Object, Object> owners = OWNERS_BY_HOLDER.get(image);
        if (owners != null && owners.remove(holder) != null && owners.isEmpty()) {
            OWNERS_BY_HOLDER.remove(image);
        }
    }

    /** Records that an image's backup holds contents from before this process, which no rewind of its own may replace. */
    public static synchronized void retainBackup(String image) {
        RETAINED_BACKUPS.add(image);
    }

    public static synchronized boolean isBackupRetained(String image) {
        return RETAINED_BACKUPS.contains(image);
    }
}
