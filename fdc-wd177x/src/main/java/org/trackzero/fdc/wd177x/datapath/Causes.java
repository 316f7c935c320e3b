package org.trackzero.fdc.wd177x.datapath;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.controller.CommandLog;
import org.trackzero.api.disk.Track;
import org.trackzero.api.time.Time;
import org.trackzero.codec.Marks;
import org.trackzero.fdc.wd177x.model.Commands;
import org.trackzero.fdc.wd177x.model.FormatBytes;

/** Reports the hardware events of a command to the log: late bytes, overruns, defects of the track and drive events. */
public final class Causes {
    /** A guest that aborts a command after this long has timed out. */
    private static final long GUEST_TIMEOUT = Time.SECOND;

    private final DataPath path;
    private long usedFrom;
    private int bytesLost;
    private long firstLostAt;
    private long firstServedAt;
    private int idCount;
    private int lastMark;
    private int bytesWritten;
    private int markOffset;
    private boolean inField;
    private boolean overran;
    private @Nullable Track trackBeforeWrite;

    Causes(DataPath path) {
        this.path = path;
    }

    void clearEvents() {
        usedFrom = Time.NEVER;
        bytesLost = 0;
        firstServedAt = Time.NEVER;
        idCount = 0;
        lastMark = 0;
        bytesWritten = 0;
        inField = false;
        overran = false;
        trackBeforeWrite = null;
    }

    /** Records the time at which the command starts to read or write. */
    void recordDiskAccess() {
        usedFrom = Math.min(usedFrom, path.clock.now);
    }

    /** Records the track as the write gate opens. Tracks are immutable, so a reference is sufficient. */
    void beginWrite() {
        recordDiskAccess();
        if (trackBeforeWrite == null) {
            trackBeforeWrite = path.port.signal().track();
        }
    }

    /** Records that the host missed the deadline of a data request. */
    public void byteLost() {
        if (bytesLost++ == 0) {
            firstLostAt = path.clock.now;
            path.registers.requestMissed = true;
        }
    }

    public void recordLateService() {
        path.registers.requestMissed = false;
        firstServedAt = path.clock.now;
    }

    /** Records one byte of Write Track. In MFM, a mark value counts as a mark only after a sync byte. */
    public void formatted(int value, boolean isMark) {
        bytesWritten += value == FormatBytes.CRC ? 2 : 1;
        if (isMark) {
            idCount += value > Marks.DATA ? 1 : 0;
            lastMark = value;
            markOffset = bytesWritten;
        }
        // A data field may end with an invalid CRC that the host supplies, after at most 1,024 bytes.
        inField = isMark || (inField && value != FormatBytes.CRC && bytesWritten - markOffset <= 1024);
    }

    public void indexEndedFormat() {
        overran = inField || (lastMark > Marks.DATA && bytesWritten - markOffset < 50);
    }

    /**
     * Reports the events of a command that has just ended.
     *
     * @param command the command byte
     * @param aborted whether a Force Interrupt ended it
     * @param searching whether it was then searching for an ID
     * @param tracksSeen the track numbers that the chip decoded during the command, from noise too
     */
    void report(CommandLog log, int command, long startedAt, boolean aborted, boolean searching, BitSet tracksSeen) {
        boolean timedOut = aborted && path.clock.now - startedAt >= GUEST_TIMEOUT;
        boolean failed = aborted
                ? searching
                        && (path.port.indexPulses() >= 2
                                || (timedOut && !path.port.signal().turning()))
                : (path.registers.latchedStatus & (StatusBits.NOT_FOUND | StatusBits.CRC_ERROR)) != 0;
        // A command that timed out during the spin-up wait has needed the disk since its start.
        boolean spinUpTimedOut =
                timedOut && usedFrom == Time.NEVER && path.port.cable().readableFrom() > path.clock.now;
        List<String> events = new ArrayList<>(path.port.cable().causes(spinUpTimedOut ? startedAt : usedFrom, failed));
        if (failed && usedFrom != Time.NEVER) {
            events.add(new TrackDiagnosis(path).explainFailure(command, tracksSeen));
        }
        addTransferEvents(events, command, failed);
        events.forEach(event -> log.cause(path.clock.now, event));
    }

    private void addTransferEvents(List<String> events, int command, boolean failed) {
        if (bytesLost > 0 && !path.registers.typeOneStatus) {
            events.add(describeLostBytes());
            if (!failed
                    && (Commands.isTypeOne(command) || Commands.isReadSector(command))
                    && firstServedAt != Time.NEVER) {
                new TrackDiagnosis(path).findRateError().ifPresent(events::add);
            }
        }
        if (overran) {
            events.add("the track overran the index, which came " + (bytesWritten - markOffset) + " bytes after the "
                    + (lastMark > Marks.DATA ? "ID" : "data") + " mark of the last of " + idCount
                    + " sectors: one revolution held " + bytesWritten + " bytes");
        }
        if (trackBeforeWrite != null && !Commands.readsAddress(command)) {
            new TrackDiagnosis(path).findOverwrittenId(trackBeforeWrite).ifPresent(events::add);
        }
    }

    private String describeLostBytes() {
        String first = firstServedAt == Time.NEVER
                ? "a data request was not served before the command ended"
                : String.format(Locale.ROOT, "a byte was served %.1f us late", (firstServedAt - firstLostAt) / 1000.0);
        return first + ": the byte period is " + path.timing.bits(8) / 1000 + " us, and " + bytesLost
                + (bytesLost == 1 ? " byte was lost" : " bytes were lost");
    }
}
