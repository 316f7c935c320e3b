package org.trackzero.media;

import java.io.IOException;
import java.nio.file.Path;
import org.trackzero.media.packing.ImageName;
import org.trackzero.media.storage.Location;

/** The location of an image file. The path may end in selectors, as in {@code games.zip@one.st}. */
public record FileLocation(Path path) implements Location {
    /** Restores a stored location. It keeps the typed path as long as that means the same file. */
    public static FileLocation of(String typedPath, String absolutePath) {
        FileLocation typed = new FileLocation(Path.of(typedPath));
        return typed.getAbsolutePath().equals(absolutePath) ? typed : new FileLocation(Path.of(absolutePath));
    }

    /** The path of a location that a {@link FileStorage} was given or has made. */
    public static Path getPath(Location location) {
        return ((FileLocation) location).path;
    }

    @Override
    public String getTypedPath() {
        return path.toString();
    }

    @Override
    public String getAbsolutePath() {
        return path.toAbsolutePath().toString();
    }

    @Override
    public String resolveCanonicalPath() {
        Path file = ImageName.fileOf(path);
        try {
            return file.toRealPath() + path.toString().substring(file.toString().length());
        } catch (IOException _) {
            return path.toAbsolutePath().normalize().toString();
        }
    }
}
