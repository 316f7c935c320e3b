package org.trackzero.media.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.tzd.NativeFormat;

/** Converts between a disk and a {@code .tzd} file in a {@link Spool}. Unlike a save, it does not verify the file. */
public final class DiskCodec {
    private DiskCodec() {}

    /** Throws {@link BadInputException} if {@code spool} fails. */
    public static ByteBuffer encode(Disk disk, Spool spool) {
        try {
            return spool.store(out -> NativeFormat.write(disk, out));
        } catch (IOException e) {
            throw new BadInputException("cannot write a disk to the temporary directory: " + e.getMessage(), e);
        }
    }

    /**
     * Returns a disk that reads its tracks from {@code file}, which must not change afterwards.
     *
     * @throws BadInputException if {@code file} is not an intact {@code .tzd} file
     */
    public static Disk decode(ByteBuffer file) {
        return NativeFormat.decode(file);
    }

    /** As {@link Disk#detach()}, but flux that is too large for the heap goes to the spool. */
    public static void detach(Disk disk, Spool spool) {
        disk.detach(spool.getMaxFluxBytes(), original -> decode(encode(original, spool)));
    }
}
