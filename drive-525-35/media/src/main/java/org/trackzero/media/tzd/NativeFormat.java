package org.trackzero.media.tzd;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Pitch;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.packing.ChunkedOutput;

/**
 * Trackzero's own format, which holds any disk exactly. Rescue files use it, so it needs no other bundle.
 *
 * <p>A file is the signature, a version byte, a body, and the CRC-32 of all that. The body holds cylinders, sides, pitch
 * and write protection, and then each track. In version 2 a track is a length and a zlib stream of its own, so that no
 * more than one has to be in memory. In version 1 the whole body is one gzip stream.
 */
public final class NativeFormat implements ImageFormat {
    public static final String EXTENSION = "tzd";

    /** Large enough for the largest flux capture, even if it is all noise. */
    public static final int MAX_BYTES = 256 << 20;

    static final String SIGNATURE = "Trackzero disk\032";
    static final int VERSION = 2;

    /** In the order of their codes in the file. */
    static final List<Pitch> PITCHES = List.of(Pitch.UNSET, Pitch.TPI_48, Pitch.TPI_96);

    @Override
    public String name() {
        return EXTENSION;
    }

    @Override
    public String description() {
        return "Trackzero's own format, which holds any disk exactly";
    }

    @Override
    public List<String> extensions() {
        return List.of(EXTENSION);
    }

    @Override
    public Set<Detail> drops() {
        return Set.of();
    }

    public static boolean begins(ImageBytes image) {
        return image.has(0, SIGNATURE);
    }

    @Override
    public boolean writable() {
        return true;
    }

    @Override
    public Evidence evidence(ImageBytes image) {
        return Evidence.NONE
                .and(begins(image), Clue.SIGNATURE, "it has the TZD signature")
                .and(image.extension().equals(EXTENSION), Clue.EXTENSION, "its extension is .tzd");
    }

    @Override
    public ImageContents read(ImageBytes image) {
        return ImageContents.of(decode(image.buffer()));
    }

    /** Returns a disk that reads its tracks from {@code file}. */
    public static Disk decode(ByteBuffer file) {
        try {
            return new NativeReader(Slices.of(file), file.limit()).disk();
        } catch (IOException e) {
            throw new BadInputException("the TZD image is damaged: " + e.getMessage(), e);
        }
    }

    @Override
    public byte[] create(Disk disk, String extension) {
        ChunkedOutput file = new ChunkedOutput();
        try {
            write(disk, file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }

    /** Writes a track at a time, and leaves the stream open. */
    public static void write(Disk disk, OutputStream file) throws IOException {
        CheckedOutputStream checked = new CheckedOutputStream(new BufferedOutputStream(file), new CRC32());
        DataOutputStream out = new DataOutputStream(checked);
        out.writeBytes(SIGNATURE);
        out.writeByte(VERSION);
        out.writeShort(disk.cylinders());
        out.writeByte(disk.sides());
        out.writeByte(PITCHES.indexOf(disk.pitch()));
        out.writeBoolean(disk.writeProtected());
        for (int cylinder = 0; cylinder < disk.cylinders(); cylinder++) {
            for (int side = 0; side < disk.sides(); side++) {
                byte[] packed = NativeTracks.pack(disk.peek(cylinder, side));
                out.writeInt(packed.length);
                out.write(packed);
            }
        }
        out.writeInt((int) checked.getChecksum().getValue());
        out.flush();
    }
}
