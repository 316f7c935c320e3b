package org.trackzero.media;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;
import org.trackzero.media.files.AtomicFile;
import org.trackzero.media.packing.Gzip;
import org.trackzero.media.packing.ImageName;
import org.trackzero.media.packing.Unpacked;
import org.trackzero.media.packing.Zip;
import org.trackzero.media.tzd.NativeFormat;

/** Writes images to other files, through the same code as a save. Any thread may use it. */
public final class ImageConverter {
    private static final int MAX_LISTED_LOSSES = 10;

    private final FormatSet formats;
    private final Consumer<String> warnings;
    private final boolean allowsLoss;
    private final boolean allowsReplacing;

    /**
     * Creates a converter that writes the formats of {@code images}.
     *
     * @param warnings receives a message for each item that the output lacks
     * @param allowsLoss whether disks and sectors that the output cannot hold are omitted; otherwise that is an error
     * @param allowsReplacing whether an existing image is replaced; otherwise that is an error
     */
    public ImageConverter(Images images, Consumer<String> warnings, boolean allowsLoss, boolean allowsReplacing) {
        formats = new FormatSet(images.formats());
        this.warnings = warnings;
        this.allowsLoss = allowsLoss;
        this.allowsReplacing = allowsReplacing;
    }

    /**
     * Writes a new image of {@code disk}. The path {@code output} may end in a zip entry, a disk number and a format.
     *
     * @throws BadInputException naming the file and the cause; the file is then unchanged
     */
    public void create(Disk disk, Path output) {
        write(output, (writer, imageName) -> writer.create(disk, imageName, null));
    }

    /**
     * As {@link #create}, and keeps the metadata of {@code source} that the output can hold.
     *
     * @param disk the disk of {@code source}, or one with the same tracks
     * @param damage what the source lacks, and what would look intact in a new image
     */
    public void convert(Image source, Disk disk, List<String> damage, Path output) {
        Set<String> messages = new LinkedHashSet<>();
        ImageName name = ImageName.of(output);
        if (Copies.isNativeFile(name)) {
            writeTo(output, file -> {
                reportLosses(listInputLosses(source, damage), messages);
                Copies.writeNative(disk, file, allowsReplacing);
            });
            listLostMetadata(source.getMetadata(), NativeFormat.EXTENSION, "", messages);
            listLostTrailer(source.getMetadata(), NativeFormat.EXTENSION, messages);
            keepArchiveMetadata(source, name, new byte[0], messages);
        } else {
            write(output, (writer, imageName) -> {
                messages.clear();
                byte[] file = copyVerbatim(source, disk, writer, imageName)
                        .orElseGet(() -> encode(source, disk, damage, writer, imageName, messages));
                return keepArchiveMetadata(source, name, file, messages);
            });
        }
        messages.forEach(message -> warnings.accept(PlainText.of(output + ": " + message)));
    }

    private void write(Path output, Copies.Encoder encoder) {
        writeTo(
                output,
                file -> new Copies(formats, warnings).write(ImageName.of(output), file, allowsReplacing, encoder));
    }

    /** Gives {@code action} the real path of the output file, and adds that name to its errors. */
    private static void writeTo(Path output, AtomicFile.Check action) {
        try {
            action.of(AtomicFile.resolve(ImageName.fileOf(output)));
        } catch (IOException | BadInputException e) {
            throw IoErrorMessages.about(output, e);
        }
    }

    /** In the same format, the image's own bytes keep everything. A plain image's track order may depend on its extension. */
    private static Optional<byte[]> copyVerbatim(Image source, Disk disk, ImageWriter writer, String imageName) {
        Unpacked unpacked = source.getUnpacked();
        boolean isEquivalent =
                unpacked.countDisks() > 1 || unpacked.image().extension().equals(ImageBytes.extensionOf(imageName));
        List<ImageFormat> candidates = writer.listFormats(imageName);
        return candidates.stream()
                .filter(format -> isEquivalent
                        || (format.equals(candidates.getFirst())
                                && !format.drops().contains(ImageFormat.Detail.ORDER)))
                .filter(format -> format.writable() && format.name().equals(source.format()))
                .findFirst()
                .flatMap(format -> tryPacking(writer, disk, format, source.getImageBytes()));
    }

    private static Optional<byte[]> tryPacking(ImageWriter writer, Disk disk, ImageFormat format, byte[] image) {
        try {
            return Optional.of(writer.packVerified(disk, format, image));
        } catch (BadInputException _) {
            return Optional.empty();
        }
    }

