package org.trackzero.subsystem.state;

import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.disk.Disk;
import org.trackzero.media.storage.DiskCodec;
import org.trackzero.media.storage.FileVersion;
import org.trackzero.media.storage.Location;
import org.trackzero.media.storage.Spool;
import org.trackzero.media.storage.Storage;

/** Encodes a {@link SubsystemState}, for both a machine's snapshot and the state of a {@code Floppy}. */
public final class StateCodec {
    public static final int MAX_BYTES = 512 << 20;

    private static final int BUFFER_BYTES = 1 << 16;

    /** Writes one value of a map. */
    public interface Writer<T> {
        void write(T value) throws IOException;
    }

    /** Reads one value of a map. */
    public interface Reader<T> {
        T read() throws IOException;
    }

    private StateCodec() {}

    /** Writes all of {@code state} except each disk's {@link SavedDisk#source}. */
    public static void write(SubsystemState state, DataOutput out, Spool spool) throws IOException {
        writeMap(state.wiring().parts(), part -> writePart(part, out), out);
        writeBlock(state.wiring().ribbon(), out);
        writeMap(state.wiring().levels(), out::writeBoolean, out);
        for (int slot = 0; slot < Ribbon.SLOTS; slot++) {
            writeDisk(state.disks().get(slot), out, spool);
        }
        out.writeLong(state.nextAutosave());
    }

    /** Reads what {@link #write} wrote. {@code locator} is as {@link Storage#locate}. */
    public static SubsystemState read(DataInputStream in, BiFunction<String, String, Location> locator, Spool spool)
            throws IOException {
        SavedWiring wiring =
                new SavedWiring(readMap(() -> readPart(in), in), readBlock(in), readMap(in::readBoolean, in));
        Map<Integer, SavedDisk> disks = new TreeMap<>();
        for (int slot = 0; slot < Ribbon.SLOTS; slot++) {
            if (in.readBoolean()) {
                disks.put(slot, readDisk(in, locator, spool));
            }
        }
        return new SubsystemState(wiring, disks, in.readLong());
    }

    private static void writePart(SavedPart part, DataOutput out) throws IOException {
        out.writeUTF(part.model());
        out.writeByte(part.settings().size());
        for (Map.Entry<String, String> setting : new TreeMap<>(part.settings()).entrySet()) {
            out.writeUTF(setting.getKey() + "=" + setting.getValue());
        }
        writeBlock(part.state(), out);
    }

    private static SavedPart readPart(DataInputStream in) throws IOException {
        String model = in.readUTF();
        List<String> settings = new ArrayList<>();
        for (int remaining = in.readUnsignedByte(); remaining > 0; remaining--) {
            settings.add(in.readUTF());
        }
        return new SavedPart(model, indexSettingsByName(settings), readBlock(in));
    }

    /**
     * In version 1 they have no names: a chip has one and a drive three, with those at their defaults stored
     * explicitly.
     */
    private static Map<String, String> indexSettingsByName(List<String> settings) throws IOException {
        List<String> unnamed = settings.size() == 1 ? List.of("clock") : List.of("rpm", "double-step", "seed");
        Map<String, String> named = new TreeMap<>();
        for (int index = 0; index < settings.size(); index++) {
            String[] fields = settings.get(index).split("=", 2);
            if (fields.length == 2) {
                named.put(fields[0], fields[1]);
            } else if (settings.size() != unnamed.size()) {
                throw new IOException("a setting has no name");
            } else if (!fields[0].isEmpty() && !fields[0].equals("false")) {
                named.put(unnamed.get(index), fields[0]);
            }
        }
        return Collections.unmodifiableMap(named);
    }

    private static void writeDisk(@Nullable SavedDisk saved, DataOutput out, Spool spool) throws IOException {
        out.writeBoolean(saved != null);
        if (saved != null) {
            Location origin = saved.origin();
            FileVersion version = saved.version();
            writeBlock(saved.contents().encode(spool), out);
            out.writeBoolean(saved.contents().createDisk().changed());
            out.writeUTF(origin == null ? "" : origin.getTypedPath());
            out.writeUTF(origin == null ? "" : origin.getAbsolutePath());
            out.writeBoolean(version != null);
            if (version != null) {
                version.write(out);
            }
        }
    }

    private static SavedDisk readDisk(DataInputStream in, BiFunction<String, String, Location> locator, Spool spool)
            throws IOException {
        Disk disk = DiskCodec.decode(spool.store(out -> copyBlock(in, out)));
        if (in.readBoolean()) {
            disk.markChanged();
        }
        String typedPath = in.readUTF();
        String absolutePath = in.readUTF();
        return new SavedDisk(
                new DiskContents(disk),
                absolutePath.isEmpty() ? null : locator.apply(typedPath, absolutePath),
                in.readBoolean() ? FileVersion.read(in) : null,
                null,
                Optional.empty());
    }

    /** A 16-bit count, and then a string and a value for each entry, in the order of the keys. */
    public static <T> void writeMap(Map<String, T> map, Writer<T> values, DataOutput out) throws IOException {
        out.writeShort(map.size());
        for (Map.Entry<String, T> entry : new TreeMap<>(map).entrySet()) {
            out.writeUTF(entry.getKey());
            values.write(entry.getValue());
        }
    }

    /** Reads what {@link #writeMap} wrote. */
    public static <T> Map<String, T> readMap(Reader<T> values, DataInput in) throws IOException {
        Map<String, T> map = new TreeMap<>();
        for (int remaining = in.readUnsignedShort(); remaining > 0; remaining--) {
            map.put(in.readUTF(), values.read());
        }
        return Collections.unmodifiableMap(map);
    }

    /** A 32-bit length, and that many bytes. */
    public static void writeBlock(byte[] block, DataOutput out) throws IOException {
        out.writeInt(block.length);
        out.write(block);
    }

    /** As {@link #writeBlock(byte[], DataOutput)}, for the remaining bytes of {@code block}. */
    public static void writeBlock(ByteBuffer block, DataOutput out) throws IOException {
        out.writeInt(block.remaining());
        byte[] buffer = new byte[Math.min(block.remaining(), BUFFER_BYTES)];
        while (block.hasRemaining()) {
            int count = Math.min(block.remaining(), buffer.length);
            block.get(buffer, 0, count);
            out.write(buffer, 0, count);
        }
    }

    /** Reads what {@link #writeBlock} wrote. A wrong length allocates no more than the stream holds. */
    public static byte[] readBlock(DataInputStream in) throws IOException {
        int length = readBlockLength(in);
        byte[] block = in.readNBytes(length);
        if (block.length != length) {
            throw new IOException("a block has " + block.length + " bytes, expected " + length);
        }
        return block;
    }

    private static void copyBlock(DataInput in, OutputStream out) throws IOException {
        int length = readBlockLength(in);
        byte[] buffer = new byte[Math.min(length, BUFFER_BYTES)];
        for (int remaining = length; remaining > 0; remaining -= buffer.length) {
            int count = Math.min(remaining, buffer.length);
            in.readFully(buffer, 0, count);
            out.write(buffer, 0, count);
        }
    }

    private static int readBlockLength(DataInput in) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > MAX_BYTES) {
            throw new IOException("invalid block length " + length + ", expected 0 to " + MAX_BYTES);
        }
        return length;
    }

    /** The CRC-32 of the first {@code length} bytes. */
    public static int computeChecksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
