package org.trackzero.fdc.wd177x.datapath;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.controller.CommandLog;
import org.trackzero.codec.Marks;
import org.trackzero.fdc.wd177x.model.Commands;
import org.trackzero.fdc.wd177x.variants.Feature;
import org.trackzero.fdc.wd177x.variants.Variant;

/** Describes each command and its outcome. It builds no strings while no log is attached. */
public final class CommandReporter {
    private static final int NONE = -1;

    private final DataPath path;
    private final Variant variant;
    private final Registers registers;
    private final BitSet tracksSeen = new BitSet(256);
    private final BitSet sectorsSeen = new BitSet(256);

    private @Nullable CommandLog log;
    private long beganAt;
    /** The last command other than Force Interrupt, or {@link #NONE} while a Force Interrupt runs alone. */
    private int command;
    /** A command of the other kind, stepping or transfer, whose flag bits replaced those of this command. */
    private int changedBy = NONE;

    private int track;
    private int sector;
    private int targetTrack;
    private int stepCount;
    private int sideSeen;
    private int expectedSide;
    private boolean dataMarkMissed;
    private boolean notReady;
    private boolean aborted;
    private boolean abortedInSearch;

    CommandReporter(DataPath path) {
        this.path = path;
        variant = path.variant;
        registers = path.registers;
    }

    public void setLog(@Nullable CommandLog next) {
        log = next;
    }

    public void began(long now) {
        beganAt = now;
        command = Commands.isForceInterrupt(registers.command) ? NONE : registers.command;
        changedBy = NONE;
        track = registers.track;
        sector = registers.sector;
        targetTrack = registers.data;
        stepCount = 0;
        sideSeen = NONE;
        dataMarkMissed = false;
        notReady = false;
        aborted = false;
        path.causes.clearEvents();
        registers.requestMissed = false;
        tracksSeen.clear();
        sectorsSeen.clear();
    }

    public void stepped() {
        stepCount++;
    }

    public void sawTrack(int number) {
        if (log != null) {
            tracksSeen.set(number);
        }
    }

    public void sawSector(int number) {
        if (log != null) {
            sectorsSeen.set(number);
        }
    }

    public void badId(int idSector) {
        sectorsSeen.clear(idSector);
    }

    public void wrongSide(int seen, int expected) {
        sideSeen = seen;
        expectedSide = expected;
    }

    public void missedDataMark() {
        dataMarkMissed = true;
    }

    public void notReady() {
        notReady = true;
    }

    /** A Force Interrupt has ended the command; {@code searching} is whether it was searching for an ID. */
    public void aborted(boolean searching) {
        aborted = true;
        abortedInSearch = searching;
    }

    public void finished(long now) {
        if (log != null && command != NONE) {
            String outcome = aborted
                    ? "aborted by Force Interrupt" + describeFinalSector()
                    : notReady ? "drive not ready" : describeOutcome();
            log.ended(beganAt, now, title() + ": " + outcome + describeFlagChange());
            path.causes.report(log, command, beganAt, aborted, abortedInSearch, tracksSeen);
        }
    }

    /** Names the sector at which a multiple-sector command has ended; empty for any other command. */
    private String describeFinalSector() {
        return Commands.isTypeTwo(command) && Commands.transfersMultipleSectors(command)
                ? " at sector " + registers.sector
                : "";
    }

    private String describeFlagChange() {
        return changedBy == NONE ? "" : String.format(Locale.ROOT, ", with the bits of 0x%02X", changedBy);
    }

    public void reset(long now) {
        if (log != null && command != NONE) {
            log.ended(beganAt, now, title() + ": aborted by reset");
        }
    }

    /** Logs a reset pulse that is too short. A board signals its reset button with {@code nanos} = 0. */
    public void resetEnded(long now, long nanos) {
        long min = path.timing.sheetMicros(variant.generation().resetMicros());
        if (log != null && nanos > 0 && nanos < min) {
            logMessage(
                    now, "Reset: the pulse lasted %.1f us, but a real chip requires %d us", nanos / 1000.0, min / 1000);
        }
    }

    public void forced(long now, int force) {
        if (log != null) {
            logMessage(now, "Force Interrupt (0x%02X)", force);
        }
    }

    public void ignored(long now, int written) {
        if (log != null) {
            logMessage(now, "Command 0x%02X: ignored during %s", written, title());
        }
    }

