package org.trackzero.fdc.wd177x.program;

import org.trackzero.codec.CellCode;
import org.trackzero.codec.Marks;
import org.trackzero.codec.channel.ReadGoal;
import org.trackzero.fdc.wd177x.datapath.ReadChannel;
import org.trackzero.fdc.wd177x.datapath.Registers;
import org.trackzero.fdc.wd177x.datapath.StatusBits;
import org.trackzero.fdc.wd177x.variants.Feature;
import org.trackzero.fdc.wd177x.variants.Variant;

/** Read Track, which runs from index to index. Positions are in the separator's count of cells. */
final class TrackReader {
    private static final int BYTE_CELLS = CellCode.CELLS_PER_BYTE;
    /** An FM mark is detected after its first five bits, and these are the rest. */
    private static final int MARK_TAIL_BITS = 3;

    private static final int INDEX_END_WORDS = 2;

    private final Flow flow;
    private final Variant variant;
    private final Registers registers;
    private final ReadChannel input;

    long byteStartCell;
    long lastSyncEndCell;

    /** The bits already read of an FM mark whose tail is being read, and otherwise 0. */
    int markPrefix;

    TrackReader(Flow flow, Variant variant, Registers registers, ReadChannel input) {
        this.flow = flow;
        this.variant = variant;
        this.registers = registers;
        this.input = input;
    }

    void begin() {
        flow.waitForIndexPulses(Step.AWAITING_INDEX_TO_READ);
    }

    void onIndexPulse() {
        if (flow.step == Step.AWAITING_INDEX_TO_READ) {
            flow.step = Step.READING_TRACK;
            markPrefix = 0;
            lastSyncEndCell = -BYTE_CELLS;
            input.startAtIndex();
            readByteFrom(0);
            return;
        }
        // A real chip delivers a whole revolution. Here reading lags further behind the index, so the last byte is
        // early.
        if (input.wasReadBeforeIndex() && !registers.dataRequest) {
            wake();
        }
        flow.endCommand(INDEX_END_WORDS);
    }

    private ReadGoal getSyncGoal() {
        return variant.model().getTrackSyncGoal(registers.command, input.isMfm());
    }

    private void readByteFrom(long startCell) {
        byteStartCell = startCell;
        input.readUntil(getSyncGoal(), startCell + BYTE_CELLS + (variant.model().altersByteAtSync() ? 1 : 0));
    }

    void wake() {
        long position = input.getCellCount();
        int cellCount = (int) (position - byteStartCell);
        int cells = input.getRecentCells();
        if (markPrefix != 0) {
            int tail = CellCode.data(cells) & ((1 << MARK_TAIL_BITS) - 1);
            registers.deliver(((markPrefix << MARK_TAIL_BITS) | tail) & 0xFF);
            markPrefix = 0;
            readByteFrom(position);
        } else if (!variant.model().altersByteAtSync() || !getSyncGoal().isMet(cells)) {
            int excessCells = cellCount > BYTE_CELLS ? 1 : 0;
            registers.deliver(CellCode.data(cells >>> excessCells));
            readByteFrom(position - excessCells);
        } else if (input.isMfm()) {
            endByteAtSync(CellCode.endedBySync(cells, cellCount), cellCount);
        } else {
            beginFmMark(CellCode.endedBySync(cells, cellCount), cellCount);
        }
    }

    /** The detector stays on, so a sync at any offset ends the byte there, with the sync's last cell as its last bit. */
    private void endByteAtSync(int value, int cellCount) {
        long position = input.getCellCount();
        if (position - lastSyncEndCell >= BYTE_CELLS) {
            if (cellCount >= Marks.MIN_CELLS_BEFORE_SYNC) {
                registers.deliver(value);
            } else if (variant.has(Feature.EXTRA_BYTE_AT_SYNC)) {
                registers.deliver(value);
                registers.setStatus(StatusBits.LOST_DATA);
            }
        }
        lastSyncEndCell = position;
        readByteFrom(position);
    }

    /** The bits already read are not realigned, so a mark that was half a bit out of phase begins with its clocks. */
    private void beginFmMark(int prefix, int cellCount) {
        if (cellCount >= BYTE_CELLS) {
            registers.deliver(prefix);
        }
        markPrefix = prefix;
        input.readCells(2 * MARK_TAIL_BITS);
    }
}
