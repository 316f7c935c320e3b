package org.trackzero.mame;

import java.util.Locale;
import org.trackzero.api.disk.Encoding;

/**
 * One command, with the registers that are written before it.
 *
 * @param head the cylinder under the head before it
 * @param rest milliseconds to wait before it
 * @param limit if not 0, the milliseconds after which the guest stops waiting, and aborts any but a Force Interrupt
 * @param supply in hexadecimal, the bytes for a write, of which the last repeats; empty for other commands
 */
record Step(
        Encoding density, int command, int track, int sector, int data, int head, int rest, int limit, String supply) {
    static final int RESTORE = 0x00;
    static final int SEEK = 0x10;
    static final int READ_SECTOR = 0x80;
    static final int READ_MULTIPLE = 0x90;
    static final int WRITE_SECTOR = 0xA0;
    static final int READ_ADDRESS = 0xC0;
    static final int FORCE_INTERRUPT = 0xD0;
    static final int READ_TRACK = 0xE0;
    static final int WRITE_TRACK = 0xF0;

    boolean is(int kind) {
        return (command & 0xF0) == kind;
    }

    boolean isTypeOne() {
        return command < READ_SECTOR;
    }

    boolean has(int bit) {
        return (command & bit) != 0;
    }

    boolean verifies() {
        return isTypeOne() && has(0x04);
    }

    boolean searches() {
        return verifies() || (command >= READ_SECTOR && command < FORCE_INTERRUPT);
    }

    boolean goesOutward() {
        return is(RESTORE) || (command & 0xE0) == 0x60;
    }

    int bitMicros() {
        return density == Encoding.FM ? 8 : 4;
    }

    /** As the script inside MAME reads it. */
    String line() {
        return String.format(
                Locale.ROOT,
                "%s %d %d %d %d %d %d %s",
                density.name().toLowerCase(Locale.ROOT),
                command,
                track,
                sector,
                data,
                rest,
                limit,
                supply.isEmpty() ? "-" : supply);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "$%02X in %s on cylinder %d with track %d, sector %d, data %d",
                command,
                density,
                head,
                track,
                sector,
                data);
    }
}
