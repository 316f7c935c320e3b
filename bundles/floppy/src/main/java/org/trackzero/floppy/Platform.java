package org.trackzero.floppy;

import java.util.Optional;
import java.util.function.Consumer;
import org.trackzero.media.ImageLoader;
import org.trackzero.media.storage.Spool;
import org.trackzero.media.storage.Storage;

/**
 * What a {@link Floppy} needs from the JVM beyond computation. The implementation is found by reflection, so that a
 * compiler for a platform with no files, such as TeaVM, does not reach it.
 */
interface Platform {
    /** The platform that this program runs on. */
    Platform CURRENT = load();

    /** Empty where there is no file system. A failed save is reported to {@code warnings}. */
    default Optional<Storage> createStorage(ImageLoader loader, Consumer<String> warnings) {
        return Optional.empty();
    }

    /** Returns where states go that are too large for the heap. */
    default Spool getSpool() {
        return Spool.HEAP;
    }

    /** Reports a warning for which the user has given no callback. */
    default void logWarning(String message) {
        System.err.println("trackzero: " + message);
    }

    private static Platform load() {
        try {
            return Class.forName(Platform.class.getName() + "OnJvm")
                    .asSubclass(Platform.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException _) {
            return new Platform() {};
        }
    }
}
