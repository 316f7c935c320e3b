package org.trackzero.api.adapter;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.part.Model;

/** Creates boards of one kind, and declares what they require of a host. Immutable and thread-safe. */
public interface AdapterModel extends Model {
    /** The addresses that it decodes. Each range must lie inside one of the host's. */
    List<AddressRange> ranges();

    /** The host's inputs that it drives, such as {@code nmi}. */
    Set<String> drivenLines();

    /** The host's outputs that it reads, such as {@code port-a0}. */
    default Set<String> readLines() {
        return Set.of();
    }

    /** The number of drives that it can select, from index 0. */
    int slots();

    /**
     * Its sockets: at least one, and at most {@link ChipSocket#MOST}. The first has the machine key {@code chip}, and the
     * others {@code chip.1} and so on. Most boards have one, {@link ChipSocket#at}.
     */
    List<ChipSocket> sockets();

    /**
     * The default chip, drive and image formats, for a caller that names only the board. A machine uses its keys
     * instead.
     */
    default Optional<UsualParts> usualParts() {
        return Optional.empty();
    }

    /** Creates a board, on the emulation thread. The next call is {@link Adapter#reset}. */
    Adapter create(Board board);

    /** Creates a driver, which accesses this board as a guest does, only through the host's bus and memory. */
    Driver driver(Bus bus, Memory memory);
}
