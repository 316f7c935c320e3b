package org.trackzero.launcher.container;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.ModelProvider;

/** The shipped image formats with no framework, which would take longer to start than most disk commands take. */
public final class PlainFormats {
    private @Nullable List<ImageFormat> formats;

    /** Loads them on another thread, so that they are ready sooner. */
    public void loadEarly() {
        new Thread(this::get, "trackzero-formats").start();
    }

    /** In the order of their names, as a catalog has them. It is empty if only a framework can tell which there are. */
    public synchronized Optional<List<ImageFormat>> get() {
        try {
            if (formats == null && Installation.find().hasOnlyShippedBundles()) {
                formats = loadFromClassPath();
            }
            return Optional.ofNullable(formats);
        } catch (IOException _) {
            // Starting the framework reports the cause.
            return Optional.empty();
        }
    }

    private static List<ImageFormat> loadFromClassPath() {
        return ServiceLoader.load(ModelProvider.class).stream()
                .flatMap(provider -> provider.get().models().stream())
                .filter(ImageFormat.class::isInstance)
                .map(ImageFormat.class::cast)
                .sorted(Comparator.comparing(ImageFormat::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }
}
