package org.trackzero.media;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.media.files.AtomicFile;
import org.trackzero.media.files.NativeFile;
import org.trackzero.media.files.Permissions;
import org.trackzero.media.tzd.NativeFormat;

/** The rescue file of one disk. It is made when first needed, and never replaces a file that is not its own. */
final class Rescue {
    private final String stem;
    private final List<Path> directories;
    private final boolean besideImage;
    private @Nullable NativeFile file;

    /** Takes the start of the file's name, and the directories to try, in order. */
    private Rescue(String stem, List<Path> directories, boolean besideImage) {
        this.besideImage = besideImage;
        this.stem = stem;
        this.directories = directories;
    }

    /** A rescue file that goes beside {@code image} if it can. */
    static Rescue beside(Path image, List<Path> fallbacks) {
        return new Rescue(
                AtomicFile.stem(image),
                Stream.concat(Stream.of(AtomicFile.getParentDirectory(image)), fallbacks.stream())
                        .toList(),
                true);
    }

    /** A rescue file for a disk that has no file. {@code name} is any text. */
    static Rescue named(String name, List<Path> fallbacks) {
        String fileName = name.replaceAll(".*[/\\\\]", "").replaceAll("[^A-Za-z0-9._-]", "_");
        return new Rescue(AtomicFile.stem(Path.of("disk-" + fileName)), fallbacks, false);
    }

    /** Where rescue files go when they cannot go beside the image: the user's state directory, then the temporary one. */
    static List<Path> getDefaultFallbacks() {
        Path state = Stream.of("XDG_STATE_HOME", "LOCALAPPDATA")
                .map(System::getenv)
                .filter(value -> value != null && !value.isEmpty())
                .map(Path::of)
                .findFirst()
                .orElseGet(() -> Path.of(home(), ".local", "state"));
        return Stream.of(
                        state.resolve("trackzero"),
                        Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath())
                .filter(Path::isAbsolute)
                .toList();
    }

    private static String home() {
        return Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    }

    /** Where a new one would go now. */
    Path likelyPath() {
        Path directory =
                directories.stream().filter(Rescue::mayWriteIn).findFirst().orElse(directories.get(0));
        return pathsIn(directory)
                .filter(path -> !Files.exists(path, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
    }

    private Stream<Path> pathsIn(Path directory) {
        return Stream.iterate(1, number -> number + 1)
                .map(number -> stem + ".rescue" + (number == 1 ? "" : "-" + number) + "." + NativeFormat.EXTENSION)
                .map(directory::resolve);
    }

    /** A directory that is not there yet will be made. */
    private static boolean mayWriteIn(Path directory) {
        try {
            Path parent = directory.getParent();
            return Files.exists(directory) ? Permissions.allowWriting(directory) : parent != null && mayWriteIn(parent);
        } catch (IOException e) {
            return false;
        }
    }

    /** The result of {@link #tryStore}, with a sentence that gives the path or the cause. */
    record Outcome(boolean stored, String message) {}

    /** Stores the whole disk. It never throws. */
    Outcome tryStore(Disk disk) {
        try {
            return new Outcome(true, "The whole disk is in " + store(disk));
        } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
            return new Outcome(false, "No rescue file could be written either (" + IoErrorMessages.cause(e) + ")");
        }
    }

    private Path store(Disk disk) throws IOException {
        NativeFile earlier = file;
        if (earlier != null && AtomicFile.bestEffort(() -> earlier.write(disk))) {
            return earlier.getPath();
        }
        List<String> causes = new ArrayList<>();
        for (Path directory : directories) {
            try {
                if (!causes.isEmpty() || !besideImage) {
                    AtomicFile.clearLeftovers(Files.createDirectories(directory));
                }
                return create(disk, directory.toRealPath());
            } catch (IOException e) {
                causes.add(directory + ": " + IoErrorMessages.cause(e));
            }
        }
        throw new IOException(String.join("; ", causes));
    }

    private Path create(Disk disk, Path directory) throws IOException {
        for (Iterator<Path> paths = pathsIn(directory).iterator(); ; ) {
            Path path = paths.next();
            try {
                NativeFile created = new NativeFile(path, null);
                created.write(disk);
                file = created;
                return path;
            } catch (FileAlreadyExistsException e) {
                if (!path.toString().equals(e.getFile())) {
                    throw e;
                }
            }
        }
    }

    /** Removes the rescue file, now that the image holds all that it did. */
    void discard() {
        NativeFile stale = file;
        if (stale != null) {
            AtomicFile.bestEffort(stale::delete);
            file = null;
        }
    }
}
