package org.trackzero.machine;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.CorruptStateException;
import org.trackzero.api.part.MissingFileException;
import org.trackzero.api.part.Part;
import org.trackzero.machine.snapshots.SavedMachine;
import org.trackzero.machine.snapshots.SnapshotFormat;
import org.trackzero.media.DiskFiles;
import org.trackzero.media.FileErrors;
import org.trackzero.media.FileSpool;
import org.trackzero.subsystem.state.PartStates;
import org.trackzero.subsystem.state.StateCodec;

/**
 * A machine at one instant, with the contents of its disks. It is immutable and holds no part, so any thread may use it,
 * any machine with the same host may restore it any number of times, and it outlives bundle updates.
 */
public final class Snapshot {
    private final SavedMachine state;

    Snapshot(SavedMachine state) {
        this.state = state;
    }

    /**
     * Decodes the result of {@link #toBytes}.
     *
     * @throws BadInputException if it is not a snapshot, is damaged, or is of a later version
     */
    public static Snapshot fromBytes(byte[] bytes) {
        return new Snapshot(SnapshotFormat.read(ByteBuffer.wrap(bytes), null));
    }

    /**
     * Reads a file. If it has been copied or moved with its images and ROMs, it refers to those at the new location.
     *
     * @throws BadInputException naming the file and the cause
     */
    public static Snapshot read(Path file) {
        if (Files.notExists(file)) {
            throw new MissingFileException(file + ": no such file");
        }
        try {
            if (!Files.isRegularFile(file)) {
                throw new BadInputException(
                        Files.isDirectory(file) ? "is a directory, not a snapshot" : "not a regular file");
            }
            if (Files.size(file) > StateCodec.MAX_BYTES) {
                throw new BadInputException("the file size " + Files.size(file) + " exceeds the snapshot limit of "
                        + StateCodec.MAX_BYTES + " bytes");
            }
            return new Snapshot(SnapshotFormat.read(FileSpool.INSTANCE.store(out -> Files.copy(file, out)), file));
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read: " + FileErrors.cause(e), e);
        } catch (CorruptStateException e) {
            throw new CorruptStateException(file + ": " + e.getMessage(), e);
        } catch (BadInputException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }

    /**
     * The snapshot as bytes, which name its images by their absolute paths. {@link #write} also stores their paths
     * relative to the file.
     */
    public byte[] toBytes() {
        try {
            ByteBuffer file = FileSpool.INSTANCE.store(out -> SnapshotFormat.write(state, null, out));
            return ByteBuffer.allocate(file.remaining()).put(file).array();
        } catch (IOException e) {
            throw FileErrors.refusal("cannot write the snapshot to the temporary directory", e);
        }
    }

    /**
     * Writes a file atomically, so it has either its old or its new contents if the process is killed.
     *
     * @throws BadInputException naming the file and the cause
     */
    public void write(Path file) {
        DiskFiles.writeAtomically(file, out -> SnapshotFormat.write(state, file, out));
    }

    /** The instant in nanoseconds. */
    public long time() {
        return state.time();
    }

    /** The keys of the machine that was captured. */
    public Map<String, String> keys() {
        return state.keys();
    }

    /** This snapshot with the state of something outside the machine, such as a scenario's facts, under a name. */
    public Snapshot with(String name, Part part) {
        return new Snapshot(state.withNote(name, PartStates.save(name, part)));
    }

    /**
     * Loads into {@code part} the state that {@link #with} stored under {@code name}, and returns whether there was
     * one.
     *
     * @throws BadInputException if {@code part} cannot load it
     */
    public boolean loadInto(String name, Part part) {
        byte[] note = state.notes().get(name);
        if (note != null) {
            PartStates.load(name, part, note);
        }
        return note != null;
    }

    /** This snapshot with every disk a scratch one, so that it needs no image file and changes none. */
    public Snapshot withScratchDisks() {
        return new Snapshot(state.withScratchDisks());
    }

    /** A copy of the disk that was in a slot. */
    public Optional<Disk> disk(int slot) {
        return Optional.ofNullable(state.subsystem().disks().get(slot))
                .map(saved -> saved.contents().createDisk());
    }

    SavedMachine state() {
        return state;
    }
}
