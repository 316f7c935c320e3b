package org.trackzero.floppy;

import java.util.Optional;
import java.util.function.Consumer;
import org.trackzero.media.DiskFiles;
import org.trackzero.media.FileSpool;
import org.trackzero.media.FileStorage;
import org.trackzero.media.ImageLoader;
import org.trackzero.media.storage.Spool;
import org.trackzero.media.storage.Storage;

/** Files and {@code System.Logger}. */
final class PlatformOnJvm implements Platform {
    @Override
    public Optional<Storage> createStorage(ImageLoader loader, Consumer<String> warnings) {
        DiskFiles files = new DiskFiles(loader);
        files.onFailure(() -> files.takeFailures().forEach(warnings));
        return Optional.of(new FileStorage(files));
    }

    @Override
    public void logWarning(String message) {
        System.getLogger("org.trackzero.floppy").log(System.Logger.Level.WARNING, message);
    }

    @Override
    public Spool getSpool() {
        return FileSpool.INSTANCE;
    }
}
