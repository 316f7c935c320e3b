package org.trackzero.floppy;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.CorruptStateException;
import org.trackzero.api.text.Mismatches;
import org.trackzero.api.text.PlainText;
import org.trackzero.media.storage.Spool;
import org.trackzero.subsystem.Subsystem;
import org.trackzero.subsystem.state.DiskContents;
import org.trackzero.subsystem.state.SavedDisk;
import org.trackzero.subsystem.state.StateCodec;
import org.trackzero.subsystem.state.SubsystemState;

/**
 * A {@link FloppyState} as bytes: a signature, a version byte, the hardware's name, the clock, the fast loader, the
 * subsystem, each disk's stepping and deflated source image, and the CRC-32 of all that.
 */
final class StateFormat {
    /** "TZFL". */
    private static final int SIGNATURE = 0x545A464C;

    private static final int VERSION = 2;
    private static final int MIN_LENGTH = 2 * Integer.BYTES + 1;
    private static final int MAX_STORED_BYTES = 4 << 20;
    private static final int MAX_DEFLATE_RATIO = 1032;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final String REFUSAL = "cannot restore the state: ";

    private StateFormat() {}

    static byte[] write(FloppyState state) {
        Spool spool = Platform.CURRENT.getSpool();
        ByteBuffer body;
        try {
            body = spool.store(out -> writeBody(state, new DataOutputStream(out), spool));
        } catch (IOException e) {
            throw new BadInputException("cannot write the state to the temporary directory: " + e.getMessage(), e);
        }
        int end = body.remaining();
        ByteBuffer result = ByteBuffer.allocate(end + Integer.BYTES).put(body);
        return result.putInt(StateCodec.computeChecksum(result.array(), end)).array();
    }

    private static void writeBody(FloppyState state, DataOutput out, Spool spool) throws IOException {
        out.writeInt(SIGNATURE);
        out.writeByte(VERSION);
        out.writeUTF(state.hardware);
        state.clock.write(out);
        StateCodec.writeBlock(state.fastLoader, out);
        StateCodec.write(state.subsystem, out, spool);
        for (SavedDisk disk : state.subsystem.disks().values()) {
            writeDiskDetails(disk, out, spool);
        }
    }

    private static void writeDiskDetails(SavedDisk disk, DataOutput out, Spool spool) throws IOException {
        SavedDisk.SourceImage source = disk.source();
        out.writeUTF(disk.contents().createDisk().stepping().name());
        out.writeBoolean(source != null);
        if (source != null) {
            out.writeUTF(source.name());
            out.writeInt(source.bytes().length);
            StateCodec.writeBlock(spool.store(block -> deflate(source.bytes(), block)), out);
        }
    }

    /** A small image is only stored, which is faster. A large one is often padding, and would not fit the heap twice. */
    private static void deflate(byte[] image, OutputStream block) throws IOException {
        Deflater deflater =
                new Deflater(image.length > MAX_STORED_BYTES ? Deflater.BEST_SPEED : Deflater.NO_COMPRESSION);
        try {
            DeflaterOutputStream out = new DeflaterOutputStream(block, deflater, BUFFER_BYTES);
            out.write(image);
            out.finish();
        } finally {
            deflater.end();
        }
    }

    private static byte[] readDeflated(DataInputStream in) throws IOException {
        int length = in.readInt();
        byte[] block = StateCodec.readBlock(in);
        if (length < 0 || length > Math.min(StateCodec.MAX_BYTES, (long) block.length * MAX_DEFLATE_RATIO)) {
            throw new IOException(
                    "invalid image length " + length + " for a compressed block of " + block.length + " bytes");
        }
        byte[] image = new byte[length];
        try (DataInputStream inflated = new DataInputStream(new InflaterInputStream(new ByteArrayInputStream(block)))) {
            inflated.readFully(image);
        }
        return image;
    }

    /**
     * Decodes a state of any version, and changes nothing.
     *
     * @throws CorruptStateException if the bytes are not an intact state
     * @throws BadInputException if it is for other hardware, or from a later release
     */
    static FloppyState read(byte[] bytes, String hardware, AdapterModel board, Subsystem subsystem) {
        int end = bytes.length - Integer.BYTES;
        if (bytes.length < MIN_LENGTH || ByteBuffer.wrap(bytes).getInt(0) != SIGNATURE) {
            throw new CorruptStateException(REFUSAL
                    + (bytes.length < MIN_LENGTH
                            ? "it has " + bytes.length + " bytes, expected at least " + MIN_LENGTH
                            : Mismatches.describeSignature(ByteBuffer.wrap(bytes), "TZFL")));
        }
        if (ByteBuffer.wrap(bytes).getInt(end) != StateCodec.computeChecksum(bytes, end)) {
            throw new CorruptStateException(REFUSAL + "it is damaged or truncated: "
                    + Mismatches.describeChecksum(
                            ByteBuffer.wrap(bytes).getInt(end), StateCodec.computeChecksum(bytes, end), Integer.BYTES));
        }
        int version = bytes[Integer.BYTES] & 0xFF;
        if (version < 1 || version > VERSION) {
            throw new BadInputException(REFUSAL + "it has version " + version + ", expected 1 to " + VERSION);
        }
        int start = Integer.BYTES + 1;
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes, start, end - start))) {
            requireHardware(in.readUTF(), hardware);
            return version == 1
                    ? new VersionOneReader(in, board, subsystem).read(hardware)
                    : readBody(in, hardware, subsystem);
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new CorruptStateException(REFUSAL + "its contents cannot be decoded: " + e, e);
        }
    }

    static void requireHardware(String actual, String expected) {
        if (!actual.equals(expected)) {
            throw new BadInputException(REFUSAL + "it is for " + PlainText.of(actual) + ", expected " + expected);
        }
    }

    private static FloppyState readBody(DataInputStream in, String hardware, Subsystem subsystem) throws IOException {
        HostClock.State clock = HostClock.State.read(in, true);
        byte[] fastLoader = StateCodec.readBlock(in);
        SubsystemState state = StateCodec.read(in, subsystem.getDisks()::locate, Platform.CURRENT.getSpool());
        Map<Integer, SavedDisk> disks = new TreeMap<>(state.disks());
        for (Map.Entry<Integer, SavedDisk> slot : disks.entrySet()) {
            slot.setValue(readDiskDetails(slot.getValue(), in));
        }
        return new FloppyState(
                hardware, clock, fastLoader, new SubsystemState(state.wiring(), disks, state.nextAutosave()));
    }

    private static SavedDisk readDiskDetails(SavedDisk saved, DataInputStream in) throws IOException {
        Disk disk = saved.contents().createDisk();
        disk.setStepping(Disk.Stepping.valueOf(in.readUTF()));
        SavedDisk.SourceImage source =
                in.readBoolean() ? new SavedDisk.SourceImage(in.readUTF(), readDeflated(in)) : null;
        return new SavedDisk(new DiskContents(disk), saved.origin(), saved.version(), source, Optional.empty());
    }
}
