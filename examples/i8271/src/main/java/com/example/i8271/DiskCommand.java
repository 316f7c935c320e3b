package com.example.i8271;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Locale;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.time.Time;
import org.trackzero.codec.CellCode;
import org.trackzero.codec.Crc;
import org.trackzero.codec.Marks;
import org.trackzero.codec.channel.CellWriter;
import org.trackzero.codec.channel.DataSeparator;
import org.trackzero.codec.channel.ReadGoal;

/** Carries out the commands that use a drive, from one event to the next, and unloads the head some turns later. */
final class DiskCommand {
    // Bits 5 to 2 of the command. Bit 2 means deleted data for the first three.
    private static final int SCAN = 0x00;
    private static final int WRITE = 0x08;
    private static final int READ_ID = 0x18;
    private static final int VERIFY = 0x1C;
    private static final int FORMAT = 0x20;
    private static final int SEEK = 0x28;
    private static final int DELETED_TOO = 0x04;

    // Results.
    private static final int CLOCK_ERROR = 0x08;
    private static final int LATE_DMA = 0x0A;
    private static final int ID_CRC_ERROR = 0x0C;
    private static final int DATA_CRC_ERROR = 0x0E;
    private static final int NOT_READY = 0x10;
    private static final int PROTECTED = 0x12;
    private static final int NO_TRACK_ZERO = 0x14;
    private static final int NOT_FOUND = 0x18;
    private static final int DELETED_DATA_FOUND = 0x20;

    // The parameters. Format has gap 3 in the sector's place.
    private static final int TRACK = 0;
    private static final int SECTOR = 1;
    private static final int SIZE_AND_COUNT = 2;
    private static final int GAP_5 = 3;
    private static final int GAP_1 = 4;

    private static final int BYTE = CellCode.CELLS_PER_BYTE;
    private static final int ID_BYTES = 4;
    private static final int CRC_BYTES = 2;
    private static final int SEARCH_PULSES = 3;
    private static final int NEVER_UNLOAD = 15;

    /** An ID of another track makes it try the next one in, this many times. */
    private static final int RETRIES = 2;

    private enum Phase {
        IDLE,
        STEPPING,
        SETTLING,
        AWAITING_INDEX,
        FINDING_ID,
        READING_ID,
        PASSING_GAP,
        FINDING_DATA,
        READING_DATA,
        WRITING
    }

    private final Registers registers;
    private final DrivePort port;
    private final Seeker seeker;
    private final DataSeparator separator;
    private final CellWriter writer;

    private Phase phase = Phase.IDLE;
    private long now;
    private long wakeAt = Time.NEVER;
    private long nextIndex = Time.NEVER;

    /** Until the search fails, or the idle head is unloaded; 0 if nothing counts them. */
    private int pulsesLeft;

    private int retries;

    /** Bytes of the field or track so far. */
    private int sectorIndex;

    private int id;
    private int crc;
    private boolean handsOverBytes;

    DiskCommand(Registers registers, DrivePort port) {
        this.registers = registers;
        this.port = port;
        seeker = new Seeker(registers, port);
        separator = new DataSeparator(port);
        writer = new CellWriter(port);
    }

    /** Whether a command byte is one of these. */
    static boolean covers(int command) {
        return (command & 0x3C) <= FORMAT || (command & 0x3C) == SEEK;
    }

    private int kind() {
        int kind = registers.command & 0x3C;
        return kind < READ_ID ? kind & ~DELETED_TOO : kind;
    }

    private boolean takesDeletedData() {
        return (registers.command & DELETED_TOO) != 0;
    }

    private int size() {
        return 128 << (registers.parameter(SIZE_AND_COUNT) >> 5);
    }

    /** A count of 0 means 32. */
    private int count() {
        return ((registers.parameter(SIZE_AND_COUNT) - 1) & 0x1F) + 1;
    }

    long nextEvent() {
        return Math.min(wakeAt, nextIndex);
    }

    boolean isWriting() {
        return writer.isOpen();
    }

