package org.trackzero.subsystem.disks;

import org.trackzero.media.storage.Location;

/** The paths of a file in a saved state, on a platform that has no file system. */
record DetachedLocation(String typedPath, String absolutePath) implements Location {
    @Override
    public String getTypedPath() {
        return typedPath;
    }

    @Override
    public String getAbsolutePath() {
        return absolutePath;
    }

    @Override
    public String resolveCanonicalPath() {
        return absolutePath;
    }
}
