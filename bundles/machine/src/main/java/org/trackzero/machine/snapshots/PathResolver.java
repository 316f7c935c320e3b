package org.trackzero.machine.snapshots;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackzero.machine.keys.Key;
import org.trackzero.machine.keys.Keys;
import org.trackzero.media.DiskFiles;
import org.trackzero.media.FileLocation;
import org.trackzero.media.storage.Location;
import org.trackzero.subsystem.state.SavedDisk;

/**
 * Resolves the files that a snapshot names, relative to the snapshot's directory. A snapshot that is copied or moved
 * with its directory then uses the images beside it. Paths of images may end in selectors.
 */
final class PathResolver {
    /** The number of directories, from a version 1 snapshot's own upwards, that are searched for its images. */
    private static final int MAX_PARENT_DIRECTORIES = 3;

    /**
     * A file's current location.
     *
     * @param caveat the warning to show before the file is modified
     */
    record Found(Path path, Optional<String> caveat) {}

    private final Path file;
    private final Path directory;

    /** {@code file} is the snapshot's file, which need not exist yet. */
    PathResolver(Path file) {
        this.file = file;
        Path absolutePath = findRealPath(file).orElse(file.toAbsolutePath());
        Path parent = Objects.requireNonNullElse(absolutePath.getParent(), absolutePath);
        directory = findRealPath(parent).orElse(parent);
    }

    /**
     * The relative path from the snapshot's directory to each file of a machine, by its absolute path, with slashes.
     */
    Map<String, String> getRelativePaths(SavedMachine state) {
        Map<String, String> relativePaths = new TreeMap<>();
        Stream.concat(
                        state.subsystem().disks().values().stream()
                                .flatMap(disk -> Stream.ofNullable(disk.origin()))
                                .map(FileLocation::getPath),
                        state.keys().entrySet().stream()
                                .filter(PathResolver::namesFile)
                                .map(key -> Path.of(key.getValue())))
                .map(Path::toAbsolutePath)
                .forEach(path -> findRelativePath(path)
                        .ifPresent(relativePath -> relativePaths.put(path.toString(), relativePath)));
        return relativePaths;
    }

    private static boolean namesFile(Map.Entry<String, String> key) {
        return Key.find(key.getKey()).filter(Key::namesFile).isPresent()
                && !key.getValue().equals(Keys.NONE);
    }

    /** Links below the common ancestor are not resolved, because a copy of that directory has them too. */
    private Optional<String> findRelativePath(Path target) {
        for (Path ancestor = target.getParent(); ancestor != null; ancestor = ancestor.getParent()) {
            Optional<Path> shared = findRealPath(ancestor).filter(directory::startsWith);
            if (shared.isPresent()) {
                Path relativePath = directory
                        .relativize(shared.get())
                        .resolve(target.subpath(ancestor.getNameCount(), target.getNameCount()));
                return Optional.of(relativePath
                        .toString()
                        .replace(relativePath.getFileSystem().getSeparator(), "/"));
            }
        }
        return Optional.empty();
    }

    /**
     * Returns {@code state} with the current paths of its files.
     *
     * @param relativePaths the result of {@link #getRelativePaths} when the snapshot was written; null for version 1,
     *     which stores none
     */
    SavedMachine resolvePaths(SavedMachine state, @Nullable Map<String, String> relativePaths) {
        Map<String, String> keys = new TreeMap<>(state.keys());
        keys.entrySet().stream()
                .filter(PathResolver::namesFile)
                .forEach(key -> key.setValue(findLocation(Path.of(key.getValue()), relativePaths)
                        .path()
                        .toString()));
        return state.with(Collections.unmodifiableMap(keys), disk -> {
            Location origin = disk.origin();
            if (origin == null) {
                return disk;
            }
            Found found = findLocation(FileLocation.getPath(origin), relativePaths);
            return new SavedDisk(disk.contents(), new FileLocation(found.path), disk.version(), null, found.caveat);
        });
    }

    private Found findLocation(Path savedPath, @Nullable Map<String, String> relativePaths) {
        if (relativePaths == null) {
            return guessLocation(savedPath);
        }
        String relativePath = relativePaths.get(savedPath.toAbsolutePath().toString());
        Path movedPath = relativePath == null
                ? savedPath
                : directory.resolve(relativePath).normalize();
        if (isSame(movedPath, savedPath)) {
            return new Found(savedPath, Optional.empty());
        }
        if (exists(movedPath) || !exists(savedPath)) {
            return new Found(movedPath, Optional.empty());
        }
        return new Found(
                savedPath,
                Optional.of(file + " has moved, and " + movedPath + " does not exist, so the image file " + savedPath
                        + " is used"));
    }

    /**
     * Selects the file near the snapshot whose path has the longest common suffix with {@code savedPath}. A directory
     * that contains {@code savedPath} has not moved.
     */
    private Found guessLocation(Path savedPath) {
        Path absolutePath = savedPath.toAbsolutePath().normalize();
        Path real = findRealPath(DiskFiles.fileOf(absolutePath)).orElse(absolutePath);
        List<Path> nearbyDirectories = Stream.iterate(
                        directory,
                        ancestor ->
                                ancestor != null && !absolutePath.startsWith(ancestor) && !real.startsWith(ancestor),
                        Path::getParent)
                .limit(MAX_PARENT_DIRECTORIES)
                .toList();
        return IntStream.range(0, absolutePath.getNameCount())
                .mapToObj(start -> absolutePath.subpath(start, absolutePath.getNameCount()))
                .flatMap(suffix -> nearbyDirectories.stream().map(ancestor -> ancestor.resolve(suffix)))
                .filter(PathResolver::exists)
                .findFirst()
                .filter(movedPath -> !isSame(movedPath, savedPath))
                .map(movedPath -> new Found(
                        movedPath,
                        Optional.of(file + " was created with " + absolutePath + " and has moved, so the image file "
                                + movedPath + " is used")))
                .orElse(new Found(savedPath, Optional.empty()));
    }

    private static boolean exists(Path image) {
        return Files.isRegularFile(DiskFiles.fileOf(image));
    }

    /** Hard links do not count, since a save replaces only the name that it is given. */
    private static boolean isSame(Path one, Path other) {
        Optional<Path> real = findRealPath(DiskFiles.fileOf(one));
        return one.equals(other.toAbsolutePath())
                || (real.isPresent() && real.equals(findRealPath(DiskFiles.fileOf(other))));
    }

    private static Optional<Path> findRealPath(Path path) {
        try {
            return Optional.of(path.toRealPath());
        } catch (IOException missing) {
            return Optional.empty();
        }
    }
}
