package org.trackzero.formats.atari.pasti;

import static org.trackzero.formats.atari.pasti.ReadTrackRules.BYTE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trackzero.codec.CellCode;
import org.trackzero.formats.atari.pasti.StxRing.PositionedField;

/**
 * One way to record a track up to some cell, so that Read Track gives the image so far and the sectors that have begun
 * read correctly. Its cost measures how much that differs from a real disk, and how much of the file it contradicts.
 * Immutable.
 *
 * @param cells the latest 64, the last in bit 0
 * @param fixed those that the image or a sector needs. A later sync may still change the others
 * @param meant the cells at which a sync may end
 * @param sinceSync cells since the last sync, up to a byte
 * @param open the fields that have begun and not ended, the valid ones last
 * @param begun a field that begins just here
 */
record StxGuess(
        @Nullable StxGuess earlier,
        int end,
        long cells,
        long fixed,
        long meant,
        int sinceSync,
        int sinceIndex,
        List<PositionedField> open,
        @Nullable PositionedField begun,
        int cost) {
    private static final int SYNC_COST = 1;
    private static final int UNUSUAL_CLOCK_COST = 2;
    private static final int NOT_MFM_COST = 8;
    private static final int WRONG_BIT_COST = 60;
    private static final int WRONG_BYTE_COST = 100;
    private static final int WRONG_SYNC_COST = 400;

    private static final int ALL = 0xFFFF;
    private static final int DATA_CELLS = 0x5555;
    private static final int[] SYNCS = {CellCode.SYNC_A1, CellCode.SYNC_C2};

    /** How far back a step can make a sync, or break the rules of MFM. */
    private static final long REACH = 0xFFFF_FFFFL;

    /** What the neighbours of one byte of the image indicate about a sync there. */
    enum SyncHint {
        NONE,
        /** No sector needs one, but the track may have been written with syncs of its own. */
        LIKELY,
        /** A field begins after it. */
        NEEDED,
        /** It would be a fourth one before an ID, which the chip would then pass over. */
        BARRED
    }

    /** What the open fields require of the next sixteen cells, the first highest. */
    private record GapTarget(int standard, int stated, int inside, int clashes) {}

    static StxGuess atFirstIndex() {
        return new StxGuess(null, 0, 0, -1, 0, BYTE, 0, List.of(), null, 0);
    }

    /** Read Track starts again here. */
    StxGuess atIndex(int extraCost) {
        return new StxGuess(this, end, cells, fixed, meant, BYTE, 0, open, null, cost + extraCost);
    }

    /** Begins a field. The syncs that came before should end with its first; if they do not, it is inserted. */
    StxGuess beginning(StxField field) {
        StxGuess ready =
                endsWithA1() ? this : then(BYTE, (cells << BYTE) | CellCode.SYNC_A1, ALL, ALL, true, WRONG_SYNC_COST);
        PositionedField positioned = new PositionedField(field, ready.end);
        List<PositionedField> wider = new ArrayList<>(ready.open);
        wider.add(positioned);
        wider.sort(Comparator.comparing(each -> each.field().isSound()));
        return new StxGuess(
                ready,
                ready.end,
                ready.cells,
                ready.fixed,
                ready.meant,
                0,
                ready.sinceIndex,
                wider,
                positioned,
                ready.cost);
    }

    private boolean endsWithA1() {
        return sinceSync == 0 && (cells & ALL) == CellCode.SYNC_A1;
    }

    /** Whether all that follows would go the same way for both. */
    boolean hasSameFuture(StxGuess other) {
        boolean same = (((cells ^ other.cells) | (fixed ^ other.fixed)) & ALL) == 0
                && sinceSync == other.sinceSync
                && open.size() == other.open.size();
        for (int i = 0; same && i < open.size(); i++) {
            same = open.get(i).end() - end == other.open.get(i).end() - other.end;
        }
        return same;
    }

    private GapTarget gapTarget() {
        int standard = 0;
        int stated = 0;
        int inside = 0;
        int clashes = 0;
        for (PositionedField positioned : open) {
            StxField field = positioned.field();
            int offset = end - positioned.start();
            int own = field.getStandardAt(offset);
            int needed = field.statedAt(offset);
            int taken = needed | (field.insideAt(offset) & ~stated);
            clashes |= stated & needed & (standard ^ own);
            standard = (standard & ~taken) | (own & taken);
            stated |= needed;
            inside |= field.insideAt(offset);
        }
        return new GapTarget(standard, stated, inside, clashes);
    }

    /** Continues for up to sixteen cells that the image does not constrain. */
    StxGuess withUnseen(int count) {
        GapTarget gapTarget = gapTarget();
        int row = (gapTarget.standard & gapTarget.inside) | (CellCode.mfm(0x4E, (int) cells & 1) & ~gapTarget.inside);
        int rest = BYTE - count;
        return step(
                gapTarget, count, (cells << count) | (row >>> rest), gapTarget.stated >>> rest, ALL >>> rest, false, 0);
    }

    /** Adds each way to give one more byte of the image. */
    void addWaysToGive(int value, SyncHint hint, List<StxGuess> ways) {
        GapTarget gapTarget = gapTarget();
        ways.add(withWholeByte(value, gapTarget));
        if (value == CellCode.endedBySync(CellCode.SYNC_A1, 1) && hint != SyncHint.BARRED) {
            StxGuess whole = withWholeByte(value - 1, gapTarget);
            whole.addSync(CellCode.SYNC_A1, 1, whole.gapTarget(), SYNC_COST, ways);
        }
        for (int sync : SYNCS) {
            // Only whether the count is odd decides the byte.
            boolean suits = value == CellCode.endedBySync(sync, 0) || value == CellCode.endedBySync(sync, 1);
            if (hint == SyncHint.NEEDED || (suits && hint != SyncHint.BARRED)) {
                int syncCost = hint == SyncHint.LIKELY && endsWithA1() && open.isEmpty() ? -2 * SYNC_COST : SYNC_COST;
                addBytesEndedBy(sync, value, gapTarget, syncCost, hint == SyncHint.NEEDED, ways);
            }
        }
    }

    private void addBytesEndedBy(
            int sync, int value, GapTarget gapTarget, int syncCost, boolean evenIfWrong, List<StxGuess> ways) {
        for (int count = BYTE; ReadTrackRules.givesByte(count, sinceSync + count); count--) {
            boolean right = CellCode.endedBySync(sync, count) == value;
            if (right || (evenIfWrong && !open.isEmpty())) {
                addSync(sync, count, gapTarget, right ? syncCost : WRONG_BYTE_COST, ways);
            }
        }
    }

    /** Adds each way to continue with a sync that gives no byte. */
    void addSilentSyncs(List<StxGuess> ways) {
        for (int count = 1; !ReadTrackRules.givesByte(count, sinceSync + count); count++) {
            for (int sync : SYNCS) {
                // One cell after a whole byte, an A1 would change that byte's last bit.
                if (allows(sync, count) && (count > 1 || sinceSync == 0 || sync != CellCode.SYNC_A1)) {
                    addSync(sync, count, gapTarget(), SYNC_COST, ways);
                }
            }
        }
    }

    private boolean allows(int sync, int count) {
        return sinceIndex + count >= BYTE && ((cells ^ (sync >>> count)) & fixed & (ALL >>> count)) == 0;
    }

    private void addSync(int sync, int count, GapTarget gapTarget, int syncCost, List<StxGuess> ways) {
        int rest = BYTE - count;
        if (allows(sync, count) && (((sync << rest) ^ gapTarget.standard) & gapTarget.stated) >>> rest == 0) {
            ways.add(step(gapTarget, count, ((cells << count) & ~ALL) | sync, ALL, 1, true, syncCost));
        }
    }

    /** Where the image and a sector disagree, the sector wins. */
    private StxGuess withWholeByte(int value, GapTarget gapTarget) {
        int expected = CellCode.fm(value, 0);
        int data = ((expected & ~gapTarget.stated) | (gapTarget.standard & gapTarget.stated)) & DATA_CELLS;
        int row = (CellCode.mfm(CellCode.data(data), (int) cells & 1) & ~gapTarget.stated)
                | (gapTarget.standard & gapTarget.stated);
        int syncCost = data == expected ? 0 : WRONG_BYTE_COST;
        return step(gapTarget, BYTE, (cells << BYTE) | row, DATA_CELLS | gapTarget.stated, 0, false, syncCost);
    }

    /** Adds the given number of cells, breaks up the syncs that would garble the image, and counts the cost. */
    private StxGuess step(
            GapTarget gapTarget, int count, long row, int needed, int newSyncs, boolean isSync, int syncCost) {
        long nowFixed = (fixed << count) | needed;
        long unseen = sinceIndex + count < Long.SIZE ? -1L << Math.max(0, sinceIndex + count - BYTE + 2) : 0;
        long harmless = (meant << count) | newSyncs | unseen;
        long falseSyncCount = falseSyncs(row, harmless);
        long repaired = row;
        if (falseSyncCount != 0) {
            repaired = withoutFalseSyncs(row, nowFixed, harmless);
            falseSyncCount = falseSyncs(repaired, harmless);
        }
        int rest = BYTE - count;
        long unusual = (repaired ^ (gapTarget.standard >>> rest)) & (gapTarget.inside >>> rest);
        int total = syncCost
                + UNUSUAL_CLOCK_COST * Long.bitCount(unusual)
                + NOT_MFM_COST
                        * (Long.bitCount(notMfm(repaired) & REACH) - Long.bitCount(notMfm(cells) & (REACH >>> count)))
                + WRONG_BIT_COST * Integer.bitCount(gapTarget.clashes >>> rest)
                + WRONG_SYNC_COST * Long.bitCount(falseSyncCount);
        return then(count, repaired, needed, newSyncs | falseSyncCount, isSync, total);
    }

    private StxGuess then(int count, long row, int needed, long newSyncs, boolean isSync, int syncCost) {
        int next = end + count;
        List<PositionedField> stillOpen = open;
        for (PositionedField positioned : open) {
            if (positioned.end() <= next) {
                stillOpen = open.stream().filter(each -> each.end() > next).toList();
                break;
            }
        }
        return new StxGuess(
                this,
                next,
                row,
                (fixed << count) | needed,
                (meant << count) | newSyncs,
                isSync ? 0 : Math.min(BYTE, sinceSync + count),
                sinceIndex + count,
                stillOpen,
                null,
                cost + syncCost);
    }

    private static long falseSyncs(long row, long harmless) {
        return ReadTrackRules.syncEnds(row) & ~harmless & REACH;
    }

    /** Changes one free cell of each false sync, the one that leaves the cells most like MFM. */
    private static long withoutFalseSyncs(long row, long fixed, long harmless) {
        long falseSyncCount = falseSyncs(row, harmless);
        if (falseSyncCount == 0) {
            return row;
        }
        long earliest = Long.highestOneBit(falseSyncCount);
        long best = row;
        int minCost = Integer.MAX_VALUE;
        for (int cell = 0; cell < BYTE; cell++) {
            long changed = row ^ (earliest << cell & ~fixed);
            // Two reversals side by side are harder on a data separator than a long wait.
            int faults = Long.bitCount(notMfm(changed)) + 4 * Long.bitCount(changed & (changed >>> 1));
            if (falseSyncs(changed, harmless) < earliest && faults < minCost) {
                best = changed;
                minCost = faults;
            }
        }
        return best == row ? row : withoutFalseSyncs(best, fixed, harmless);
    }

    /** A bit for each cell that is a second reversal in a row, or a fourth empty cell. */
    private static long notMfm(long row) {
        return (row & (row >>> 1)) | ~(row | (row >>> 1) | (row >>> 2) | (row >>> 3));
    }
}
