package org.trackzero.api.host;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.trackzero.api.part.BadInputException;

/**
 * The ROMs that a machine's {@code rom.} keys name. Use it only within {@link HostModel#create}, on the thread that
 * called that.
 */
@ProviderType
public interface Firmware {
    /** The keys that name a ROM, such as {@code rom.os}, in order. */
    List<String> keys();

    /**
     * The bytes of one ROM.
     *
     * @param sizes the sizes in bytes that its socket takes
     * @throws BadInputException if the key is not set, or its ROM is missing, unreadable or of another size
     */
    byte[] read(String key, int... sizes);
}
