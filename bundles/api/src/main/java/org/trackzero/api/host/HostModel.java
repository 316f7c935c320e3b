package org.trackzero.api.host;

import java.util.List;
import java.util.Set;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;

/**
 * Creates hosts of one kind, and declares the addresses and lines that they offer to a board. Immutable and
 * thread-safe.
 */
public interface HostModel extends Model {
    /** The addresses that the host passes to its backplane. */
    List<AddressRange> ranges();

    /** The lines that an adapter may drive. */
    Set<String> inputLines();

    /** The lines that the host drives for an adapter to read. */
    default Set<String> outputLines() {
        return Set.of();
    }

    /**
     * Creates a host at time zero.
     *
     * @param firmware which a host with no processor ignores
     * @throws BadInputException if a ROM is missing or invalid
     */
    Host create(Backplane backplane, Firmware firmware);
}