    /**
     * Call it after the register has the new command, which replaces a command that has not begun, and otherwise
     * changes its flag bits.
     */
    public void writtenWhileBusy(long now, int before, boolean replaces) {
        int written = registers.command;
        String running = log == null || written == before ? null : title();
        if (replaces) {
            began(now);
        }
        // A Seek that is written during a read moves no head, so the log must not report a Seek.
        boolean sameKind = Commands.isTypeOne(command) == Commands.isTypeOne(written) || command == NONE;
        command = sameKind ? written : command;
        changedBy = sameKind ? NONE : written;
        if (running != null) {
            String effect = replaces
                    ? "replaces %s, which had not begun"
                    : "changes %s, which continues with the new flag bits";
            logMessage(
                    now,
                    "Command 0x%02X: written while busy, it %s" + effect,
                    written,
                    Commands.isForceInterrupt(before) ? "cancels Force Interrupt and " : "",
                    running);
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of the bundle.
    private void logMessage(long now, String format, Object... values) {
        if (log != null) {
            log.ended(now, now, String.format(Locale.ROOT, format, values));
        }
    }

    public String title() {
        String location = ", track " + track
                + (Commands.transfersMultipleSectors(command) ? " from sector " : " sector ") + sector;
        return switch (command >> 4) {
            case 0 -> "Restore";
            case 1 -> "Seek, track " + track + " to " + targetTrack;
            case 2, 3 -> "Step";
            case 4, 5 -> "Step-in";
            case 6, 7 -> "Step-out";
            case 8, 9 -> "Read Sector" + location;
            case 10, 11 -> "Write Sector" + location;
            case 12 -> "Read Address";
            case 14 -> "Read Track";
            case 15 -> "Write Track";
            default -> "Force Interrupt";
        };
    }

    private String describeOutcome() {
        List<String> parts = new ArrayList<>();
        if (registers.typeOneStatus) {
            parts.add(stepCount == 1 ? "1 step" : stepCount + " steps");
        } else {
            addTransferFlags(parts);
        }
        if (hasStatus(StatusBits.CRC_ERROR)) {
            parts.add(hasStatus(StatusBits.NOT_FOUND) ? "CRC Error in the ID" : "CRC Error" + describeFinalSector());
        }
        if (hasStatus(StatusBits.NOT_FOUND)) {
            String error = registers.typeOneStatus ? "Seek Error" : "Record Not Found" + describeFinalSector();
            parts.add(error + " after " + path.port.indexPulses() + " index pulses; " + describeSearchResult());
        }
        return parts.isEmpty() ? "done" : String.join(", ", parts);
    }

    private void addTransferFlags(List<String> parts) {
        if ((Commands.isTypeOne(command) || Commands.isReadSector(command)) && hasStatus(StatusBits.RECORD_TYPE)) {
            parts.add(
                    variant.has(Feature.FOUR_DATA_MARKS)
                            ? String.format(
                                    Locale.ROOT,
                                    "data mark 0x%02X",
                                    Marks.DATA
                                            - ((registers.latchedStatus & StatusBits.RECORD_TYPE)
                                                    >> StatusBits.RECORD_TYPE_SHIFT))
                            : "deleted data mark");
        } else if (hasStatus(StatusBits.PROTECTED)) {
            parts.add("Write Protected");
        } else if (hasStatus(StatusBits.WRITE_FAULT)) {
            parts.add("Write Fault");
        }
        if (hasStatus(StatusBits.LOST_DATA)) {
            parts.add("Lost Data");
        }
    }

    private String describeSearchResult() {
        if (dataMarkMissed) {
            return "its ID had no data mark";
        }
        if (sideSeen != NONE) {
            return "the side compare failed: the ID has side " + sideSeen + ", but the command expects " + expectedSide;
        }
        if (tracksSeen.isEmpty()) {
            return "no IDs were seen";
        }
        return "IDs seen were track " + formatRanges(tracksSeen)
                + (sectorsSeen.isEmpty() ? "" : " sectors " + formatRanges(sectorsSeen));
    }

    private static String formatRanges(BitSet numbers) {
        List<String> ranges = new ArrayList<>();
        for (int first = numbers.nextSetBit(0); first >= 0; first = numbers.nextSetBit(numbers.nextClearBit(first))) {
            int last = numbers.nextClearBit(first) - 1;
            ranges.add(first == last ? Integer.toString(first) : first + "-" + last);
        }
        return String.join(", ", ranges);
    }

    private boolean hasStatus(int bits) {
        return (registers.latchedStatus & bits) != 0;
    }
}
