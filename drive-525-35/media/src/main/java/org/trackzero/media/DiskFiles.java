package org.trackzero.media;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;
import org.trackzero.media.files.AtomicFile;
import org.trackzero.media.files.SaveQueue;
import org.trackzero.media.packing.ImageName;
import org.trackzero.media.packing.Unpacked;
import org.trackzero.media.storage.DiskComparison;
import org.trackzero.media.storage.FileVersion;
import org.trackzero.media.storage.Spool;
import org.trackzero.media.storage.Storage;

/**
 * One machine's image files. Saving is atomic and happens off the emulation thread; a disk that cannot be saved to its
 * own file is saved to a rescue file. Any thread may use it.
 */
public final class DiskFiles implements AutoCloseable {
    private final ImageLoader loader;
    private final Consumer<String> warnings;
    private final Supplier<List<Path>> rescueDirectories;
    private final SaveQueue saves = new SaveQueue();
    private final Set<DiskFile> opened = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
    private final Failures failures = new Failures();

    /**
     * Starts with no files and no thread.
     *
     * @param formats the currently installed formats; called on any thread
     * @param warnings receives non-fatal messages, on any thread
     */
    public DiskFiles(Supplier<List<ImageFormat>> formats, Consumer<String> warnings) {
        this(new ImageLoader(formats, warnings));
    }

    /** Opens images with the formats and options of {@code loader}, and reports warnings as it does. */
    public DiskFiles(ImageLoader loader) {
        this(loader, Rescue::getDefaultFallbacks);
    }

    DiskFiles(ImageLoader loader, Supplier<List<Path>> rescueDirectories) {
        this.loader = loader;
        this.rescueDirectories = rescueDirectories;
        warnings = loader.wrapWarnings(direct -> message -> saves.runCallback(() -> direct.accept(message)));
    }

    /**
     * Waits for pending saves, and opens an image whose changes are saved to the file.
     *
     * @throws BadInputException naming the file and the cause
     */
    public DiskFile open(Path path) {
        return open(path, List.of());
    }

    /** As {@link #open(Path)}, but returns one of {@code reusable} if that is the same image and is up to date. */
    DiskFile open(Path path, Collection<DiskFile> reusable) {
        SaveTarget target = loadTarget(path);
        for (DiskFile candidate : reusable) {
            if (isCurrent(candidate.getTarget(), target)) {
                return candidate;
            }
        }
        Disk disk = target.loadDisk(loader);
        target.getImage().warnings().forEach(warnings);
        target.getSidecarPath().ifPresent(sidecar -> warn(path + " continues from its saved disk, " + sidecar));
        return createFile(path, disk, target);
    }

    private static boolean isCurrent(@Nullable SaveTarget existing, SaveTarget requested) {
        return existing != null
                && existing.getFile().getImageId().equals(requested.getFile().getImageId())
                && existing.getImage()
                        .name()
                        .format()
                        .equals(requested.getImage().name().format())
                && existing.getImage()
                        .name()
                        .geometry()
                        .equals(requested.getImage().name().geometry())
                && !existing.getFile().isModifiedExternally();
    }

    private SaveTarget loadTarget(Path path) {
        byte[] bytes = read(path);
        Image image = loader.open(bytes, ImageName.of(path));
        return new SaveTarget(image, new KnownFile(realPath(path), image.packing(), bytes));
    }

    private static Path realPath(Path path) {
        try {
            return ImageName.fileOf(path).toRealPath();
        } catch (IOException e) {
            throw IoErrorMessages.about(path, e);
        }
    }

    private DiskFile createFile(Path path, Disk disk, SaveTarget target) {
        Path real = target.getFile().path();
        AtomicFile.clearLeftovers(AtomicFile.getParentDirectory(real));
        target.recordOpened();
        DiskFile file = new DiskFile(
                this, path, disk, target, target.getVersion(), Rescue.beside(real, rescueDirectories.get()));
        opened.add(file);
        return file;
    }

    /** See {@link Storage#reopen}. */
    DiskFile reopen(Path path, Disk disk, FileVersion version) {
        String obstacle = path + " has changed since the snapshot was taken";
        try {
            SaveTarget target = loadTarget(path);
            Disk stored = target.loadDisk(loader);
            // A version 1 snapshot identifies an image in a zip by the hash of the whole zip.
            boolean unmodified = target.getVersion().equals(version)
                    || (target.getSidecarPath().isEmpty()
                            && FileVersion.of(target.getFile().getBytes()).equals(version));
            DiskComparison.markDifferences(disk, target.getImageDisk());
            if (DiskComparison.haveSameTracks(disk, stored) || holds(target, disk)) {
                disk.markSaved(disk.revision());
                return createFile(path, disk, target);
            }
            if (unmodified || target.hasProcessSeenContents()) {
                disk.markChanged();
                DiskFile file = createFile(path, disk, target);
                if (!unmodified) {
                    file.deferBackup(stored, version);
                }
                return file;
            }
        } catch (BadInputException e) {
            obstacle = String.valueOf(e.getMessage());
        }
        warn(obstacle + "; the drive has the snapshot's disk, and writes to it will go to a rescue file");
        disk.markSaved(disk.revision());
        return new DiskFile(
                this, path, disk, null, version, Rescue.beside(path.toAbsolutePath(), rescueDirectories.get()));
    }

    private boolean holds(SaveTarget target, Disk disk) {
        try {
            byte[] bytes = target.getFile().getBytes();
            return target.getSidecarPath().isEmpty()
                    && Arrays.equals(target.encode(disk, presentFormats(), bytes), bytes);
        } catch (BadInputException _) {
            return false;
        }
    }

