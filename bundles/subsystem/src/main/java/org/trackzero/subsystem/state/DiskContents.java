package org.trackzero.subsystem.state;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.media.storage.DiskCodec;
import org.trackzero.media.storage.Padding;
import org.trackzero.media.storage.Spool;

/** An immutable copy of a disk. It is encoded at most once, because consecutive states usually share it. */
public final class DiskContents {
    private final Disk disk;
    private final Padding padding;
    private volatile @Nullable ByteBuffer encoded;

    public DiskContents(Disk disk) {
        this(disk, Padding.NONE);
    }

    public DiskContents(Disk disk, Padding padding) {
        this.disk = disk.copy();
        this.padding = padding;
    }

    /** Throws {@link org.trackzero.api.part.BadInputException} if {@code bytes} are not a {@code .tzd} file. */
    public static Disk decode(byte[] bytes) {
        return DiskCodec.decode(ByteBuffer.wrap(bytes));
    }

    /** The disk as a {@code .tzd} file. The bytes must not be modified. */
    public ByteBuffer encode(Spool spool) {
        ByteBuffer file = encoded;
        if (file == null) {
            file = DiskCodec.encode(disk, spool);
            encoded = file;
        }
        return file.duplicate();
    }

    /** A new disk with these contents. */
    public Disk createDisk() {
        return disk.copy();
    }

    public Padding getPadding() {
        return padding;
    }

    /** Whether this is a copy of {@code other} as it is now. */
    public boolean isCurrentCopyOf(Disk other) {
        return other.isSourceOf(disk)
                && other.revision() == disk.revision()
                && other.changed() == disk.changed()
                && other.pitch() == disk.pitch()
                && other.writeProtected() == disk.writeProtected();
    }
}
