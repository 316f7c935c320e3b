package org.trackzero.formats.atari.pasti;

import static org.trackzero.formats.atari.pasti.ReadTrackRules.BYTE;

import java.util.Random;

/**
 * Makes the revolutions of a track with fuzzy bits, which differ in just those bits. A weak area would throw the data
 * separator out for the steady ones too.
 */
final class StxFuzz {
    /** A prime, so that a loader which reads on every second or third revolution still sees them all. */
    static final int REVOLUTIONS = 11;

    private StxFuzz() {}

    /**
     * The first revolution is as captured. The second inverts each fuzzy bit that no other sector needs, and the rest
     * some.
     */
    static StxRing turn(StxLayout layout, int turn) {
        StxRing ring = layout.ring().copy();
        Random noise = new Random(turn);
        for (StxLayout.Fields fields : layout.sectors()) {
            StxSector sector = fields.sector();
            for (int bit = 0; turn > 0 && sector.fuzzy() && bit < sector.id().size() * Byte.SIZE; bit++) {
                int position = fields.data().orElseThrow().start() + StxField.HEAD + 2 * bit + 1;
                if (!ring.isStated(position) && (turn == 1 || noise.nextBoolean())) {
                    change(ring, position, !layout.ring().get(position));
                }
            }
        }
        return ring;
    }

    /** Leaves a bit as it is if a sync would come or go, because Read Track would then change far beyond it. */
    private static void change(StxRing ring, int position, boolean value) {
        int end = position + 1 + BYTE;
        long before = ring.before(end, Long.SIZE);
        ring.offer(position, value);
        ring.repairClock(position - 1);
        ring.repairClock(position + 1);
        if (ReadTrackRules.syncEnds(ring.before(end, Long.SIZE)) != ReadTrackRules.syncEnds(before)) {
            ring.offer(end, Long.SIZE, before);
        }
    }
}