    String describe() {
        return phase.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    void start(long instant) {
        now = instant;
        retries = 0;
        seek();
    }

    /** Carries out the event that is due at an instant. */
    void fire(long instant) {
        now = instant;
        if (nextIndex <= now) {
            indexPulse();
        } else if (separator.isReading() && !separator.isFinished()) {
            wakeAt = separator.carryOn();
        } else {
            wakeAt = Time.NEVER;
            switch (phase) {
                case STEPPING -> step();
                case SETTLING -> headIsReady();
                case FINDING_ID -> afterMark();
                case READING_ID -> idByte();
                case PASSING_GAP -> afterGap();
                case FINDING_DATA -> afterDataMark();
                case READING_DATA -> dataByte();
                case WRITING -> writeByte();
                case IDLE, AWAITING_INDEX -> {}
            }
        }
    }

    private void countPulses(int count) {
        pulsesLeft = count;
        nextIndex = count == 0 ? Time.NEVER : port.signal().nextIndex(now);
    }

    private void indexPulse() {
        countPulses(pulsesLeft - 1);
        if (pulsesLeft > 0) {
            return;
        }
        switch (phase) {
            case IDLE -> unloadHead();
            case AWAITING_INDEX -> atIndex();
            case WRITING -> finish(0);
            default -> finish(NOT_FOUND);
        }
    }

    private void seek() {
        abort(now);
        seeker.aimAt(registers.parameter(TRACK) + retries);
        step();
    }

    private void step() {
        boolean arrived = seeker.hasArrived();
        phase = arrived ? Phase.SETTLING : Phase.STEPPING;
        // Even with no wait, the board must first see the head load: it may run the motor by it.
        wakeAt = now + Math.max(1, arrived ? seeker.loadHead(now) : seeker.step(now));
    }

    private void headIsReady() {
        if (!port.isReady(now)) {
            finish(NOT_READY);
        } else if (seeker.missedTrackZero()) {
            finish(NO_TRACK_ZERO);
        } else if (kind() == SEEK) {
            finish(0);
        } else if ((kind() == WRITE || kind() == FORMAT) && port.cable().writeProtected()) {
            finish(PROTECTED);
        } else if (kind() == FORMAT || kind() == READ_ID) {
            phase = Phase.AWAITING_INDEX;
            countPulses(1);
        } else {
            beginSearch();
        }
    }

    private void atIndex() {
        if (kind() == FORMAT) {
            countPulses(1);
            openGate();
        } else {
            beginSearch();
        }
    }

    private void beginSearch() {
        countPulses(SEARCH_PULSES);
        separator.start(now, Encoding.FM);
        findMark(Phase.FINDING_ID);
    }

    private void findMark(Phase next) {
        phase = next;
        wakeAt = separator.readUntil(ReadGoal.FM_MARK, DataSeparator.UNLIMITED);
    }

    private void beginField(Phase next, boolean forTheHost) {
        phase = next;
        sectorIndex = 0;
        handsOverBytes = forTheHost;
        crc = Crc.update(Crc.PRESET, separator.data());
        wakeAt = separator.read(BYTE);
    }

    /** Takes one byte of a field that has so many before its CRC, and says whether that was the CRC's last. */
    private boolean endsField(int size) {
        crc = Crc.update(crc, separator.data());
        if (handsOverBytes && sectorIndex <= size && registers.request) {
            finish(LATE_DMA);
            return false;
        }
        if (handsOverBytes && sectorIndex < size) {
            registers.data = separator.data();
            registers.request = true;
        }
        if (++sectorIndex < size + CRC_BYTES) {
            wakeAt = separator.read(BYTE);
        }
        return sectorIndex == size + CRC_BYTES;
    }

    private void afterMark() {
        if (separator.data() == Marks.ID) {
            beginField(Phase.READING_ID, kind() == READ_ID);
        } else {
            findMark(Phase.FINDING_ID);
        }
    }

    /** The first bad ID ends the command, even if it is another sector's. */
    private void idByte() {
        id = sectorIndex < ID_BYTES ? (id << 8) | separator.data() : id;
        if (!endsField(ID_BYTES)) {
            return;
        }
        if (crc != 0) {
            finish(ID_CRC_ERROR);
        } else if (kind() == READ_ID) {
            sectorDone();
        } else if (id >>> 24 != registers.parameter(TRACK)) {
            tryNextTrack();
        } else if ((id >> 8 & 0xFF) == registers.parameter(SECTOR)) {
            countPulses(0);
            phase = Phase.PASSING_GAP;
            wakeAt = separator.read(Recording.GAP_2 * BYTE);
        } else {
            findMark(Phase.FINDING_ID);
        }
    }

    private void tryNextTrack() {
        if (++retries > RETRIES) {
            finish(NOT_FOUND);
        } else {
            seek();
        }
    }

    private void afterGap() {
        if (kind() == WRITE) {
            openGate();
        } else {
            countPulses(SEARCH_PULSES);
            findMark(Phase.FINDING_DATA);
        }
    }

    private void afterDataMark() {
        boolean deleted = separator.data() == Marks.DELETED;
        if (!deleted && separator.data() != Marks.DATA) {
            finish(CLOCK_ERROR);
        } else if (kind() == SCAN) {
            // Scans are not modelled. They need DMA, and end like this on a BBC Micro.
            finish(LATE_DMA);
        } else {
            countPulses(0);
            registers.result |= deleted ? DELETED_DATA_FOUND : 0;
            beginField(Phase.READING_DATA, kind() != VERIFY && (!deleted || takesDeletedData()));
        }
    }

    private void dataByte() {
        if (!endsField(size())) {
            return;
        }
        if (crc == 0) {
            sectorDone();
        } else {
            finish(DATA_CRC_ERROR);
        }
    }

    private void sectorDone() {
        writer.close(now);
        if (count() == 1) {
            finish(0);
        } else {
            int sizeBits = registers.parameter(SIZE_AND_COUNT) & 0xE0;
            registers.setParameter(SIZE_AND_COUNT, sizeBits | (count() - 1));
            registers.set(Registers.SECTOR, registers.get(Registers.SECTOR) + 1);
            beginSearch();
        }
    }

    private void openGate() {
        separator.stop();
        writer.open(now, Encoding.FM, false);
        phase = Phase.WRITING;
        sectorIndex = 0;
        writeByte();
    }

    private int recordedAt(int at) {
        if (kind() == WRITE) {
            return Recording.dataField(at, size());
        }
        int gap3 = registers.parameter(SECTOR);
        return Recording.track(at, registers.parameter(GAP_5), registers.parameter(GAP_1), gap3, count(), size());
    }

    /** Each of the processor's bytes is asked for while the one before it is written. */
    private void writeByte() {
        int what = recordedAt(sectorIndex++);
        if (what == Recording.END) {
            sectorDone();
            return;
        }
        if (what == Recording.FROM_HOST && registers.request) {
            finish(LATE_DMA);
            return;
        }
        writer.nextByte(now, Encoding.FM);
        switch (what) {
            case Recording.FROM_HOST -> writer.plain(registers.data);
            case Recording.CRC -> writer.crcByte();
            case Recording.ID_MARK -> writer.mark(Marks.ID);
            case Recording.DATA_MARK -> writer.mark(takesDeletedData() ? Marks.DELETED : Marks.DATA);
            case Recording.INDEX_MARK -> writer.fmIndexMark();
            default -> writer.plain(what);
        }
        registers.request = recordedAt(sectorIndex) == Recording.FROM_HOST;
        wakeAt = writer.end();
    }

    private void finish(int result) {
        registers.result |= result;
        registers.resultFull = true;
        registers.ended = true;
        registers.busy = false;
        rest(now);
    }

    /** Stops whatever is going on. */
    void abort(long instant) {
        now = instant;
        separator.stop();
        writer.close(now);
        phase = Phase.IDLE;
        wakeAt = Time.NEVER;
        registers.request = false;
        countPulses(0);
    }

    /** Starts to count the turns for which the head stays loaded. */
    void rest(long instant) {
        abort(instant);
        int turns = registers.get(Registers.HEAD_TIMES) >> 4;
        if (turns == 0) {
            unloadHead();
        } else if (turns != NEVER_UNLOAD) {
            countPulses(turns);
        }
    }

    private void unloadHead() {
        port.setOutputs(port.outputs() & ~(DrivePort.SELECTS | DrivePort.LOAD_HEAD), now);
    }

    /** The old signal counts up to this instant. */
    void suspend(long instant) {
        if (separator.isReading()) {
            separator.interrupt(instant);
        }
        writer.send(instant);
    }

    /** Goes on with whatever the cable now carries. */
    void resume(long instant) {
        now = instant;
        countPulses(pulsesLeft);
        if (!port.isReady(now) && phase.compareTo(Phase.AWAITING_INDEX) >= 0) {
            finish(NOT_READY);
        } else if (separator.isReading()) {
            wakeAt = separator.resume(Encoding.FM);
        }
    }

    void save(DataOutput out, long instant) throws IOException {
        if (separator.isReading()) {
            separator.interrupt(instant);
        }
        try {
            out.writeUTF(phase.name());
            out.writeLong(separator.isReading() ? 0 : wakeAt);
            out.writeLong(nextIndex);
            out.writeByte(pulsesLeft);
            out.writeByte(retries);
            out.writeInt(sectorIndex);
            out.writeInt(id);
            out.writeShort(crc);
            out.writeBoolean(handsOverBytes);
            seeker.save(out);
            separator.save(out);
            writer.save(out);
        } finally {
            wakeAt = separator.isReading() ? separator.resume(Encoding.FM) : wakeAt;
        }
    }

    void load(DataInput in) throws IOException {
        phase = Phase.valueOf(in.readUTF());
        wakeAt = in.readLong();
        nextIndex = in.readLong();
        pulsesLeft = in.readUnsignedByte();
        retries = in.readUnsignedByte();
        sectorIndex = in.readInt();
        id = in.readInt();
        crc = in.readUnsignedShort();
        handsOverBytes = in.readBoolean();
        seeker.load(in);
        separator.load(in, Encoding.FM);
        writer.load(in);
        wakeAt = separator.isReading() ? separator.resume(Encoding.FM) : wakeAt;
    }
}
