package org.trackzero.codec.channel;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.api.cable.WriteBurst;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.time.Time;
import org.trackzero.codec.CellCode;
import org.trackzero.codec.Crc;

/**
 * Encodes bytes as cells, and keeps their CRC. {@link #open} the gate; then for each byte call {@link #nextByte} and
 * one of the methods that write, and sleep until {@link #end}. The cells reach the drive at {@link #close}, or at
 * {@link #send}, which must come before any change on the cable. It is confined to the emulation thread.
 */
public final class CellWriter {
    /** A write with no index to end it could continue indefinitely, so it is flushed in several bursts. */
    private static final long LONGEST_BURST = 400 * Time.MILLISECOND;

    private static final int FRACTION_BITS = 28;

    private final Channel channel;
    private final Cells.Builder cells = new Cells.Builder();

    /** Plain bytes that are not yet in {@link #cells} and {@link #crc}. They are encoded together, which is faster. */
    private final byte[] pending = new byte[256];

    private int pendingCount;
    private boolean open;
    private boolean mfm;
    private boolean precompensate;
    private double cell;
    private long firstCellAt;
    private long unsentFrom;

    // Nanoseconds with a fraction. The time since the first cell includes half a nanosecond, for rounding.
    private long byteDuration;
    private long elapsed;

    private int previous;
    private int crc;

    /** Its gate is closed at first. */
    public CellWriter(Channel channel) {
        this.channel = channel;
    }

    /** Whether the gate is open. */
    public boolean isOpen() {
        return open;
    }

    /** Opens the gate. Precompensation moves crowded MFM reversals by a sixteenth of a cell: 125 ns at 250 kbit/s. */
    public void open(long now, Encoding encoding, boolean withPrecompensation) {
        open = true;
        pendingCount = 0;
        precompensate = withPrecompensation;
        previous = 0;
        crc = Crc.PRESET;
        beginBurst(now, encoding);
    }

    private void beginBurst(long now, Encoding encoding) {
        encodePending();
        cells.clear();
        mfm = encoding == Encoding.MFM;
        cell = channel.cellNanos(encoding);
        firstCellAt = now;
        unsentFrom = now;
        resetElapsed();
    }

    private void resetElapsed() {
        byteDuration = Math.round(CellCode.CELLS_PER_BYTE * cell * (1L << FRACTION_BITS));
        elapsed = cells.count() / CellCode.CELLS_PER_BYTE * byteDuration + (1L << (FRACTION_BITS - 1));
    }

    /** Call it between two bytes. A change of density or clock counts from here. */
    public void nextByte(long now, Encoding encoding) {
        if ((encoding == Encoding.MFM) != mfm || channel.cellNanos(encoding) != cell || now > getBurstDeadline()) {
            send(now);
            beginBurst(now, encoding);
        }
    }

    /** Until this time, {@link #nextByte} does nothing unless the density or the clock has changed. */
    public long getBurstDeadline() {
        return firstCellAt + LONGEST_BURST;
    }

    /** A byte with ordinary clocks. */
    public void plain(int value) {
        if (pendingCount == pending.length) {
            encodePending();
        }
        pending[pendingCount++] = (byte) value;
        elapsed += byteDuration;
    }

    /** The first {@code count} bytes of an array, as if each began before {@link #getBurstDeadline}. */
    public void plain(byte[] bytes, int count) {
        for (int index = 0; index < count; index++) {
            plain(bytes[index]);
        }
    }

    private void encodePending() {
        for (int index = 0; index < pendingCount; index += Integer.BYTES) {
            int four = (pending[index] << 24)
                    | ((pending[index + 1] & 0xFF) << 16)
                    | ((pending[index + 2] & 0xFF) << 8)
                    | (pending[index + 3] & 0xFF);
            int cellCount = Math.min(Integer.BYTES, pendingCount - index) * CellCode.CELLS_PER_BYTE;
            long pattern = (mfm ? CellCode.encodeFourMfm(four, previous) : CellCode.encodeFourFm(four))
                    >>> (Long.SIZE - cellCount);
            cells.append(pattern, cellCount);
            previous = (int) pattern & 1;
        }
        crc = Crc.update(crc, pending, pendingCount);
        pendingCount = 0;
    }

