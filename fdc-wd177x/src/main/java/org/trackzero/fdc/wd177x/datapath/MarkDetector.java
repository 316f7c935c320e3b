package org.trackzero.fdc.wd177x.datapath;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.codec.CellCode;
import org.trackzero.codec.Crc;
import org.trackzero.codec.Marks;
import org.trackzero.codec.channel.DataSeparator;
import org.trackzero.codec.channel.ReadGoal;
import org.trackzero.fdc.wd177x.model.ProgramModel;
import org.trackzero.fdc.wd177x.variants.Feature;

/**
 * Finds address marks, and computes the CRC of the field that follows. Positions are in the separator's count of cells,
 * and a word of the program takes two.
 */
public final class MarkDetector {
    /** The result of a wake-up. */
    public enum Found {
        NOTHING_YET,
        ID_MARK,
        DATA_MARK,
        /** The attempt has failed, or the search for a data mark has timed out. */
        NO_MARK
    }

    private enum Stage {
        /** An FD179x waits for zeros. */
        ZEROS,
        /** In MFM it then counts three syncs, at any position. */
        SYNCS,
        /** It then tests each byte for a mark. */
        AFTER_SYNCS,
        /** The other chips wait for a mark with its complete preamble, as an FD179x does in FM after the zeros. */
        MARK
    }

    // The indexes of an ID's bytes. Two bytes of CRC follow.
    public static final int ID_TRACK = 0;
    public static final int ID_SIDE = 1;
    public static final int ID_SECTOR = 2;
    public static final int ID_LENGTH = 3;
    public static final int ID_BYTES = 6;

    private static final int BYTE = CellCode.CELLS_PER_BYTE;
    private static final long UNLIMITED = DataSeparator.UNLIMITED;
    /** A write splice may shift a data mark from its nominal position by a fraction of a byte. */
    private static final int SPLICE_TOLERANCE_CELLS = BYTE / 2;
    /** From a failure to the first word of the next attempt. */
    private static final int RESTART_CELLS = 6;
    /** The detector recognizes a mark by its five one bits, this many cells before its end. */
    private static final int MARK_TAIL_CELLS = 6;

    private static final int WD177X_MFM_INHIBIT_BYTES = 28;

    /** The detector's window fills before the program reads it, so reading starts this many words before the search. */
    private static final int WINDOW_WORDS = 8;

    // The FD179x's limits.
    private static final int MFM_INHIBIT_BYTES = 17;
    private static final int FM_INHIBIT_BYTES = 1;
    private static final int ZEROS_TIMEOUT_CELLS = 16 * BYTE + 2;
    private static final int MFM_SYNC_TIMEOUT_BYTES = 16;
    private static final int FM_MARK_TIMEOUT_BYTES = 11;
    private static final int MFM_MARK_TIMEOUT_BYTES = 11;

    private final ReadChannel input;
    private final ProgramModel model;
    private final Timing timing;
    private final Pins pins;
    private final DataSeparator separator;
    private final boolean needsZeros;

    private Stage stage = Stage.MARK;
    private long earliest;
    private long latest = UNLIMITED;
    /** The attempt began in the middle of the zeros. */
    private boolean inLongRun;

    private int syncCount;
    private long lastSync;
    private int crc;
    /** The bytes read from the last ID, with the latest in the low byte. */
    private long id;

    private int idBytes;

    MarkDetector(DataPath path) {
        input = path.input;
        model = path.variant.model();
        timing = path.timing;
        pins = path.pins;
        separator = input.separator;
        needsZeros = path.variant.has(Feature.NEEDS_ZEROS);
    }

    public void start() {
        input.start(timing.words(WINDOW_WORDS));
        findIdFrom(model.getSearchSkipCells());
    }

    /** Starts another attempt. */
    public void findId() {
        // After a timeout, the separator has read to the end of the last possible match, which the chip does not do.
        int overshoot = stage == Stage.ZEROS && separator.count() >= latest ? getCellsAfterFirstZero() : 0;
        findIdFrom(separator.count() - overshoot + (needsZeros ? RESTART_CELLS : 0));
    }

    private void findIdFrom(long from) {
        if (needsZeros) {
            enterStage(Stage.ZEROS, from + getCellsAfterFirstZero(), UNLIMITED);
        } else {
            enterStage(Stage.MARK, from + 1 + (input.isMfm() ? 3 * BYTE : MARK_TAIL_CELLS), UNLIMITED);
        }
    }

