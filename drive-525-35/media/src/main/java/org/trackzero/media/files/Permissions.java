package org.trackzero.media.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Collections;
import java.util.Set;

/** Who may write a file. */
public final class Permissions {
    private static final Set<PosixFilePermission> WRITE_BITS =
            Set.of(PosixFilePermission.OWNER_WRITE, PosixFilePermission.GROUP_WRITE, PosixFilePermission.OTHERS_WRITE);

    private Permissions() {}

    /** The superuser may write anywhere, but a file with no write permission must still not be modified. */
    public static boolean allowWriting(Path path) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        boolean forbidden =
                view != null && Collections.disjoint(view.readAttributes().permissions(), WRITE_BITS);
        return !forbidden && Files.isWritable(path);
    }

    /**
     * A copy of another user's file is owned by this user, and its owner permissions may be more restrictive than the
     * access to the original.
     */
    static void letOwnerWrite(Path copy) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(copy, PosixFileAttributeView.class);
        if (view != null) {
            view.setPermissions(Set.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE));
        }
    }

    /** Gives one file another's owner, group and rights, each as far as the user may. */
    static void copy(Path from, Path to) throws IOException {
        PosixFileAttributeView posix = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (posix != null) {
            PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
            AtomicFile.bestEffort(() -> posix.setGroup(old.group()));
            AtomicFile.bestEffort(() -> posix.setOwner(old.owner()));
            AtomicFile.bestEffort(() -> posix.setPermissions(old.permissions()));
        }
        AclFileAttributeView oldList = Files.getFileAttributeView(from, AclFileAttributeView.class);
        AclFileAttributeView newList = Files.getFileAttributeView(to, AclFileAttributeView.class);
        if (oldList != null && newList != null) {
            AtomicFile.bestEffort(() -> newList.setAcl(oldList.getAcl()));
        }
    }
}
