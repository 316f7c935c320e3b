package org.trackzero.media;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trackzero.media.files.AtomicFile;
import org.trackzero.media.packing.Streams;

/** A directory of {@link Streams}, which is opened by its own name or by that of any stream in it. */
final class StreamDirectory {
    private StreamDirectory() {}

    /** The streams that a path means; none if it means an ordinary file. */
    private static List<String> names(Path path) throws IOException {
        boolean isDirectory = Files.isDirectory(path);
        String name = String.valueOf(path.getFileName());
        if (!isDirectory && !(Streams.isStream(name) && Files.isRegularFile(path))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(getDirectory(path))) {
            return Streams.choose(
                    files.filter(Files::isRegularFile)
                            .map(file -> String.valueOf(file.getFileName()))
                            .filter(file -> !file.startsWith("._"))
                            .toList(),
                    isDirectory ? Optional.empty() : Optional.of(name));
        }
    }

    private static Path getDirectory(Path path) {
        return Files.isDirectory(path) ? path : AtomicFile.getParentDirectory(path.toAbsolutePath());
    }

    static boolean isAt(Path path) throws IOException {
        return !names(path).isEmpty();
    }

    /** The streams as one zip. */
    static byte[] read(Path path) throws IOException {
        return Streams.gather(
                names(path),
                name -> {
                    try {
                        return DiskReader.bytesOf(getDirectory(path).resolve(name));
                    } catch (IOException e) {
                        throw IoErrorMessages.about(name, e);
                    }
                },
                new byte[0]);
    }
}