    private byte[] encode(
            Image source, Disk disk, List<String> damage, ImageWriter writer, String imageName, Set<String> messages) {
        Set<String> losses = listInputLosses(source, damage);
        byte[] file = writer.create(disk, imageName, source.getMetadata().comment(), losses::add);
        reportLosses(losses, messages);
        return keepMetadata(source, disk, writer, file, messages);
    }

    /** Returns what any output but a copy of the input's bytes loses. */
    private static Set<String> listInputLosses(Image source, List<String> damage) {
        Set<String> losses = new LinkedHashSet<>();
        int diskCount = source.getUnpacked().countDisks();
        if (diskCount > 1) {
            losses.add("it cannot hold all " + diskCount + " disks of " + source.name() + "; select one, as in "
                    + source.name() + "@1");
        }
        damage.forEach(message -> losses.add("the input is incomplete: " + message));
        return losses;
    }

    private void reportLosses(Set<String> losses, Set<String> messages) {
        String more = losses.size() > 1 ? " (and " + (losses.size() - 1) + " more)" : "";
        if (!allowsLoss && !losses.isEmpty()) {
            throw new BadInputException(losses.iterator().next() + more + "; add --lossy to convert the rest");
        }
        losses.stream().limit(MAX_LISTED_LOSSES).forEach(messages::add);
        if (losses.size() > MAX_LISTED_LOSSES) {
            messages.add("and " + (losses.size() - MAX_LISTED_LOSSES) + " more");
        }
    }

    /** Appends the source's trailing bytes if the format is the same, and lists the metadata that the output lacks. */
    private byte[] keepMetadata(Image source, Disk disk, ImageWriter writer, byte[] file, Set<String> messages) {
        ImageContents.Metadata metadata = source.getMetadata();
        if (metadata.equals(ImageContents.Metadata.NONE) && !disk.writeProtected()) {
            return file;
        }
        OpenedImage output = OpenedImage.open(file, writer.name(), false, formats);
        String formatName = output.format().name();
        listLostMetadata(metadata, formatName, output.contents().metadata().comment(), messages);
        if (disk.writeProtected() && !output.contents().disk().writeProtected()) {
            messages.add(describeLoss(formatName, "the write protection"));
        }
        int length = metadata.trailerLength();
        if (length == 0) {
            return file;
        }
        ImageBytes input = source.getUnpacked().image();
        Optional<byte[]> extended = Optional.of(output.format())
                .filter(format -> format.name().equals(source.format()))
                .flatMap(format -> tryPacking(
                        writer,
                        disk,
                        format,
                        ByteBuffer.allocate(output.bytes().size() + length)
                                .put(output.bytes().buffer())
                                .put(input.buffer().position(input.size() - length))
                                .array()));
        if (extended.isEmpty()) {
            listLostTrailer(metadata, formatName, messages);
        }
        return extended.orElse(file);
    }

    /** Carries a gzip comment over to a gzip file, and lists what else of the input's archive the output lacks. */
    private byte[] keepArchiveMetadata(Image source, ImageName output, byte[] file, Set<String> messages) {
        byte[] input = source.getFileBytes();
        String comment = Gzip.readComment(input);
        byte[] result = Gzip.withComment(file, comment);
        if (!comment.isEmpty() && !Gzip.readComment(result).equals(comment)) {
            messages.add("it omits the gzip comment '" + comment + "'");
        }
        if (Zip.isZip(input)
                && !Path.of(source.name().file())
                        .toAbsolutePath()
                        .normalize()
                        .equals(Path.of(output.file()).toAbsolutePath().normalize())) {
            Zip.describeOtherContents(input, source.getUnpacked().image().name(), formats::isImageName)
                    .forEach(item -> messages.add("it omits " + item));
        }
        return result;
    }

    private static void listLostMetadata(
            ImageContents.Metadata metadata, String formatName, String storedComment, Set<String> messages) {
        if (!metadata.comment().isEmpty() && !storedComment.equals(metadata.comment())) {
            messages.add(describeLoss(
                    formatName, "the comment '" + metadata.comment().replaceAll("\\s+", " ") + "'"));
        }
        metadata.otherFields().forEach(field -> messages.add(describeLoss(formatName, field)));
    }

    private static void listLostTrailer(ImageContents.Metadata metadata, String formatName, Set<String> messages) {
        if (metadata.trailerLength() > 0) {
            messages.add(
                    describeLoss(formatName, "the " + metadata.trailerLength() + " bytes that follow the last track"));
        }
    }

    private static String describeLoss(String formatName, String item) {
        return formatName.toUpperCase(Locale.ROOT) + " cannot hold " + item;
    }
}
