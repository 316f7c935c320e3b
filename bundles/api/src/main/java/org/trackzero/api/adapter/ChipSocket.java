package org.trackzero.api.adapter;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A socket for a chip on a board. Immutable.
 *
 * @param usualChip the chip model, unless the socket's machine key names another
 * @param clock the frequency that the board supplies, in hertz; empty for each chip's default
 */
public record ChipSocket(Optional<String> usualChip, OptionalLong clock) {
    /** The maximum number of sockets on a board. */
    public static final int MOST = 4;

    /** A socket for any chip, which gets that chip's default clock. */
    public static final ChipSocket ANY = new ChipSocket(Optional.empty(), OptionalLong.empty());

    public ChipSocket {
        Objects.requireNonNull(usualChip);
        Objects.requireNonNull(clock);
    }

    /** A socket for any chip, which gets a clock of {@code hertz} from the board. */
    public static ChipSocket at(long hertz) {
        return new ChipSocket(Optional.empty(), OptionalLong.of(hertz));
    }

    /** A socket with a default chip, at that chip's default clock. */
    public static ChipSocket holding(String chip) {
        return new ChipSocket(Optional.of(chip), OptionalLong.empty());
    }
}
