package org.trackzero.scenario.guest.wd;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trackzero.scenario.syntax.Numbers;

/** The bits of the status register, whose meanings depend on the chip and on the last command that it took. */
final class Status {
    static final int BUSY = 0x01;
    static final int TRACK_ZERO = 0x04;
    static final int LOST_DATA = 0x04;
    static final int CRC_ERROR = 0x08;
    static final int NOT_FOUND = 0x10;
    static final int WRITE_PROTECT = 0x40;

    private Status() {}

    /** From bit 7 down. */
    static List<String> bitNames(int command, boolean chipRunsMotor) {
        String top = chipRunsMotor ? "motor on" : "not ready";
        return Opcodes.movesData(command)
                ? List.of(
                        top,
                        Opcodes.writes(command) ? "write protect" : "record type",
                        Opcodes.writes(command) ? "write fault" : "deleted mark",
                        "record not found",
                        "CRC error",
                        "lost data",
                        "data request",
                        "busy")
                : List.of(
                        top,
                        "write protect",
                        chipRunsMotor ? "spun up" : "head loaded",
                        "seek error",
                        "CRC error",
                        "track 0",
                        "index",
                        "busy");
    }

    /** Such as {@code 0x90 (motor on, record not found)}. */
    static String describe(int status, int command, boolean chipRunsMotor) {
        List<String> names = bitNames(command, chipRunsMotor);
        String set = IntStream.range(0, names.size())
                .filter(bitIndex -> (status & (0x80 >> bitIndex)) != 0)
                .mapToObj(names::get)
                .collect(Collectors.joining(", "));
        return Numbers.hex(status, 2) + " (" + (set.isEmpty() ? "no bits" : set) + ")";
    }
}
