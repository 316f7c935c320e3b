package org.trackzero.api.image;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;

/**
 * One kind of disk image, published by a {@link ModelProvider}. Immutable; any thread may use it.
 *
 * <p>Invalid input is reported with a {@link BadInputException} whose message gives the cause alone; the caller adds
 * the file's name.
 */
public interface ImageFormat extends Model {

    /** A property of a track that a format may be documented to lose in a save. */
    enum Detail {
        /** The sectors' order on the track. */
        ORDER,
        /** The sectors' angles, and the bytes between the sectors. */
        GAPS,
        /** Whether an ID's side byte is 0 or 1. */
        ID_SIDE,
        /** Which of the marks 0xF8, 0xF9 and 0xFA a sector has, but not that it has one of them. */
        MARK_KIND
    }

    /** The file extensions of this format, in lower case and without the dot, the default one first. */
    List<String> extensions();

    /**
     * Returns the evidence that {@code image} is in this format, without regard to other formats. The format with the
     * highest score reads the image. This method is fast, and never throws.
     */
    Evidence evidence(ImageBytes image);

    /**
     * Validates an image and creates its disk. The disk's tracks may be created on first use.
     *
     * @throws BadInputException if the image is damaged, in another format or too large
     */
    ImageContents read(ImageBytes image);

    /** Returns whether this format writes images. A format that does overrides {@link #create}. */
    boolean writable();

    /** Returns whether files of this format customarily omit unused sectors at the end. By default they do not. */
    default boolean allowsShortFiles() {
        return false;
    }

    /**
     * What this format is documented to lose in a save. Anything else that reads differently afterwards makes the save
     * fail. The default is what a file of plain sector data loses.
     */
    default Set<Detail> drops() {
        return Set.of(Detail.ORDER, Detail.GAPS);
    }

    /**
     * Creates a new image of a whole disk.
     *
     * @param extension the one of {@link #extensions()} that the image will have
     * @throws BadInputException naming the track and sector that do not fit, or if this format is read-only
     */
    default byte[] create(Disk disk, String extension) {
        throw new BadInputException(name() + " images can be read but not written");
    }

    /**
     * As {@link #create}, but omits what the format cannot hold. By default nothing is omitted.
     *
     * @param losses receives one sentence for each omission
     * @throws BadInputException if no useful image can be created
     */
    default byte[] createLossy(Disk disk, String extension, Consumer<String> losses) {
        return create(disk, extension);
    }

    /**
     * Updates an image, changing as little of it as possible.
     *
     * @param disk the disk that was read from {@code original}, or a copy; {@link Disk#written} tells which tracks
     *     differ
     * @throws BadInputException as {@link #create} does
     */
    default byte[] update(Disk disk, ImageBytes original) {
        return create(disk, original.extension());
    }

    /**
     * Returns {@code image}, which {@link #create} returned, with as much of {@code comment} as the format can store. By
     * default it stores none.
     */
    default byte[] withComment(byte[] image, String comment) {
        return image;
    }
}
