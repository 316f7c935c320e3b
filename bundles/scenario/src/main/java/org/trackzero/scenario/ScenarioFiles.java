package org.trackzero.scenario;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.FileErrors;
import org.trackzero.scenario.stage.ExecutionContext;

/** Finds the scenarios to test. Any thread may use it. */
public final class ScenarioFiles {
    private ScenarioFiles() {}

    /**
     * The files that are named, and every {@code .tz} file in or below the directories but for hidden ones. Each comes
     * once, and a directory's are in the same order on every system.
     *
     * @throws BadInputException if one is missing or cannot be read, or if there is no scenario at all
     */
    public static List<Path> find(List<Path> paths) {
        Map<Path, Path> found = new LinkedHashMap<>();
        for (Path given : paths) {
            if (!Files.exists(given)) {
                throw new BadInputException(given + ": no such file or directory");
            }
            for (Path file : Files.isDirectory(given) ? below(given) : List.of(given)) {
                found.putIfAbsent(ExecutionContext.identity(file), file);
            }
        }
        if (found.isEmpty()) {
            throw new BadInputException("there is no scenario (a .tz file) in "
                    + paths.stream().map(Path::toString).collect(Collectors.joining(", ")));
        }
        return List.copyOf(found.values());
    }

    private static List<Path> below(Path directory) {
        List<Path> files = new ArrayList<>();
        try {
            Files.walkFileTree(
                    directory, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                            return isHidden(inner) && !inner.equals(directory)
                                    ? FileVisitResult.SKIP_SUBTREE
                                    : FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                            if (!isHidden(file)
                                    && ImageBytes.extensionOf(file.toString()).equals("tz")) {
                                files.add(file);
                            }
                            return FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                            return failure instanceof FileSystemLoopException
                                            || (isHidden(file) && !file.equals(directory))
                                    ? FileVisitResult.CONTINUE
                                    : super.visitFileFailed(file, failure);
                        }
                    });
        } catch (IOException e) {
            String where = e instanceof FileSystemException known ? known.getFile() : null;
            throw FileErrors.refusal(Objects.requireNonNullElse(where, directory.toString()), e);
        }
        files.sort(Comparator.comparing(file -> file.toString().replace('\\', '/')));
        return files;
    }

    private static boolean isHidden(Path path) {
        return String.valueOf(path.getFileName()).startsWith(".");
    }
}