    /** See {@link Storage#rescue}. */
    void rescue(String name, Disk disk) {
        saves.submit(disk, () -> {
            Rescue.Outcome outcome = Rescue.named(name, rescueDirectories.get()).tryStore(disk);
            warn(name + " has no file, and left its drive with writes that were never exported. " + outcome.message());
        });
    }

    /**
     * Waits for pending saves, and opens an image whose changes are not kept.
     *
     * @throws BadInputException naming the file and the cause
     */
    public Image openImage(Path path) {
        return openAndWarn(read(path), path);
    }

    private Image openAndWarn(byte[] bytes, Path path) {
        Image image = loader.open(bytes, ImageName.of(path));
        image.warnings().forEach(warnings);
        return image;
    }

    /**
     * Opens an image, applies {@code change} to its disk, and saves it now. There is no rescue file.
     *
     * @throws BadInputException naming the file and the cause, which may be an error from {@code change}; the file is
     *     then unchanged
     */
    public void edit(Path path, Consumer<Disk> change) {
        byte[] bytes = read(path);
        Image image = openAndWarn(bytes, path);
        KnownFile known = new KnownFile(realPath(path), image.packing(), bytes);
        try {
            change.accept(image.disk());
            int otherLinks = AtomicFile.otherLinks(known.path());
            if (image.disk().changed()
                    && known.replace(base -> image.update(image.disk(), presentFormats(), base))
                    && otherLinks > 0) {
                warnOfLinks(path);
            }
        } catch (IOException | BadInputException e) {
            throw IoErrorMessages.about(path, e);
        }
    }

    /**
     * The file that an image's path denotes: itself if it exists, and else itself without {@link Images#open its
     * selectors}.
     */
    public static Path fileOf(Path path) {
        return ImageName.fileOf(path);
    }

    private byte[] read(Path path) {
        // Another subsystem may have just ejected this file.
        SaveQueue.awaitAll();
        awaitSaves();
        return DiskReader.read(path);
    }

    /**
     * Writes any file as an image is written: whenever the process dies, it is wholly old or wholly new.
     *
     * @throws BadInputException naming the file and the cause; any file of that name is as it was
     */
    public static void writeAtomically(Path path, byte[] bytes) {
        writeAtomically(path, out -> out.write(bytes));
    }

    /** As {@link #writeAtomically(Path, byte[])}, for contents that may not fit the heap. */
    public static void writeAtomically(Path path, Spool.Contents contents) {
        try {
            Path real = AtomicFile.resolve(path);
            AtomicFile.requireOrdinary(real);
            AtomicFile.replace(real, contents, _ -> {}, () -> {});
        } catch (IOException e) {
            throw IoErrorMessages.about(path, e);
        }
    }

    /**
     * Writes a copy of a disk now, atomically, in the format of the path's extension. In a zip of several files only
     * the image that the path selects is replaced. The disk still counts as changed, unless the path is its own file.
     * Then this is an ordinary save, or, if the path selects another format, converts the file to that.
     *
     * @throws BadInputException naming the file and the cause; any file of that name is then unchanged
     */
    public void saveCopy(Disk disk, Path path) {
        awaitSaves();
        ImageName name = ImageName.of(path);
        FormatSet formats = presentFormats();
        try {
            Path real = AtomicFile.resolve(ImageName.fileOf(path));
            for (DiskFile own : List.copyOf(opened)) {
                if (own.disk().equals(disk) && Files.exists(real) && isOwnFile(own.getTarget(), real, name, formats)) {
                    if (name.format().isPresent()) {
                        own.convertTo(name.format().get(), formats);
                    }
                    own.saveOrRetryLater();
                    awaitSaves();
                    return;
                }
            }
            int otherLinks = AtomicFile.otherLinks(real);
            new Copies(formats, this::warn).write(disk, name, real);
            if (otherLinks > 0) {
                warnOfLinks(path);
            }
        } catch (IOException | BadInputException e) {
            throw IoErrorMessages.about(name.file(), e);
        }
    }

    /** Whether {@code name}, whose file is {@code real}, selects the entry and geometry that {@code target} has. */
    private static boolean isOwnFile(@Nullable SaveTarget target, Path real, ImageName name, FormatSet formats) {
        if (target == null || !target.getFile().path().equals(real)) {
            return false;
        }
        Image image = target.getImage();
        return (name.geometry().isEmpty() || name.geometry().equals(image.name().geometry()))
                && (name.entry().isEmpty()
                        || Unpacked.from(DiskReader.read(real), name, formats::isImageName)
                                .packing()
                                .entry()
                                .equals(image.packing().entry()));
    }

    /** Waits until every save requested so far has succeeded or failed. */
    public void awaitSaves() {
        saves.await();
    }

    /**
     * One message for each disk that could not be saved to its own file, naming it, the cause and the rescue file. Each
     * is returned once. A failure that a later save has superseded is dropped, with its rescue file. Call
     * {@link #awaitSaves()} first to include pending saves.
     */
    public List<String> takeFailures() {
        return failures.take();
    }

    /** Sets the one watcher that runs, on any thread, whenever {@link #takeFailures} has something new. */
    public void onFailure(Runnable watcher) {
        failures.watch(() -> saves.runCallback(watcher));
    }

    /** Waits for pending saves. Close each {@link DiskFile} first. */
    @Override
    public void close() {
        awaitSaves();
    }

    FormatSet presentFormats() {
        return new FormatSet(getImages().formats());
    }

    Images getImages() {
        return loader.getImages();
    }

    void submit(DiskFile file, Runnable save) {
        saves.submit(file, save);
    }

    Failures failures() {
        return failures;
    }

    void warnOfLinks(Path path) {
        warn(path + " was saved, but its other hard links keep the old contents");
    }

    void warn(String message) {
        warnings.accept(PlainText.of(message));
    }
}
