package org.trackzero.filing;

import java.util.List;
import org.trackzero.api.part.BadInputException;
import org.trackzero.filing.Inventory.Entry;

/** One file system's view of a disk, for one operation. Its writes go to {@link Sectors}. */
interface Catalogue {
    String name();

    List<Volume> volumes();

    Inventory scan();

    /** Throws if files overlap, or if the allocation data is invalid. */
    void requireConsistent();

    /** Converts a path as a user may type it to the form that {@link #scan} returns. */
    String fullPath(String typed);

    /** Adds a file at an unused full path, and creates its missing directories. */
    void add(String path, byte[] bytes, Attributes attributes);

    /** Replaces the contents and attributes of a file that {@link #scan} returned. The name stays. */
    void replace(String path, byte[] bytes, Attributes attributes);

    /** Removes a file, or an empty directory, that {@link #scan} returned. */
    void remove(String path);

    void setBootOption(String prefix, int option);

    /** Creates a directory at an unused full path, and its missing parents. */
    void addDirectory(String path, Attributes attributes);

    /** Returns the title of a directory that {@link #scan} returned; empty if the file system has no such titles. */
    default String getTitle(String path) {
        return "";
    }

    /** Stores as much of {@code title} as fits, for a volume's prefix or a directory that {@link #scan} returned. */
    void setTitle(String path, String title);

    /** Returns the entries whose path equals {@code path} in any letter case. */
    default List<Entry> findEntries(String path) {
        return scan().entries().stream()
                .filter(entry -> entry.file().path().equalsIgnoreCase(path))
                .toList();
    }

    static BadInputException damaged(String cause) {
        return new BadInputException("the catalogue is damaged: " + cause);
    }

    static void requireDepth(int depth, int maxDepth) {
        if (depth > maxDepth) {
            throw damaged("the directory depth " + depth + " exceeds the limit of " + maxDepth);
        }
    }

    static BadInputException full(String path, long needed, long free, long largest) {
        return new BadInputException("the disk is full: " + path + " needs " + needed + " bytes, and " + free
                + " are free" + (needed <= free ? ", but the largest contiguous area has " + largest : ""));
    }
}
