package org.trackzero.media;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.files.AtomicFile;
import org.trackzero.media.packing.ImageName;
import org.trackzero.media.packing.Limits;
import org.trackzero.media.tzd.NativeFormat;

/** Reads the bytes of image files, within the size limits. Any thread may use it. */
final class DiskReader {
    private static final int LONGEST_SIGNATURE = 32;

    private DiskReader() {}

    /** Takes a path that may end in choices. */
    static byte[] read(Path path) {
        try {
            Path file = ImageName.fileOf(path);
            return StreamDirectory.isAt(file) ? StreamDirectory.read(file) : bytesOf(file);
        } catch (IOException | BadInputException e) {
            throw IoErrorMessages.about(path, e);
        }
    }

    static byte[] bytesOf(Path file) throws IOException {
        AtomicFile.requireOrdinary(file);
        try (InputStream in = Files.newInputStream(file)) {
            checkSize(ImageBytes.wrap("", in.readNBytes(LONGEST_SIGNATURE)), Files.size(file));
        }
        if (Files.size(file) > Runtime.getRuntime().maxMemory() / 2) {
            throw new BadInputException("the file has " + Files.size(file)
                    + " bytes, which is more than half of the Java heap; raise that with -Xmx");
        }
        return Files.readAllBytes(file);
    }

    /** A rescue file must open, and can be larger than the capture that it came from. */
    static void checkSize(ImageBytes beginning, long size) {
        Limits.checkSize(size, NativeFormat.begins(beginning) ? NativeFormat.MAX_BYTES : Limits.MAX_BYTES);
    }
}
