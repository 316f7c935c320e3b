package org.trackzero.api.image;

import java.util.List;
import java.util.OptionalInt;
import org.trackzero.api.disk.Disk;

/**
 * What a format found in an image. It belongs to the thread that has the disk. Messages do not name the file.
 *
 * @param disk a new disk, which belongs to the caller
 * @param sectorsHeld for a short image, how many sectors the file wholly holds, counted by cylinder, side and number;
 *     the disk's other sectors are padding
 * @param doubts every warning for the user
 * @param damage the warnings which say that the file is truncated or corrupt, or that the disk lacks some of its data
 * @param missing the sector data that is only padding
 * @param isGuess whether nothing but the file's size suggests the disk's format or geometry
 * @param metadata what the file holds besides the disk
 */
public record ImageContents(
        Disk disk,
        OptionalInt sectorsHeld,
        List<String> doubts,
        List<String> damage,
        MissingData missing,
        boolean isGuess,
        Metadata metadata) {
    /**
     * What an image file holds besides its disk.
     *
     * @param comment a comment or title, with one character for each byte; empty if there is none
     * @param trailerLength the number of bytes at the end of the file that belong to no track
     * @param otherFields a noun phrase for each other item, such as {@code the drive model 'SA400'}
     */
    public record Metadata(String comment, int trailerLength, List<String> otherFields) {
        /** No comment and no trailing bytes. */
        public static final Metadata NONE = new Metadata("", 0, List.of());

        public Metadata {
            otherFields = List.copyOf(otherFields);
        }
    }

    public ImageContents {
        doubts = List.copyOf(doubts);
        damage = List.copyOf(damage);
    }

    /** Creates the contents of an undamaged image with no metadata. */
    public ImageContents(Disk disk, OptionalInt sectorsHeld, List<String> doubts) {
        this(disk, sectorsHeld, doubts, List.of(), MissingData.NONE, false, Metadata.NONE);
    }

    /** Returns the contents of a complete image that needs no warning. */
    public static ImageContents of(Disk disk) {
        return new ImageContents(disk, OptionalInt.empty(), List.of());
    }
}
