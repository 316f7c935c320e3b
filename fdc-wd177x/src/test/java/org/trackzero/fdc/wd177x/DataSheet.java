package org.trackzero.fdc.wd177x;

/** The data sheets' registers, commands, flags and status bits, written independently of the chip's own constants. */
final class DataSheet {
    static final int COMMAND = 0;
    static final int STATUS = 0;
    static final int TRACK = 1;
    static final int SECTOR = 2;
    static final int DATA = 3;

    static final int RESTORE = 0x00;
    static final int SEEK = 0x10;
    static final int STEP = 0x20;
    static final int STEP_IN = 0x40;
    static final int STEP_OUT = 0x60;
    static final int READ_SECTOR = 0x80;
    static final int WRITE_SECTOR = 0xA0;
    static final int READ_ADDRESS = 0xC0;
    static final int FORCE_INTERRUPT = 0xD0;
    static final int READ_TRACK = 0xE0;
    static final int WRITE_TRACK = 0xF0;

    static final int UPDATE_TRACK = 0x10;
    static final int MULTIPLE = 0x10;
    static final int NO_SPIN_UP = 0x08;
    static final int LOAD_HEAD = 0x08;
    static final int UPPER_SIDE = 0x08;
    static final int IBM_LENGTHS = 0x08;
    static final int VERIFY = 0x04;
    static final int MIN_RATE = 0x03;
    static final int COMPARE_SIDE = 0x02;
    static final int NO_PRECOMPENSATION = 0x02;
    static final int DELETED_MARK = 0x01;

    static final int MOTOR_ON = 0x80;
    static final int WRITE_PROTECT = 0x40;
    static final int SPUN_UP = 0x20;
    static final int RECORD_TYPE = 0x20;
    static final int NOT_FOUND = 0x10;
    static final int SEEK_ERROR = 0x10;
    static final int CRC_ERROR = 0x08;
    static final int TRACK_ZERO = 0x04;
    static final int LOST_DATA = 0x04;
    static final int INDEX = 0x02;
    static final int DATA_REQUEST = 0x02;

    private DataSheet() {}
}
