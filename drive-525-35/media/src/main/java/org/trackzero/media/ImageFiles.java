package org.trackzero.media;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.packing.ImageName;
import org.trackzero.media.packing.Streams;
import org.trackzero.media.packing.Unpacked;

/** Opens image files for inspection, with no write-back. Any thread may use it. */
public final class ImageFiles {
    private final Images images;
    private final FormatSet formats;

    /** Uses the formats that {@code images} has now. */
    public ImageFiles(Images images) {
        this.images = images;
        formats = new FormatSet(images.formats(), List.of(), true);
    }

    /**
     * Opens an image. If several formats fit only by size, the first reads it as a {@linkplain Image#isGuess guess}.
     *
     * @throws BadInputException naming the file and the cause
     */
    public Image open(Path path) {
        byte[] file = DiskReader.read(path);
        ImageName name = ImageName.of(path);
        try {
            return new Image(images, name, file, OpenedImage.open(file, name, false, formats));
        } catch (RuntimeException e) {
            throw IoErrorMessages.about(name, e);
        }
    }

    /** Returns whether a file found in a directory has the name of an image. Of a set of streams, only the first has. */
    public boolean isImageFile(Path file) {
        String name = String.valueOf(file.getFileName());
        String extension = ImageBytes.extensionOf(name);
        return extension.equals("raw")
                ? name.matches("(?is).*00\\.0\\.raw") || !Streams.isStream(name)
                : !name.startsWith("._")
                        && (extension.equals("zip") || formats.isImageName(name.replaceFirst("(?i)\\.gz$", "")));
    }

    /** Returns the path of each image in a file: several for a zip or a multi-disk D88 file, and otherwise {@code path}. */
    public List<Path> listImages(Path path) {
        ImageName name = ImageName.of(path);
        boolean isContainer = name.file().matches("(?is).*\\.(zip|(d88|d77|88d|d68|d98)(\\.gz)?)")
                && name.file().equals(path.toString());
        try {
            List<String> selectors =
                    isContainer ? Unpacked.listSelectors(DiskReader.read(path), name, formats::isImageName) : List.of();
            return selectors.size() <= 1
                    ? List.of(path)
                    : selectors.stream()
                            .map(selector -> Path.of(path + "@" + selector))
                            .toList();
        } catch (BadInputException | InvalidPathException _) {
            // Opening the file reports the cause.
            return List.of(path);
        }
    }

    /** Returns whether {@code directory} holds the KryoFlux streams of one disk. */
    public static boolean isStreamDirectory(Path directory) {
        try {
            return StreamDirectory.isAt(directory);
        } catch (IOException | BadInputException _) {
            return false;
        }
    }
}
