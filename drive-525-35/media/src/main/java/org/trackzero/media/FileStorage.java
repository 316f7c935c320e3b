package org.trackzero.media;

import java.util.Collection;
import org.trackzero.api.disk.Disk;
import org.trackzero.media.files.StorageMonitors;
import org.trackzero.media.storage.FileVersion;
import org.trackzero.media.storage.Location;
import org.trackzero.media.storage.Spool;
import org.trackzero.media.storage.Storage;
import org.trackzero.media.storage.StoredDisk;

/** The {@link Storage} of the file system. Its locations are {@link FileLocation}s. */
public record FileStorage(DiskFiles files) implements Storage {
    @Override
    public Location locate(String typedPath, String absolutePath) {
        return FileLocation.of(typedPath, absolutePath);
    }

    @Override
    public StoredDisk open(Location location, Collection<StoredDisk> reusable) {
        return files.open(
                FileLocation.getPath(location),
                reusable.stream().map(DiskFile.class::cast).toList());
    }

    @Override
    public ScratchDisk openScratch(Location location) {
        Image image = files.openImage(FileLocation.getPath(location));
        return new ScratchDisk(image.disk(), image.getMissingData());
    }

    @Override
    public StoredDisk reopen(Location location, Disk disk, FileVersion version) {
        return files.reopen(FileLocation.getPath(location), disk, version);
    }

    @Override
    public void rescue(String name, Disk disk) {
        files.rescue(name, disk);
    }

    @Override
    public Spool getSpool() {
        return FileSpool.INSTANCE;
    }

    @Override
    public void awaitSaves() {
        files.awaitSaves();
    }

    @Override
    public void setMonitored(Monitor monitor, boolean monitored) {
        StorageMonitors.setRegistered(monitor, monitored);
    }
}
