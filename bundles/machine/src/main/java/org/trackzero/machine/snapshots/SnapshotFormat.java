package org.trackzero.machine.snapshots;

import static org.trackzero.subsystem.state.StateCodec.readBlock;
import static org.trackzero.subsystem.state.StateCodec.readMap;
import static org.trackzero.subsystem.state.StateCodec.writeBlock;
import static org.trackzero.subsystem.state.StateCodec.writeMap;

import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.MissingData;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.CorruptStateException;
import org.trackzero.api.text.Mismatches;
import org.trackzero.media.FileLocation;
import org.trackzero.media.FileSpool;
import org.trackzero.media.storage.FileVersion;
import org.trackzero.media.storage.Padding;
import org.trackzero.subsystem.state.DiskContents;
import org.trackzero.subsystem.state.SavedDisk;
import org.trackzero.subsystem.state.StateCodec;
import org.trackzero.subsystem.state.SubsystemState;

/** A snapshot as bytes: the signature, a version byte, a gzip stream, and the CRC-32 of all that. */
public final class SnapshotFormat {
    private static final byte[] SIGNATURE = "Trackzero snapshot\032".getBytes(StandardCharsets.US_ASCII);
    private static final int VERSION = 2;
    private static final int HEADER = SIGNATURE.length + 1;
    private static final int BUFFER_BYTES = 1 << 16;

    private SnapshotFormat() {}

    /** Writes {@code state}, and leaves {@code file} open. {@code target} is the path of that file, if it has one. */
    public static void write(SavedMachine state, @Nullable Path target, OutputStream file) throws IOException {
        CheckedOutputStream checked = new CheckedOutputStream(file, new CRC32());
        checked.write(SIGNATURE);
        checked.write(VERSION);
        GZIPOutputStream compressed = new GZIPOutputStream(checked, BUFFER_BYTES);
        DataOutputStream out = new DataOutputStream(compressed);
        out.writeLong(state.time());
        writeMap(state.keys(), out::writeUTF, out);
        writeMap(state.firmware(), version -> version.write(out), out);
        writeBlock(state.host(), out);
        StateCodec.write(state.subsystem(), out, FileSpool.INSTANCE);
        writeMap(state.notes(), note -> writeBlock(note, out), out);
        writeMap(target == null ? Map.of() : new PathResolver(target).getRelativePaths(state), out::writeUTF, out);
        writeMissingData(state.subsystem(), out);
        compressed.finish();
        new DataOutputStream(file).writeInt((int) checked.getChecksum().getValue());
    }

    /** The body ends with a slot number and the missing sectors for each disk that has any. */
    private static void writeMissingData(SubsystemState state, DataOutput out) throws IOException {
        for (Map.Entry<Integer, SavedDisk> slot : state.disks().entrySet()) {
            DiskContents contents = slot.getValue().contents();
            MissingData missing = contents.getPadding().findIn(contents.createDisk());
            if (!missing.isEmpty()) {
                out.writeByte(slot.getKey());
                missing.write(out);
            }
        }
    }

    private static SubsystemState readMissingData(SubsystemState state, DataInputStream in) throws IOException {
        Map<Integer, SavedDisk> disks = new TreeMap<>(state.disks());
        for (int slot = in.read(); slot >= 0; slot = in.read()) {
            MissingData missing = MissingData.read(in);
            disks.computeIfPresent(slot, (_, saved) -> {
                Disk disk = saved.contents().createDisk();
                return new SavedDisk(
                        new DiskContents(disk, Padding.of(missing, disk)),
                        saved.origin(),
                        saved.version(),
                        null,
                        saved.caveat());
            });
        }
        return new SubsystemState(state.wiring(), disks, state.nextAutosave());
    }

    /** Decodes {@code file}. {@code source} is its path, if it has one. */
    public static SavedMachine read(ByteBuffer file, @Nullable Path source) {
        int known = Math.min(file.limit(), SIGNATURE.length);
        if (known == 0 || !file.slice(0, known).equals(ByteBuffer.wrap(SIGNATURE, 0, known))) {
            throw new CorruptStateException("not a Trackzero snapshot: "
                    + Mismatches.describeSignature(file, new String(SIGNATURE, StandardCharsets.US_ASCII)));
        }
        int end = file.limit() - Integer.BYTES;
        CRC32 checksum = new CRC32();
        checksum.update(file.slice(0, Math.max(0, end)));
        if (end < HEADER || (int) checksum.getValue() != file.getInt(end)) {
            throw new CorruptStateException(
                    end < HEADER
                            ? "the snapshot is truncated: it has " + file.limit() + " bytes, expected at least "
                                    + (HEADER + Integer.BYTES)
                            : "the snapshot is damaged or truncated: "
                                    + Mismatches.describeChecksum(
                                            file.getInt(end), (int) checksum.getValue(), Integer.BYTES));
        }
        int version = file.get(HEADER - 1) & 0xFF;
        if (version < 1 || version > VERSION) {
            throw new BadInputException("unsupported snapshot version " + version + ", expected 1 to " + VERSION);
        }
        try (DataInputStream in = new DataInputStream(
                new GZIPInputStream(new BufferInputStream(file.slice(HEADER, end - HEADER)), BUFFER_BYTES))) {
            return readBody(in, version, source);
        } catch (IOException | BadInputException | InvalidPathException e) {
            throw new CorruptStateException("the snapshot is damaged: its contents cannot be decoded", e);
        }
    }

    private static SavedMachine readBody(DataInputStream in, int version, @Nullable Path source) throws IOException {
        long time = in.readLong();
        Map<String, String> keys = readMap(in::readUTF, in);
        Map<String, FileVersion> firmware = readMap(() -> FileVersion.read(in), in);
        byte[] host = readBlock(in);
        SubsystemState subsystem = StateCodec.read(in, FileLocation::of, FileSpool.INSTANCE);
        Map<String, byte[]> notes = readMap(() -> readBlock(in), in);
        Map<String, String> relativePaths = version == 1 ? null : readMap(in::readUTF, in);
        SubsystemState complete = version == 1 ? subsystem : readMissingData(subsystem, in);
        SavedMachine state = new SavedMachine(time, keys, firmware, host, complete, notes);
        return source == null ? state : new PathResolver(source).resolvePaths(state, relativePaths);
    }

    private static final class BufferInputStream extends InputStream {
        private final ByteBuffer buffer;

        BufferInputStream(ByteBuffer buffer) {
            this.buffer = buffer;
        }

        @Override
        public int read() {
            return buffer.hasRemaining() ? buffer.get() & 0xFF : -1;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) {
            int count = Math.min(length, buffer.remaining());
            buffer.get(bytes, offset, count);
            return count == 0 && length > 0 ? -1 : count;
        }
    }
}
