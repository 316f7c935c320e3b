package org.trackzero.fdc.wd177x.datapath;

import java.io.DataInput;
import java.io.IOException;

/** Reads an enum constant that was saved by name. */
public final class SavedNames {
    private SavedNames() {}

    public static <E extends Enum<E>> E read(DataInput in, Class<E> type) throws IOException {
        String name = in.readUTF();
        try {
            return Enum.valueOf(type, name);
        } catch (IllegalArgumentException e) {
            throw new IOException("unknown chip state " + name, e);
        }
    }
}
