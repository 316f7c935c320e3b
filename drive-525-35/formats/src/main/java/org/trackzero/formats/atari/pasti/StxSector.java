package org.trackzero.formats.atari.pasti;

import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Encoding;
import org.trackzero.codec.Marks;
import org.trackzero.codec.SectorId;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.ListedTrack;

/** A sector as an STX file describes it. It does not change once the file has been read. */
final class StxSector {
    /** The bytes that share one entry of a timing record. */
    static final int BLOCK = 16;

    // The bits of its status.
    private static final int VARYING = 0x01;
    private static final int CRC_ERROR = 0x08;
    private static final int NOT_FOUND = 0x10;
    private static final int DELETED = 0x20;
    private static final int FUZZY = 0x80;

    private final int bitPosition;
    private final int readMicros;
    private final SectorId id;
    private final int idCrc;
    private final int status;
    private byte[] data = new byte[0];
    private byte[] steadyBits = new byte[0];
    private int[] blockTimes = new int[0];

    /** Reads a descriptor, from after its data offset. */
    StxSector(Cursor in) {
        bitPosition = in.u16();
        readMicros = in.u16();
        id = new SectorId(in.u8(), in.u8(), in.u8(), in.u8());
        idCrc = in.u16BigEndian();
        status = in.u8();
        in.skip(1);
    }

    void readData(Cursor in, Cursor masks) {
        data = in.bytes(id.size());
        if ((status & FUZZY) != 0) {
            byte[] mask = masks.bytes(id.size());
            steadyBits = IntStream.range(0, mask.length).allMatch(i -> mask[i] == -1) ? steadyBits : mask;
        }
    }

    /** Takes the time of each block in turn, in units of 4 microseconds. */
    void setBlockTimes(IntUnaryOperator timeOfBlock) {
        blockTimes = IntStream.range(0, blocks()).map(timeOfBlock).toArray();
    }

    SectorId id() {
        return id;
    }

    int blocks() {
        return id.size() / BLOCK;
    }

    /** The byte of the track that holds the ID's mark. */
    int position() {
        return (bitPosition + 4) / 8 - 1;
    }

    boolean hasData() {
        return (status & NOT_FOUND) == 0;
    }

    boolean varies() {
        return hasData() && (status & VARYING) != 0;
    }

    boolean fuzzy() {
        return steadyBits.length > 0;
    }

    /** The bits of a byte that read the same on every revolution. The two bytes after the data are its CRC. */
    int steadyBits(int index) {
        if (index >= data.length) {
            return badCrc() ? 0 : 0xFF;
        }
        return fuzzy() ? steadyBits[index] & 0xFF : 0xFF;
    }

    /** The bits of its status that mean nothing here. */
    int unknownStatus() {
        return status & ~(VARYING | CRC_ERROR | NOT_FOUND | DELETED | FUZZY);
    }

    /** Data that varies cannot keep a right CRC, whatever the status of the one reading was. */
    boolean badCrc() {
        return (status & CRC_ERROR) != 0 || fuzzy();
    }

    int mark() {
        return (status & DELETED) == 0 ? Marks.DATA : Marks.DELETED;
    }

    /** The ID's CRC. If the controller found the sector, that was right, whatever a converter has stored. */
    OptionalInt storedIdCrc() {
        return hasData() ? OptionalInt.empty() : OptionalInt.of(idCrc);
    }

    /**
     * The data as it reads on a revolution: as captured on the first, and with every fuzzy bit inverted on the second.
     */
    byte[] data(int turn) {
        byte[] bytes = data.clone();
        Random noise = new Random(turn * 65_537L + bitPosition);
        for (int i = 0; turn > 0 && i < steadyBits.length; i++) {
            bytes[i] ^= (byte) (~steadyBits[i] & (turn == 1 ? 0xFF : noise.nextInt(256)));
        }
        return bytes;
    }

    /** The nanoseconds that a byte of the data takes; 0 if the file does not say. */
    double byteNanos(int index) {
        if (blockTimes.length > 0) {
            // The timer that measured them rounded down.
            return (blockTimes[index / BLOCK] * 4_000.0 + 3_500) / BLOCK;
        }
        return readMicros * 1_000.0 / id.size();
    }

    ListedTrack.Entry entry(int turn) {
        return new ListedTrack.Entry(
                id, Encoding.MFM, hasData() ? mark() : 0, badCrc(), hasData() ? id.size() : 0, () -> data(turn));
    }
}
