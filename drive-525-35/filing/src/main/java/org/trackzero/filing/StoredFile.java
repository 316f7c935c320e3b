package org.trackzero.filing;

import java.util.List;

/**
 * A file or a directory on a disk. Immutable.
 *
 * @param path such as {@code $.NAME}, {@code :2.$.NAME}, {@code $.Directory.Name} or {@code AUTO/NAME.PRG}. It is read
 *     from the disk unchecked, so it may hold any character
 * @param steps the directories that lead to it, and then its own name. A DFS name includes its directory's letter, and
 *     a side or volume other than the first is a directory
 * @param size in bytes, as an unsigned value, since a corrupt entry may set bit 31; 0 for a directory
 */
public record StoredFile(String path, List<String> steps, boolean folder, int size, Attributes attributes) {
    public StoredFile {
        steps = List.copyOf(steps);
    }
}
