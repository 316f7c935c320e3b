package org.trackzero.testkit;

import java.util.stream.Stream;

/**
 * The bits of a WD controller's status register. Several share a bit position, whose meaning depends on the last
 * command. Immutable.
 */
public enum StatusBit {
    BUSY(0x01),
    /** After a command that moves the head. */
    INDEX(0x02),
    DATA_REQUEST(0x02),
    /** After a command that moves the head. */
    TRACK_ZERO(0x04),
    LOST_DATA(0x04),
    CRC_ERROR(0x08),
    /** After a command that moves the head. */
    SEEK_ERROR(0x10),
    RECORD_NOT_FOUND(0x10),
    /** After a command that moves the head, on a chip that runs the motor. */
    SPUN_UP(0x20),
    /** After a command that moves the head, on a chip that loads it. */
    HEAD_LOADED(0x20),
    /** After a read. */
    DELETED_MARK(0x20),
    /** After a write. */
    WRITE_FAULT(0x20),
    WRITE_PROTECT(0x40),
    /** On a chip that runs the motor. */
    MOTOR_ON(0x80),
    /** On a chip that has a READY pin. */
    NOT_READY(0x80);

    private final int mask;

    StatusBit(int mask) {
        this.mask = mask;
    }

    /** Returns the byte in which only {@code bits} are set. */
    static int mask(StatusBit... bits) {
        return Stream.of(bits).mapToInt(bit -> bit.mask).reduce(0, (one, other) -> one | other);
    }
}
