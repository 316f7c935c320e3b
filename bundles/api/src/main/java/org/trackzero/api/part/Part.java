package org.trackzero.api.part;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A chip, drive, adapter or host. One thread at a time uses a part, and the instants that it is given never decrease.
 */
public interface Part {
    /** Writes the part's whole state, starting with its own version number. Has no side effect. */
    default void save(DataOutput out) throws IOException {}

    /**
     * Loads a state that the same model saved. Call it once the part is wired and the parts nearer to the disk have
     * been loaded.
     *
     * @throws IOException if the state is damaged or of an unknown version
     */
    default void load(DataInput in) throws IOException {}

    /** Reads a state's version byte, for a part that loads every version from 1 to the one given. */
    static int readVersion(DataInput in, int newest) throws IOException {
        int found = in.readUnsignedByte();
        if (found < 1 || found > newest) {
            throw new IOException("unsupported state version " + found + ", expected 1 to " + newest);
        }
        return found;
    }

    /** Reads a state's version byte, and throws {@link IOException} unless it equals {@code version}. */
    static void expectVersion(DataInput in, int version) throws IOException {
        int found = in.readUnsignedByte();
        if (found != version) {
            throw new IOException("unsupported state version " + found + ", expected " + version);
        }
    }
}
