package org.trackzero.media;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;
import org.trackzero.media.files.AtomicFile;
import org.trackzero.media.files.ImageRegistry;
import org.trackzero.media.files.Permissions;
import org.trackzero.media.roundtrip.InterruptedWrites;
import org.trackzero.media.storage.FileVersion;
import org.trackzero.media.storage.Location;
import org.trackzero.media.storage.Padding;
import org.trackzero.media.storage.StoredDisk;

/** A disk whose changes are saved to its image file. Any thread may use it. The file is not held open. */
public final class DiskFile implements StoredDisk, AutoCloseable {
    private record Backup(Disk discarded, FileVersion restoredVersion) {}

    private final DiskFiles owner;
    private final FileLocation location;
    private final Disk disk;
    private final boolean protectedWhenOpened;
    private final Rescue rescue;

    /** Null if the file must not be modified, because it is not the one of the restored state. */
    private final @Nullable SaveTarget target;

    private final FileVersion openedVersion;
    private final AtomicReference<@Nullable Backup> pendingBackup = new AtomicReference<>();
    private boolean closed;

    // The save thread writes these.
    private volatile Disk lastSavedDisk;
    private volatile boolean failed;
    private volatile boolean rescueFailed;
    private boolean backupReported;

    DiskFile(DiskFiles owner, Path path, Disk disk, @Nullable SaveTarget target, FileVersion version, Rescue rescue) {
        this.owner = owner;
        this.disk = disk;
        this.target = target;
        this.rescue = rescue;
        location = new FileLocation(path);
        openedVersion = version;
        protectedWhenOpened = disk.writeProtected();
        lastSavedDisk = disk.copy();
    }

    @Override
    public Disk disk() {
        return disk;
    }

    /** The path as it was given. */
    public Path path() {
        return location.path();
    }

    @Override
    public Location getLocation() {
        return location;
    }

    @Override
    public Disk getOriginalDisk() {
        return target == null ? lastSavedDisk : target.getImageDisk();
    }

    @Override
    public Padding getPadding() {
        return target == null ? Padding.NONE : Padding.of(target.getImage().getMissingData(), target.getImageDisk());
    }

    @Override
    public FileVersion version() {
        return target == null ? openedVersion : target.getVersion();
    }

    @Override
    public boolean canRestore(Location other, FileVersion version) {
        return location.getAbsolutePath().equals(other.getAbsolutePath())
                && (target != null || openedVersion.equals(version));
    }

    @Nullable
    SaveTarget getTarget() {
        return target;
    }

    @Override
    public void acquire(boolean protect) {
        Optional<String> obstacle = reserve();
        disk.setWriteProtected(protect || protectedWhenOpened || obstacle.isPresent());
        if (!protect && !protectedWhenOpened) {
            obstacle.ifPresentOrElse(
                    cause -> owner.warn(path() + " " + cause + ", so the disk is write-protected"),
                    this::warnIfDirectoryIsReadOnly);
        }
    }

    @Override
    public void setProtected(boolean protect) {
        boolean cleared = disk.writeProtected() && !protect;
        disk.setWriteProtected(protect);
        if (cleared) {
            reserve().ifPresentOrElse(this::warnOfRescue, this::warnIfDirectoryIsReadOnly);
        }
    }

    /** Reserves the file for this subsystem, or returns the reason why it cannot be written. */
    private Optional<String> reserve() {
        if (target == null) {
            return Optional.empty();
        }
        if (isReadOnly(target.getFile().path())) {
            return Optional.of("is read-only");
        }
        return ImageRegistry.reserve(target.getFile().getImageId(), this, owner)
                ? Optional.empty()
                : Optional.of("is open for writing in another subsystem");
    }

    private static boolean isReadOnly(Path path) {
        try {
            return !Permissions.allowWriting(path);
        } catch (IOException _) {
            // A save will report the cause.
            return false;
        }
    }

    private void warnIfDirectoryIsReadOnly() {
        if (target != null
                && isReadOnly(AtomicFile.getParentDirectory(target.getFile().path()))) {
            warnOfRescue("is in a read-only directory");
        }
    }

    private void warnOfRescue(String cause) {
        owner.warn(path() + " " + cause + ", so writes that cannot reach it will go to " + rescue.likelyPath());
    }

    @Override
    public void release() {
        saveOrRetryLater();
        if (target != null) {
            ImageRegistry.release(target.getFile().getImageId(), this);
        }
    }

    /** Saves as {@link #saveOrRetryLater()} does, and never saves again. */
    @Override
    public synchronized void close() {
        release();
        closed = true;
    }

    /** Failures are reported by {@link DiskFiles#takeFailures()}. */
    @Override
    public void saveLater() {
        submitSave(rescueFailed);
    }

