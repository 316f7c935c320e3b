package org.trackzero.media;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.files.AtomicFile;
import org.trackzero.media.files.ImageRegistry;
import org.trackzero.media.files.NativeFile;
import org.trackzero.media.packing.ImageName;
import org.trackzero.media.packing.Packing;
import org.trackzero.media.storage.FileVersion;
import org.trackzero.media.tzd.NativeFormat;

/**
 * The files that one image's disk is written to: the image itself or, if its format is read-only, a sidecar; and its
 * backup. Only the save thread writes through it, and any thread may query it.
 */
final class SaveTarget {
    private final Image image;
    private final Disk imageDisk;
    private final KnownFile file;
    private final long openedFingerprint;
    private final Path sidecarPath;
    private volatile @Nullable NativeFile sidecar;
    private volatile @Nullable String convertedFormat;
    private boolean written;

    SaveTarget(Image image, KnownFile file) {
        this.image = image;
        this.file = file;
        imageDisk = image.disk().copy();
        openedFingerprint = file.computeFingerprint();
        // The fingerprint keeps a sidecar from being applied to another image of the same name.
        sidecarPath = getSiblingPath("saved-" + HexFormat.of().toHexDigits((int) openedFingerprint) + ".tzd");
    }

    private Path getSiblingPath(String suffix) {
        return file.path().resolveSibling(AtomicFile.stem(file.path()) + "." + suffix);
    }

    Image getImage() {
        return image;
    }

    KnownFile getFile() {
        return file;
    }

    /** The disk as the image file held it when it was opened. */
    Disk getImageDisk() {
        return imageDisk;
    }

    /** Empty unless the disk is being saved to a sidecar. */
    Optional<Path> getSidecarPath() {
        return Optional.ofNullable(sidecar).map(NativeFile::getPath);
    }

    /** Returns the disk to continue from: that of the sidecar if there is one, else the image's. */
    Disk loadDisk(ImageLoader loader) {
        if (!Files.isRegularFile(sidecarPath)) {
            return image.disk();
        }
        byte[] bytes = DiskReader.read(sidecarPath);
        sidecar = new NativeFile(sidecarPath, FileVersion.of(bytes));
        return loader.open(bytes, ImageName.of(sidecarPath)).disk();
    }

    FileVersion getVersion() {
        return Optional.ofNullable(sidecar).flatMap(NativeFile::getVersion).orElseGet(file::version);
    }

    /** Call it before {@link #recordOpened}. An unmodified image stands for its sidecar. */
    boolean hasProcessSeenContents() {
        return ImageRegistry.hasSeenContents(file.getImageId(), openedFingerprint);
    }

    void recordOpened() {
        ImageRegistry.recordContents(file.getImageId(), openedFingerprint);
    }

    /** The image file's bytes with {@code disk} in them. */
    byte[] encode(Disk disk, FormatSet formats, byte[] base) {
        String format = convertedFormat;
        return format == null ? image.update(disk, formats, base) : image.convert(disk, formats, base, format);
    }

    /** Saves the disk, and returns whether that replaced the image file. */
    boolean write(Disk disk, FormatSet formats) throws IOException {
        NativeFile target = sidecar;
        if (target == null) {
            try {
                if (formats.named(image.format()).writable()) {
                    return replace(base -> encode(disk, formats, base));
                }
            } catch (BadInputException e) {
                if (!image.refusesUpdate(imageDisk, formats)) {
                    throw e;
                }
            }
            target = new NativeFile(sidecarPath, null);
        }
        target.write(disk);
        sidecar = target;
        written = true;
        return false;
    }

    /** Converts the file to {@code format}, for later saves too, and returns whether that replaced it. */
    boolean convert(Disk disk, FormatSet formats, String format) throws IOException {
        boolean replaced = replace(base -> image.convert(disk, formats, base, format));
        convertedFormat = format;
        sidecar = null;
        return replaced;
    }

    boolean hasFormat(String name, FormatSet formats) {
        return convertedFormat == null
                && formats.chosen(name).stream()
                        .anyMatch(format -> format.name().equals(image.format()));
    }

    private boolean replace(UnaryOperator<byte[]> change) throws IOException {
        boolean replaced = file.replace(change);
        if (replaced) {
            written = true;
            ImageRegistry.recordContents(file.getImageId(), file.computeFingerprint());
        }
        return replaced;
    }

    /**
     * Writes the disk that a restore discards to the image's one backup, in the image's format if that can hold it.
     *
     * @param restoredVersion the file's version in the restored state
     * @return the backup's path; empty if it holds contents from before this process, and was therefore kept
     */
    Optional<Path> writeBackup(Disk discarded, FileVersion restoredVersion, FormatSet formats) throws IOException {
        boolean predatesProcess = !written && !getVersion().equals(restoredVersion);
        if (!predatesProcess && ImageRegistry.isBackupRetained(file.getImageId())) {
            return Optional.empty();
        }
        Optional<byte[]> encoded = encodeBackup(discarded, formats);
        String entry = image.packing()
                .entry()
                .map(name -> HexFormat.of().toHexDigits(name.hashCode()) + ".")
                .orElse("");
        String extension = ImageBytes.extensionOf(file.path().toString());
        Path path = getSiblingPath(entry + "backup." + (encoded.isPresent() ? extension : NativeFormat.EXTENSION));
        if (encoded.isPresent()) {
            AtomicFile.replace(path, encoded.get(), () -> {});
        } else {
            NativeFile.replace(path, discarded, () -> {});
        }
        if (predatesProcess) {
            ImageRegistry.retainBackup(file.getImageId());
        }
        return Optional.of(path);
    }

    private Optional<byte[]> encodeBackup(Disk discarded, FormatSet formats) {
        try {
            boolean plainFile = sidecar == null && image.packing().equals(Packing.NONE);
            return plainFile ? Optional.of(encode(discarded, formats, file.getBytes())) : Optional.empty();
        } catch (BadInputException _) {
            return Optional.empty();
        }
    }
}