    /** An ID or data mark, which in FM has its own clock bits and starts the CRC. */
    public void mark(int value) {
        if (mfm) {
            plain(value);
        } else {
            encodePending();
            crc = Crc.PRESET;
            append(value, CellCode.fm(value, CellCode.MARK_CLOCK));
        }
    }

    /** FC with clock D7. */
    public void fmIndexMark() {
        append(0xFC, CellCode.fm(0xFC, CellCode.INDEX_CLOCK));
    }

    /**
     * An MFM sync for an ID or data mark, or in FM a plain A1. However many syncs there are, the CRC continues as if
     * there had been three.
     */
    public void syncA1() {
        append(0xA1, mfm ? CellCode.SYNC_A1 : CellCode.fm(0xA1, CellCode.PLAIN_CLOCK));
        crc = Crc.AFTER_SYNCS;
    }

    /** An MFM sync for the index mark, or in FM a plain C2. */
    public void syncC2() {
        append(0xC2, mfm ? CellCode.SYNC_C2 : CellCode.fm(0xC2, CellCode.PLAIN_CLOCK));
    }

    /** Writing the high byte shifts the low one into the high position, so two calls write the whole CRC. */
    public void crcByte() {
        encodePending();
        plain(crc >>> 8);
    }

    private void append(int value, int pattern) {
        encodePending();
        cells.append(pattern, CellCode.CELLS_PER_BYTE);
        elapsed += byteDuration;
        previous = pattern & 1;
        crc = Crc.update(crc, value);
    }

    /** When the last byte will have been written. */
    public long end() {
        return getEndAfter(0);
    }

    /** What {@link #end} will be after {@code byteCount} more bytes, if no new burst begins. */
    public long getEndAfter(int byteCount) {
        return firstCellAt + ((elapsed + byteCount * byteDuration) >> FRACTION_BITS);
    }

    /** The cells of the whole bits that have been written by an instant, the latest in bit 0. */
    public int cellsBefore(long instant) {
        encodePending();
        int count = Math.min(cells.count(), 2 * bitsBy(instant));
        return count <= 0 ? 0 : (int) cells.build(count).before(count);
    }

    /** When the bit that is being written at an instant ends. */
    public long nextBitAfter(long instant) {
        return firstCellAt + (long) Math.ceil((bitsBy(instant) + 1) * 2 * cell);
    }

    private int bitsBy(long instant) {
        return (int) ((instant - firstCellAt + 0.5) / (2 * cell));
    }

    /** Gives the surface under the head all that has been written up to an instant. The gate stays open. */
    public void send(long until) {
        if (open && until > unsentFrom) {
            encodePending();
            int shift = precompensate && mfm ? (int) Math.round(channel.cellNanos(Encoding.MFM) / 16) : 0;
            channel.cable().write(new WriteBurst(unsentFrom, until, cells.build(), firstCellAt, cell, shift));
            unsentFrom = until;
        }
    }

    /** Closes the gate at an instant, even in the middle of a byte. */
    public void close(long until) {
        send(until);
        open = false;
    }

    /** Saves its state, with the cells that have not been sent. */
    public void save(DataOutput out) throws IOException {
        out.writeBoolean(open);
        if (open) {
            encodePending();
            out.writeBoolean(mfm);
            out.writeBoolean(precompensate);
            out.writeDouble(cell);
            out.writeLong(firstCellAt);
            out.writeLong(unsentFrom);
            out.writeByte(previous);
            out.writeShort(crc);
            Cells written = cells.build();
            out.writeInt(written.count());
            for (int end = CellCode.CELLS_PER_BYTE; end <= written.count(); end += CellCode.CELLS_PER_BYTE) {
                out.writeShort((int) written.before(end));
            }
        }
    }

    /** Loads what {@link #save} wrote. */
    public void load(DataInput in) throws IOException {
        pendingCount = 0;
        open = in.readBoolean();
        if (open) {
            mfm = in.readBoolean();
            precompensate = in.readBoolean();
            cell = in.readDouble();
            firstCellAt = in.readLong();
            unsentFrom = in.readLong();
            previous = in.readByte();
            crc = in.readUnsignedShort();
            cells.clear();
            for (int count = in.readInt(); count > 0; count -= CellCode.CELLS_PER_BYTE) {
                cells.append(in.readUnsignedShort(), CellCode.CELLS_PER_BYTE);
            }
            resetElapsed();
        }
    }
}
