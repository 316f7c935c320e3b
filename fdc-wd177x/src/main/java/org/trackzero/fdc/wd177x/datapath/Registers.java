package org.trackzero.fdc.wd177x.datapath;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The registers that the processor can access, and the handshake on the data register. */
public final class Registers {
    public static final int COMMAND = 0;
    public static final int TRACK = 1;
    public static final int SECTOR = 2;
    public static final int DATA = 3;

    public int command;
    public int track;
    public int sector = 1;
    public int data;
    /** The status bits that are latched rather than read live from pins. */
    public int latchedStatus;
    /** A chip that began with a Type I command asserts no DRQ, even if the command register is then rewritten. */
    public boolean typeOneStatus;
    /** DRQ. */
    public boolean dataRequest;
    /** A write has requested a byte, and the host has not supplied it. */
    public boolean writeDataPending;

    /** A request has been missed, and the log reports when the host serves it. */
    public boolean requestMissed;

    private final Runnable lostDataListener;

    // The pending writes, and a bit for each register that has one.
    private final int[] pendingValues = new int[4];
    private final long[] commitTimes = new long[4];
    private int pendingMask;

    Registers(Runnable lostDataListener) {
        this.lostDataListener = lostDataListener;
    }

    public void setStatus(int bits) {
        latchedStatus |= bits;
    }

    public void clearStatus(int bits) {
        latchedStatus &= ~bits;
    }

    /** The status at the start of a command. */
    public void resetStatus() {
        latchedStatus = 0;
        typeOneStatus = true;
        dataRequest = false;
        writeDataPending = false;
    }

    /** Stores a byte in the track, sector or data register. */
    public void store(int register, int value) {
        switch (register) {
            case TRACK -> track = value;
            case SECTOR -> sector = value;
            default -> {
                data = value;
                writeDataPending = false;
            }
        }
    }

    /**
     * As {@link #store}, with effect from {@code instant}. It needs no event: each reader calls
     * {@link #commitPendingWrites} first.
     */
    public void storeAt(long instant, int register, int value) {
        if ((pendingMask & 1 << register) == 0) {
            pendingMask |= 1 << register;
            commitTimes[register] = instant;
        }
        pendingValues[register] = value;
    }

    public void commitPendingWrites(long now) {
        if (pendingMask != 0) {
            commitDueWrites(now);
        }
    }

    private void commitDueWrites(long now) {
        for (int register = TRACK; register <= DATA; register++) {
            if ((pendingMask & 1 << register) != 0 && commitTimes[register] <= now) {
                pendingMask &= ~(1 << register);
                store(register, pendingValues[register]);
            }
        }
    }

    /** Whether a byte that is delivered and read at once would change nothing but the data register. */
    public boolean isAtRest() {
        return !dataRequest && !typeOneStatus && !writeDataPending && !requestMissed && pendingMask == 0;
    }

    /** Whether the host has served the last request in time, and any byte that it wrote arrives by {@code time}. */
    public boolean isServedBy(long time) {
        boolean arrives = (pendingMask & 1 << DATA) != 0 ? commitTimes[DATA] <= time : !writeDataPending;
        return arrives && !dataRequest && !typeOneStatus && !requestMissed;
    }

    /** Stores a byte from the disk. If the previous byte is unread, it sets Lost Data. */
    public void deliver(int value) {
        if (dataRequest) {
            setLostData();
        }
        data = value;
        dataRequest = !typeOneStatus;
    }

    /** Requests a byte for the disk, unless the last request is still pending. */
    public void requestWriteData() {
        if (!writeDataPending && !typeOneStatus) {
            writeDataPending = true;
            dataRequest = true;
        }
    }

    /** Returns the next byte to write. If the host is late, it sets Lost Data and returns 0. */
    public int takeWriteData() {
        if (writeDataPending) {
            setLostData();
            return 0;
        }
        return data;
    }

    public void setLostData() {
        setStatus(StatusBits.LOST_DATA);
        lostDataListener.run();
    }

    void save(DataOutput out) throws IOException {
        out.writeByte(command);
        out.writeByte(track);
        out.writeByte(sector);
        out.writeByte(data);
        out.writeByte(latchedStatus);
        out.writeBoolean(typeOneStatus);
        out.writeBoolean(dataRequest);
        out.writeBoolean(writeDataPending);
        out.writeByte(pendingMask);
        for (int register = TRACK; register <= DATA; register++) {
            if ((pendingMask & 1 << register) != 0) {
                out.writeByte(pendingValues[register]);
                out.writeLong(commitTimes[register]);
            }
        }
    }

    void load(DataInput in, int version) throws IOException {
        command = in.readUnsignedByte();
        track = in.readUnsignedByte();
        sector = in.readUnsignedByte();
        data = in.readUnsignedByte();
        latchedStatus = in.readUnsignedByte();
        typeOneStatus = in.readBoolean();
        dataRequest = in.readBoolean();
        writeDataPending = version > 1 ? in.readBoolean() : dataRequest;
        pendingMask = version > 1 ? in.readUnsignedByte() : 0;
        for (int register = TRACK; register <= DATA; register++) {
            if ((pendingMask & 1 << register) != 0) {
                pendingValues[register] = in.readUnsignedByte();
                commitTimes[register] = in.readLong();
            }
        }
    }
}
