package org.trackzero.fdc.wd177x.datapath;

/** The bits of the status register. Several have one meaning after Type I commands and another after the rest. */
public final class StatusBits {
    public static final int BUSY = 0x01;
    public static final int INDEX = 0x02;
    public static final int DATA_REQUEST = 0x02;
    public static final int TRACK_ZERO = 0x04;
    public static final int LOST_DATA = 0x04;
    public static final int CRC_ERROR = 0x08;
    public static final int SEEK_ERROR = 0x10;
    public static final int NOT_FOUND = 0x10;
    public static final int SPUN_UP = 0x20;
    public static final int HEAD_ENGAGED = 0x20;
    public static final int DELETED = 0x20;
    /** An FD1771 reports the data mark in two bits, from 0 for 0xFB to 3 for 0xF8. */
    public static final int RECORD_TYPE = 0x60;

    public static final int RECORD_TYPE_SHIFT = 5;
    public static final int WRITE_FAULT = 0x20;
    public static final int PROTECTED = 0x40;
    public static final int MOTOR_ON = 0x80;
    public static final int NOT_READY = 0x80;

    private StatusBits() {}
}