    private int getCellsAfterFirstZero() {
        return input.isMfm() ? 3 * BYTE : BYTE;
    }

    /** Call it {@code sinceId} cells after the end of an ID. */
    public void findDataMark(int sinceId) {
        long idEnd = separator.count() - sinceId;
        if (needsZeros) {
            // Detection is inhibited at first. The first zero byte must then pass before a timeout.
            long inhibitEnd = idEnd
                    + (input.isMfm() ? MFM_INHIBIT_BYTES : FM_INHIBIT_BYTES) * (long) BYTE
                    + getCellsAfterFirstZero();
            enterStage(
                    Stage.ZEROS,
                    inhibitEnd + (input.isMfm() ? RESTART_CELLS : 2 * RESTART_CELLS),
                    inhibitEnd + ZEROS_TIMEOUT_CELLS);
        } else {
            ProgramModel.DataMarkGap gap = model.getDataMarkGap(input.isMfm());
            enterStage(
                    Stage.MARK,
                    idEnd + (gap.minBytes() + 1L) * BYTE - SPLICE_TOLERANCE_CELLS,
                    idEnd + (gap.maxBytes() + 1L) * BYTE + SPLICE_TOLERANCE_CELLS);
        }
    }

    /** Whether a possible mark has begun. The search then continues past its last index pulse. */
    public boolean isInAttempt() {
        return latest != UNLIMITED;
    }

    private Found enterStage(Stage next, long from, long until) {
        stage = next;
        inLongRun &= next != Stage.ZEROS;
        earliest = from;
        latest = until;
        pins.set(Pins.READ_GATE, needsZeros && next != Stage.ZEROS);
        return continueReading();
    }

    private ReadGoal getReadGoal() {
        return switch (stage) {
            case ZEROS -> ReadGoal.zerosIn(input.getEncoding());
            case SYNCS -> ReadGoal.MFM_A1;
            case AFTER_SYNCS -> ReadGoal.NOTHING;
            case MARK -> ReadGoal.markIn(input.getEncoding());
        };
    }

    private Found continueReading() {
        if (separator.count() >= latest) {
            if (!isStillInLongRun()) {
                return Found.NO_MARK;
            }
            latest += RESTART_CELLS + getCellsAfterFirstZero() + getSyncTimeoutCells();
        }
        input.readUntil(getReadGoal(), stage == Stage.AFTER_SYNCS ? separator.count() + BYTE : latest);
        return Found.NOTHING_YET;
    }

    /**
     * The real chip detects nothing between two attempts, so after a long run of zeros it misses one mark in five.
     * Images pad their tracks with hundreds of zeros that no real disk had, so the model omits that interval from the
     * second attempt in one run.
     */
    private boolean isStillInLongRun() {
        int beforeLastByte = (int) (separator.recent() >>> BYTE) & 0xFFFF;
        return inLongRun && syncCount == 0 && (beforeLastByte == 0xAAAA || beforeLastByte == 0x5555);
    }

    /** How long after the zeros an FD179x waits for its syncs, or in FM for the mark. */
    private int getSyncTimeoutCells() {
        return (input.isMfm() ? MFM_SYNC_TIMEOUT_BYTES : FM_MARK_TIMEOUT_BYTES) * BYTE;
    }

    public Found wake() {
        long count = separator.count();
        if (stage == Stage.AFTER_SYNCS) {
            takeBytes(1);
            return endsWithMfmMark() ? classifyMark() : continueReading();
        } else if (!getReadGoal().isMet(separator.recent())) {
            return continueReading();
        } else if (count < earliest) {
            return stage == Stage.ZEROS ? skipToEarliest() : continueReading();
        }
        return switch (stage) {
            case ZEROS -> handleZeros(count);
            case SYNCS -> handleSync(count);
            default -> handleCompleteMark(count);
        };
    }

    private Found skipToEarliest() {
        input.readCells((int) (earliest - separator.count()));
        return Found.NOTHING_YET;
    }

    private Found handleZeros(long count) {
        syncCount = 0;
        inLongRun = latest == UNLIMITED && count <= earliest + 1;
        return input.isMfm()
                ? enterStage(Stage.SYNCS, count, count + getSyncTimeoutCells())
                : enterStage(Stage.MARK, count + 4 + MARK_TAIL_CELLS, count + getSyncTimeoutCells() + MARK_TAIL_CELLS);
    }