    @Override
    public void saveOrRetryLater() {
        submitSave(failed);
    }

    /** The lock keeps an older copy from being queued after a newer one. */
    private synchronized void submitSave(boolean evenIfUnchanged) {
        Disk copy = disk.copyCompletedWrites();
        if (!closed && (copy.changed() || evenIfUnchanged)) {
            // A format that is removed after this call must still do this save.
            FormatSet formats = owner.presentFormats();
            owner.submit(this, () -> save(copy, formats));
            disk.markSaved(copy.revision());
        }
    }

    @Override
    public boolean hasFailedSave() {
        return failed;
    }

    @Override
    public void followRestore(Disk discarded, FileVersion version) {
        deferBackup(discarded, version);
        submitSave(true);
    }

    /** Makes the next save write {@code discarded} to the backup first. */
    void deferBackup(Disk discarded, FileVersion version) {
        pendingBackup.set(new Backup(discarded, version));
    }

    @Override
    public boolean needsReload() {
        return target != null
                && !disk.changed()
                && !failed
                && lastSavedDisk.revision() == disk.revision()
                && target.getFile().pollForModification();
    }

    @Override
    public byte[] toBytes() {
        Disk copy = disk.copyCompletedWrites();
        if (target == null) {
            return owner.getImages().create(copy, String.valueOf(path().getFileName()));
        }
        try {
            return target.encode(copy, owner.presentFormats(), target.getFile().getBytes())
                    .clone();
        } catch (BadInputException e) {
            throw IoErrorMessages.about(path(), e);
        }
    }

    /**
     * Converts the file to {@code format}, unless it has that already. No save may be pending.
     *
     * @throws BadInputException if that format cannot hold the disk; nothing has then changed
     */
    void convertTo(String format, FormatSet formats) throws IOException {
        SaveTarget files = Objects.requireNonNull(target);
        if (!files.hasFormat(format, formats)) {
            Disk copy = disk.copyCompletedWrites();
            int linkCount = AtomicFile.otherLinks(files.getFile().path());
            recordSuccess(copy, files.convert(copy, formats, format) && linkCount > 0);
            disk.markSaved(copy.revision());
        }
    }

    private void save(Disk copy, FormatSet formats) {
        try {
            if (target == null) {
                throw new IOException("the file has changed since the snapshot was taken");
            }
            writeBackup(target, formats);
            writeImage(target, copy, formats);
        } catch (IOException | RuntimeException | LinkageError | AssertionError | VirtualMachineError e) {
            // A format is third-party code, and no fault in it may cost the disk.
            recordFailure(copy, "was not saved: " + IoErrorMessages.cause(e));
        }
    }

    private void writeBackup(SaveTarget files, FormatSet formats) throws IOException {
        Backup backup = pendingBackup.get();
        if (backup != null) {
            Optional<Path> written = files.writeBackup(backup.discarded, backup.restoredVersion, formats);
            pendingBackup.compareAndSet(backup, null);
            if (written.isPresent() && !backupReported) {
                backupReported = true;
                owner.warn(
                        path() + " was reverted to the restored state; its previous contents are in " + written.get());
            }
        }
    }

    private void writeImage(SaveTarget files, Disk copy, FormatSet formats) throws IOException {
        int linkCount = AtomicFile.otherLinks(files.getFile().path());
        boolean hadSidecar = files.getSidecarPath().isPresent();
        try {
            recordSuccess(copy, files.write(copy, formats) && linkCount > 0);
        } catch (BadInputException refusal) {
            Disk repaired = InterruptedWrites.revert(copy, lastSavedDisk).orElseThrow(() -> refusal);
            try {
                files.write(repaired, formats);
            } catch (BadInputException _) {
                throw refusal;
            }
            recordFailure(copy, "was saved without its damaged sectors: " + IoErrorMessages.cause(refusal));
            lastSavedDisk = repaired;
        }
        files.getSidecarPath()
                .filter(_ -> !hadSidecar)
                .ifPresent(
                        sidecar -> owner.warn(path() + " has a read-only format, so its disk is saved to " + sidecar));
    }

    private void recordSuccess(Disk saved, boolean separatedHardLinks) {
        lastSavedDisk = saved;
        rescueFailed = false;
        failed = false;
        if (owner.failures().withdraw(this)) {
            rescue.discard();
        }
        if (separatedHardLinks) {
            owner.warnOfLinks(path());
        }
    }

    private void recordFailure(Disk copy, String problem) {
        Rescue.Outcome outcome = rescue.tryStore(copy);
        rescueFailed = !outcome.stored();
        failed = true;
        owner.failures().add(this, PlainText.of(path() + " " + problem + ". " + outcome.message()));
    }
}
