package org.trackzero.host.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The position of the monitor's beam. A frame keeps the standard that it began with, so border removal and sync
 * switching are not modelled. Times are in cycles, and lie within the present frame.
 */
final class Beam {
    /** The figures are those that Hatari's authors measured on an STF. */
    enum Standard {
        PAL(313, 512, 63, 200, 56, 320),
        NTSC(263, 508, 34, 200, 52, 320),
        MONO(501, 224, 34, 400, 4, 160);

        final int lines;
        final int lineCycles;
        final int firstRow;
        final int rows;
        final int rowStart;
        final int rowCycles;

        Standard(int lines, int lineCycles, int firstRow, int rows, int rowStart, int rowCycles) {
            this.lines = lines;
            this.lineCycles = lineCycles;
            this.firstRow = firstRow;
            this.rows = rows;
            this.rowStart = rowStart;
            this.rowCycles = rowCycles;
        }

        int frameCycles() {
            return lines * lineCycles;
        }
    }

    /** The display enable signal reaches the MFP this much later than the first or last word is fetched. */
    private static final int ENABLE_DELAY = 24;

    private static final int RELOAD_LINES = 3;

    private Standard standard = Standard.NTSC;
    private long frameStart;
    private long rowsBefore;

    long frameEnd() {
        return frameStart + standard.frameCycles();
    }

    /** Advances to the frame that contains {@code now}, which is at or after the end of the current frame. */
    void startFrame(Standard next, long now) {
        long skipped = (now - frameEnd()) / next.frameCycles();
        frameStart = frameEnd() + skipped * next.frameCycles();
        rowsBefore += standard.rows + skipped * next.rows;
        standard = next;
    }

    long nextLine(long now) {
        return now + standard.lineCycles - (now - frameStart) % standard.lineCycles;
    }

    private long getFirstEdgeTime(boolean rising) {
        int inLine = standard.rowStart + ENABLE_DELAY + (rising ? 0 : standard.rowCycles);
        return frameStart + (long) standard.firstRow * standard.lineCycles + inLine;
    }

    /** The number of pixel rows that have begun, or ended, in this frame. */
    int rows(boolean begun, long now) {
        long since = now - getFirstEdgeTime(begun);
        return since < 0 ? 0 : Math.min(standard.rows, (int) since / standard.lineCycles + 1);
    }

    /** The same since power-on. */
    long allRows(boolean begun, long now) {
        return rowsBefore + rows(begun, now);
    }

    /** When {@link #allRows} reaches a count; never if that is in a later frame. */
    long whenAllRows(boolean begun, long count) {
        long row = count - rowsBefore - 1;
        return row < standard.rows ? getFirstEdgeTime(begun) + row * standard.lineCycles : Cycles.NEVER;
    }

    /** The number of screen bytes fetched in this frame. */
    int bytesFetched(long now) {
        int since = (int) (now - getFirstEdgeTime(true)) + ENABLE_DELAY - 8;
        int row = since / standard.lineCycles;
        int cycles = row >= standard.rows
                ? standard.rows * standard.rowCycles
                : row * standard.rowCycles + Math.min(standard.rowCycles, since % standard.lineCycles);
        return since < 0 ? 0 : cycles / 4 * 2;
    }

    /** Whether it is in the vertical sync, in which the video counter is loaded for the next frame. */
    boolean isReloading(long now) {
        return now >= frameEnd() - (long) RELOAD_LINES * standard.lineCycles;
    }

    void save(DataOutput out) throws IOException {
        out.writeUTF(standard.name());
        out.writeLong(frameStart);
        out.writeLong(rowsBefore);
    }

    void load(DataInput in) throws IOException {
        standard = Standard.valueOf(in.readUTF());
        frameStart = in.readLong();
        rowsBefore = in.readLong();
    }

    /** For a state of version 1, in which every frame was monochrome. */
    void resumeMonoFrame(long end) {
        standard = Standard.MONO;
        frameStart = end - standard.frameCycles();
        rowsBefore = 0;
    }
}