    /**
     * The CRC is preset at the second sync, so it is correct only if the third sync and the mark follow immediately.
     */
    private Found handleSync(long count) {
        crc = count == lastSync + BYTE ? Crc.AFTER_SYNCS : Crc.PRESET;
        lastSync = count;
        return ++syncCount < 3
                ? enterStage(Stage.SYNCS, count, Math.max(latest, count + BYTE))
                : enterStage(Stage.AFTER_SYNCS, count, count + MFM_MARK_TIMEOUT_BYTES * BYTE);
    }

    private Found handleCompleteMark(long count) {
        crc = input.isMfm() ? Crc.AFTER_SYNCS : Crc.PRESET;
        takeBytes(1);
        boolean seeksData = isInAttempt() && !needsZeros;
        if (input.isMfm() && !endsWithMfmMark()) {
            // A fourth sync is at the position of the mark. A search for a data mark continues.
            return seeksData ? continueReading() : Found.NO_MARK;
        }
        Found mark = classifyMark();
        // In MFM too, detection is inhibited at first. Data marks are still accepted, because real disks have them
        // there.
        boolean inhibited = seeksData
                && input.isMfm()
                && count < earliest + (WD177X_MFM_INHIBIT_BYTES + 2L) * BYTE + SPLICE_TOLERANCE_CELLS;
        return inhibited && mark == Found.ID_MARK ? continueReading() : mark;
    }

    private boolean endsWithMfmMark() {
        return ((separator.recent() >>> BYTE) & 0xFFFF) == CellCode.SYNC_A1 && separator.data() >= Marks.DELETED;
    }

    /** A one bit after the five one bits denotes an ID mark. */
    private Found classifyMark() {
        int mark = separator.data();
        if (mark <= Marks.DATA) {
            return Found.DATA_MARK;
        }
        idBytes = 0;
        return model.isIdMark(mark) ? Found.ID_MARK : continueReading();
    }

    /** Adds the last {@code count} bytes, at most 4, to the CRC, and returns them with the latest in the low byte. */
    public int takeBytes(int count) {
        int bytes = CellCode.dataOfFour(separator.recent()) & (-1 >>> (32 - 8 * count));
        for (int back = count - 1; back >= 0; back--) {
            crc = Crc.update(crc, bytes >>> (8 * back));
        }
        return bytes;
    }

    /** Adds bytes that were read ahead to the CRC. */
    void takeBytes(byte[] bytes, int count) {
        crc = Crc.update(crc, bytes, count);
    }

    /** Appends {@code count} bytes, at most 3, to the ID, and returns the number of its bytes so far. */
    public int takeIdBytes(int count) {
        id = (id << (8 * count)) | takeBytes(count);
        idBytes += count;
        return idBytes;
    }

    /** A byte of the ID that has been read, such as {@link #ID_TRACK}. */
    public int idByte(int index) {
        return (int) (id >>> (8 * (idBytes - 1 - index))) & 0xFF;
    }

    /** The mark that has just been found. */
    public int getMark() {
        return separator.data();
    }

    /** Call it after a field's last CRC byte. */
    public boolean crcIsGood() {
        return crc == 0;
    }

    /** The number of ID bytes read since its mark. */
    public int idBytes() {
        return idBytes;
    }

    void save(DataOutput out) throws IOException {
        out.writeUTF(stage.name());
        out.writeLong(earliest);
        out.writeLong(latest);
        out.writeLong(id);
        out.writeByte(idBytes);
        out.writeByte(syncCount);
        out.writeShort(crc);
        out.writeLong(lastSync);
        out.writeBoolean(inLongRun);
    }

    /** Version 1 had other stages, so a search that it saved must be started again, unless {@link #idBytes} is below six. */
    void load(DataInput in, int version) throws IOException {
        boolean inId = version == 1 && in.readUTF().equals("IN_ID");
        stage = version > 1 ? SavedNames.read(in, Stage.class) : Stage.MARK;
        earliest = in.readLong();
        latest = in.readLong();
        id = in.readLong();
        int bytes = in.readUnsignedByte();
        idBytes = version > 1 || inId ? bytes : ID_BYTES;
        syncCount = in.readUnsignedByte();
        crc = in.readUnsignedShort();
        lastSync = version > 1 ? in.readLong() : 0;
        inLongRun = version > 1 && in.readBoolean();
    }
}
