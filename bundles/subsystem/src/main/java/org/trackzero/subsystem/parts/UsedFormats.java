package org.trackzero.subsystem.parts;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.subsystem.catalog.ModelIndex;

/** Supplies the catalog's image formats, and records them because disks and saves may then reference them. */
public final class UsedFormats implements Supplier<List<ImageFormat>> {
    private final Set<ImageFormat> suppliedFormats = new HashSet<>();
    private final Supplier<ModelIndex> catalog;

    public UsedFormats(Supplier<ModelIndex> catalog) {
        this.catalog = catalog;
    }

    @Override
    public synchronized List<ImageFormat> get() {
        List<ImageFormat> formats = catalog.get().models(ImageFormat.class);
        suppliedFormats.addAll(formats);
        return formats;
    }

    /** Drops the formats that were removed from the catalog, and returns whether there were any. */
    public synchronized boolean forgetRemoved() {
        return suppliedFormats.retainAll(catalog.get().models(ImageFormat.class));
    }
}
