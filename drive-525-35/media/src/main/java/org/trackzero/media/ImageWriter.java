package org.trackzero.media;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.packing.ImageName;
import org.trackzero.media.roundtrip.Loss;
import org.trackzero.media.roundtrip.RoundTripVerifier;

/**
 * Creates the bytes of one file. A format's writer is not trusted: the bytes are opened again as the user will open
 * them, and compared with the disk.
 *
 * @param name what the file will be opened as
 * @param pack converts an image to its file
 * @param findLosses returns the losses
 */
record ImageWriter(
        FormatSet present,
        ImageName name,
        UnaryOperator<byte[]> pack,
        boolean twoMarkChip,
        Function<RoundTripVerifier, List<Loss>> findLosses) {

    /** A disk's own file goes back into the same drive. */
    static final Function<RoundTripVerifier, List<Loss>> OWN_FILE = RoundTripVerifier::inTheSameDrive;

    /** A copy may go into any: 40 tracks that an 80-track drive wrote still make a good 40-track image. */
    static final Function<RoundTripVerifier, List<Loss>> COPY = RoundTripVerifier::inAnyDrive;

    byte[] update(Disk disk, ImageFormat format, ImageBytes original) {
        return packVerified(disk, format, FormatSet.use(format, () -> format.update(disk, original)));
    }

    /**
     * Creates an image in the format that the name selects, or else in the first of its extension that holds the disk.
     *
     * @param imageName the image's own name, inside any packing
     * @param losses if it is not null and no format holds the disk, what cannot be held is omitted and reported to it
     */
    byte[] create(Disk disk, String imageName, @Nullable Consumer<String> losses) {
        return create(disk, imageName, "", losses);
    }

    /** Returns the formats that can have the name {@code imageName}, the default first. */
    List<ImageFormat> listFormats(String imageName) {
        return name.format()
                .map(present::chosen)
                .orElseGet(() -> present.withExtension(ImageBytes.extensionOf(imageName)));
    }

    /** As {@link #create(Disk, String, Consumer)}, with a comment if the format can store one. */
    byte[] create(Disk disk, String imageName, String comment, @Nullable Consumer<String> losses) {
        String typed = ImageBytes.extensionOf(imageName);
        List<ImageFormat> formats = listFormats(imageName);
        BadInputException refusal = null;
        for (ImageFormat format : formats) {
            try {
                return packVerified(
                        disk,
                        format,
                        FormatSet.use(
                                format,
                                () -> addComment(format, format.create(disk, extension(format, typed)), comment)));
            } catch (BadInputException e) {
                refusal = refusal == null ? e : refusal;
            }
        }
        if (refusal == null) {
            throw new BadInputException(
                    (typed.isEmpty()
                            ? "the image's name has no extension to select a format; expected a name such as disk.st or disk.st.zip"
                            : "no installed format has the extension '" + typed
                                    + "'; 'trackzero list' shows the formats"));
        }
        if (losses == null) {
            throw refusal;
        }
        return createLossy(disk, formats.get(0), extension(formats.get(0), typed), comment, losses);
    }

    private byte[] createLossy(
            Disk disk, ImageFormat format, String extension, String comment, Consumer<String> losses) {
        List<String> owned = new ArrayList<>();
        byte[] file = pack.apply(FormatSet.use(
                format, () -> addComment(format, format.createLossy(disk, extension, owned::add), comment)));
        List<Loss> found = losses(disk, format, file);
        owned.forEach(losses);
        found.stream()
                .filter(loss -> owned.stream().noneMatch(words -> words.contains(loss.track())))
                .forEach(loss -> losses.accept(loss.describeState(format.name())));
        return file;
    }

    private static String extension(ImageFormat format, String typed) {
        return format.extensions().contains(typed) ? typed : format.extensions().get(0);
    }

    private static byte[] addComment(ImageFormat format, byte[] image, String comment) {
        return comment.isEmpty() ? image : format.withComment(image, comment);
    }

    /** Packs {@code image}, and verifies that the file opens as {@code disk}. */
    byte[] packVerified(Disk disk, ImageFormat format, byte[] image) {
        byte[] file = pack.apply(image);
        List<Loss> losses = losses(disk, format, file);
        if (!losses.isEmpty()) {
            throw new BadInputException(losses.get(0).describeState(format.name()));
        }
        return file;
    }

    private List<Loss> losses(Disk disk, ImageFormat writer, byte[] file) {
        OpenedImage opened;
        try {
            opened = OpenedImage.open(file, name, twoMarkChip, present);
        } catch (BadInputException e) {
            throw new BadInputException(
                    "the file would not open as " + writer.name() + " again: " + IoErrorMessages.cause(e), e);
        }
        List<Loss> losses = FormatSet.use(
                opened.format(),
                () -> findLosses.apply(
                        new RoundTripVerifier(disk, opened.contents().disk(), writer.drops())));
        // A guest can write anything to its first sector, even another format's signature.
        if (!losses.isEmpty() && !opened.format().name().equals(writer.name())) {
            throw new BadInputException(
                    "with this data in its first sectors, the file would not open as " + writer.name() + " again");
        }
        return losses;
    }
}
